import { signal } from "@preact/signals-core";
import type { Renderer } from "../../render/renderer";

/** Milliseconds between readings. */
const READING_INTERVAL = 500;

/** Measures the frame rate, and the GPU's time where the browser tells it. */
export class FrameMeter {
  /** The mean time between frames, or null while the picture stands still. */
  readonly reading = signal<{ interval: number; gpu: number | null } | null>(null);
  private gpu: number | null = null;
  private frames = 0;
  private milliseconds = 0;

  count(interval: number): void {
    this.frames++;
    this.milliseconds += interval;
    if (this.milliseconds < READING_INTERVAL) return;
    this.reading.value = { interval: this.milliseconds / this.frames, gpu: this.gpu };
    this.frames = this.milliseconds = 0;
  }

  /** Runs `draw`. One timed frame for each reading is enough. */
  time(renderer: Renderer, draw: () => void): void {
    if (this.frames === 1) this.gpu = renderer.timed(draw);
    else draw();
  }

  rest(): void {
    this.reading.value = null;
    this.frames = this.milliseconds = 0;
  }
}
