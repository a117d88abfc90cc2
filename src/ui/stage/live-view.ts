import { effect, signal, untracked } from "@preact/signals-core";
import { isAntialiased } from "../../model/settings/availability";
import { messageOf } from "../../model/errors";
import type { Features } from "../../model/pipeline/features";
import { type Frame, type Size, lookInto } from "../../model/pipeline/frame";
import type { Settings } from "../../model/settings/settings";
import { ContextLostError, type Renderer } from "../../render/renderer";
import { buildFrame } from "../../scene/build-frame";
import { Lake } from "../../scene/water/lake";
import { WaterCuller } from "../../scene/water/hidden/visible-water";
import { clearFailure, showFailure } from "./failure";
import type { Lab } from "../lab";
import { FULL_QUALITY, type Quality, QualityGovernor } from "./quality";
import { onStageResize, stageSize } from "./stage-size";
import { wakeOn } from "../signals";

/** In seconds. After a longer gap, as when the tab was hidden, the clock does not try to catch up. */
const LONGEST_TICK = 0.25;
/** Milliseconds without a change, after which a still picture is drawn at full quality. */
const SETTLE = 300;
const STATS_INTERVAL = 500;

/** Keeps the canvas up to date, and draws nothing while nothing changes. */
export class LiveView {
  /** The picture's pixels at full quality. */
  readonly size = signal<Size>({ width: 1, height: 1 });
  /** The mean time between frames, or null while the picture stands still. */
  readonly frameTime = signal<{ interval: number; gpu: number | null } | null>(null);
  /** The quality in use, if it is less than the settings ask for. */
  readonly reduced = signal<Quality | null>(null);
  readonly lost = signal(false);
  readonly features = signal<Features | undefined>(undefined);
  readonly ready: Promise<void>;

  private readonly lake = new Lake(false);
  private readonly culler = new WaterCuller();
  private readonly governor = new QualityGovernor();
  private settleReady: (error?: unknown) => void = () => {};
  private scheduled = false;
  private wasMoving = false;
  private lastFrameAt: number | null = null;
  private lastChangeAt = -Infinity;
  private changedAgain = false;
  private settleTimer = 0;
  private pixelRatio = 0;
  private gpuMilliseconds: number | null = null;
  private stats = { frames: 0, milliseconds: 0 };

  constructor(
    private readonly lab: Lab,
    readonly renderer: Renderer,
    private readonly canvas: HTMLCanvasElement,
  ) {
    this.ready = new Promise((resolve, reject) => {
      this.settleReady = (error) => (error ? reject(error) : resolve());
    });
    renderer.onContextChange = (lost) => {
      this.lost.value = lost;
      if (!lost) this.features.value = renderer.features;
    };
    this.lost.value = renderer.lost;
    this.features.value = renderer.features;

    onStageResize(() => this.measure());
    lab.card.subscribe(() => this.measure());
    this.draw(FULL_QUALITY);
    document.addEventListener("visibilitychange", () => this.schedule());
    let started = false;
    effect(() => {
      wakeOn(lab.steps, lab.card, lab.crateImage, lab.clockJumps, this.size, this.lost);
      untracked(() => (started ? this.onChange() : this.moving && this.schedule()));
      started = true;
    });
  }

  get moving(): boolean {
    return !this.lab.settings.peek().paused && !this.lab.card.peek();
  }

  /** The frame on stage for these settings, at the present time. */
  frameOf(settings: Settings, skipHidden = false): Frame {
    const card = this.lab.card.peek();
    if (card) return lookInto(card.frame, settings);
    const sources = {
      lake: this.lake,
      crateImage: this.lab.crateImage.peek(),
      culler: skipHidden ? this.culler : null,
    };
    return buildFrame(settings, { ...this.size.peek(), time: this.lab.time }, sources);
  }

  /** The stage as a PNG, comparison included, at full quality. */
  toPng(): Promise<Blob | null> {
    // A canvas keeps its pixels only until the task ends.
    this.draw(FULL_QUALITY);
    return new Promise((resolve) => this.canvas.toBlob(resolve));
  }

  private measure(): void {
    this.pixelRatio = devicePixelRatio;
    const { width, height } = this.lab.card.peek()?.size ?? stageSize(this.renderer.maxSide);
    if (width !== this.size.peek().width || height !== this.size.peek().height)
      this.size.value = { width, height };
  }

  private onChange(): void {
    const now = performance.now();
    this.changedAgain = now - this.lastChangeAt < SETTLE;
    this.lastChangeAt = now;
    this.schedule();
  }

  private schedule(): void {
    if (this.scheduled) return;
    this.scheduled = true;
    requestAnimationFrame((now) => this.onFrame(now));
  }

  private onFrame(now: number): void {
    this.scheduled = false;
    clearTimeout(this.settleTimer);
    if (document.hidden || this.renderer.lost) return this.rest();

    // Not every change of pixel ratio comes with an event.
    if (devicePixelRatio !== this.pixelRatio) this.measure();
    const settings = this.lab.settings.peek();
    const { moving } = this;
    if (this.lastFrameAt !== null && (moving || this.changedAgain))
      this.count(now - this.lastFrameAt, settings);
    if (moving && this.wasMoving)
      this.lab.tick(Math.min((now - (this.lastFrameAt ?? now)) / 1000, LONGEST_TICK));
    this.lastFrameAt = now;
    this.wasMoving = moving;

    const adapts = settings.adaptive && !this.lab.card.peek() && (moving || this.changedAgain);
    if (!this.draw(adapts ? this.governor.quality : FULL_QUALITY)) return this.rest();
    if (moving) return this.schedule();
    this.settleTimer = window.setTimeout(() => {
      this.rest();
      if (this.reduced.peek() && !document.hidden) this.draw(FULL_QUALITY);
    }, SETTLE);
  }

  private rest(): void {
    this.lastFrameAt = null;
    this.frameTime.value = null;
    this.stats = { frames: 0, milliseconds: 0 };
  }

  private count(interval: number, settings: Settings): void {
    // While still, a gap between frames may be the user's and not the device's, so only a drag is judged.
    if (settings.adaptive && (this.moving || this.lab.dragging))
      this.governor.observe(interval, isAntialiased(settings));
    if (!this.moving) return;
    this.stats.frames++;
    this.stats.milliseconds += interval;
    if (this.stats.milliseconds < STATS_INTERVAL) return;
    this.frameTime.value = {
      interval: this.stats.milliseconds / this.stats.frames,
      gpu: this.gpuMilliseconds,
    };
    this.stats = { frames: 0, milliseconds: 0 };
  }

  /** Returns whether there is a picture. */
  private draw(quality: Quality): boolean {
    const settings = this.lab.settings.peek();
    const comparison = this.lab.card.peek() ? null : this.lab.comparison.peek();
    const frameOf = (chosen: Settings): Frame =>
      this.frameOf(
        quality.antialias ? chosen : { ...chosen, antialias: false },
        this.renderer.features.software,
      );
    for (const side of ["width", "height"] as const) {
      const pixels = Math.ceil(this.size.peek()[side] * quality.scale);
      if (this.canvas[side] !== pixels) this.canvas[side] = pixels;
    }
    this.reduced.value =
      quality.scale < 1 || (!quality.antialias && isAntialiased(settings)) ? quality : null;
    try {
      const frame = frameOf(settings);
      const show = (): void =>
        comparison
          ? this.renderer.showBoth(frameOf(comparison.a), frame, comparison)
          : this.renderer.show(frame);
      // One timed frame for each reading of the frame rate is enough.
      if (this.stats.frames === 1) this.gpuMilliseconds = this.renderer.timed(show);
      else show();
      clearFailure();
      this.settleReady();
      return true;
    } catch (error) {
      if (error instanceof ContextLostError) return false;
      showFailure(messageOf(error));
      this.settleReady(error);
      return false;
    }
  }
}
