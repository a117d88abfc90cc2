// Rivals take turns within one page, so that each meets the same machine at the same moment.
import { median } from "d3-array";
import { BOOK_WAVES } from "../src/scene/water/waves";

export const SIZE = { width: 800, height: 600 };
/** Late enough for the waves to be at their full height. */
export const START_TIME = 30;

export interface Runner {
  draw(time: number): unknown;
  /** Waits until the frame is drawn, if `draw` does not. */
  finish?(): void;
}

/** Medians, in milliseconds. */
export interface Timing {
  frame: number;
  mainThread: number;
}

export const newCanvas = (): HTMLCanvasElement => Object.assign(document.createElement("canvas"), SIZE);

export function readBack(canvas: HTMLCanvasElement, { width, height } = { width: 1, height: 1 }): void {
  const gl = canvas.getContext("webgl2");
  gl?.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4 * width * height));
}

/** Half as many frames again go first, unmeasured, to warm up. */
export async function race(runners: Runner[], frames: number): Promise<Timing[]> {
  const samples = runners.map((): Timing[] => []);
  for (let frame = -frames / 2; frame < frames; frame++) {
    for (const [index, runner] of runners.entries()) {
      const started = performance.now();
      await runner.draw(START_TIME + frame * BOOK_WAVES.timeStep);
      const mainThread = performance.now() - started;
      runner.finish?.();
      if (frame >= 0) samples[index].push({ frame: performance.now() - started, mainThread });
    }
  }
  return samples.map((all) => ({
    frame: median(all, ({ frame }) => frame) ?? NaN,
    mainThread: median(all, ({ mainThread }) => mainThread) ?? NaN,
  }));
}
