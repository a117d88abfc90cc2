import { type ReadonlySignal, type Signal, effect, signal, untracked } from "@preact/signals-core";
import type { Features } from "../../model/pipeline/features";
import { type Frame, type Size, type Texture, lookInto } from "../../model/pipeline/frame";
import { isAntialiased } from "../../model/settings/availability";
import type { Settings } from "../../model/settings/settings";
import { hasExtras, lacksExtras, loadExtras } from "../../render/extras";
import { ContextLostError, type Renderer } from "../../render/renderer";
import { buildFrame } from "../../scene/build-frame";
import { SCENES, loadScene } from "../../scene/scenes";
import { WaterCuller } from "../../scene/water/hidden";
import { Lake } from "../../scene/water/lake";
import type { Lab } from "../lab";
import { wakeOn } from "../signals";
import { Outcome } from "./failure";
import { FrameLoop } from "./frame-loop";
import { FrameMeter } from "./frame-meter";
import { FULL_QUALITY, type Quality, QualityGovernor } from "./quality";
import { PictureSize } from "./stage-size";

/** With mipmaps, as real textures have, or a driver would compile for it another way. */
const BLANK: Texture = {
  id: "blank",
  wrap: "repeat",
  width: 8,
  height: 8,
  pixels: new Uint8ClampedArray(256),
};

/** Puts the lab's state on the canvas: settings to a frame, and the frame to the renderer. */
export class LiveView {
  /** The picture's pixels at full quality. */
  readonly size: ReadonlySignal<Size>;
  /** The quality in use, if it is less than the settings ask for. */
  readonly reduced = signal<Quality | null>(null);
  readonly lost = signal(false);
  /** While this is false, nothing is drawn. */
  readonly inView: Signal<boolean>;
  /** Changes when a scene, or other code for the picture, has loaded late. */
  readonly loadedScenes = signal(0);
  readonly features = signal<Features | undefined>(undefined);
  readonly meter = new FrameMeter();

  private readonly lake = new Lake(false);
  private readonly culler = new WaterCuller();
  private readonly governor = new QualityGovernor();
  private readonly outcome = new Outcome();
  private readonly picture: PictureSize;
  private readonly loop: FrameLoop;
  /** How many shaders had been compiled when those for the sliders last were. */
  private prepared = 0;

  constructor(
    private readonly lab: Lab,
    readonly renderer: Renderer,
    private readonly canvas: HTMLCanvasElement,
    inView = true,
  ) {
    this.inView = signal(inView);
    renderer.onContextChange = (lost) => {
      this.lost.value = lost;
      if (!lost) this.features.value = renderer.features;
    };
    this.lost.value = renderer.lost;
    this.features.value = renderer.features;
    this.picture = new PictureSize(lab, () => renderer.maxSide);
    this.size = this.picture.size;
    this.loop = new FrameLoop(lab, {
      canDraw: () => this.seen && !renderer.lost,
      draw: (busy, interval) => this.drawInRun(busy, interval),
      rest: () => this.rest(),
    });

    if (inView) {
      this.rehearse();
      this.draw(FULL_QUALITY);
    }
    this.ready.then(
      () => setTimeout(() => this.prepareSliders()),
      () => {},
    );
    let started = false;
    effect(() => {
      wakeOn(lab.steps, lab.card, lab.assets, lab.clockJumps, this.size, this.lost, this.inView);
      untracked(() => (started ? this.loop.onChange() : this.moving && this.loop.schedule()));
      started = true;
    });
  }

  get ready(): Promise<void> {
    return this.outcome.first;
  }

  get moving(): boolean {
    return this.loop.moving;
  }

  /** The frame on stage for these settings, at the present time. */
  frameOf(settings: Settings, skipHidden = false): Frame {
    const card = this.lab.card.peek();
    if (card) return lookInto(card.frame, settings);
    const sources = {
      lake: this.lake,
      assets: this.lab.assets.peek(),
      culler: skipHidden ? this.culler : null,
    };
    return buildFrame(settings, { ...this.size.peek(), time: this.lab.time }, sources);
  }

  /** The stage as a PNG, comparison included, at full quality. */
  async toPng(): Promise<Blob | null> {
    (await import("../../render/capture/capture")).checkReadBack(this.renderer);
    // A canvas keeps its pixels only until the task ends.
    return this.draw(FULL_QUALITY) ? new Promise((resolve) => this.canvas.toBlob(resolve)) : null;
  }

  private get seen(): boolean {
    return !document.hidden && this.inView.peek();
  }

  private drawInRun(busy: boolean, interval: number | null): boolean {
    this.picture.checkRatio();
    const settings = this.lab.settings.peek();
    if (interval !== null && this.moving) this.meter.count(interval);
    // While still, a gap between frames may be the user's and not the device's, so only a drag is judged.
    if (interval !== null && busy && settings.adaptive && (this.moving || this.lab.dragging))
      this.governor.observe(interval, isAntialiased(settings));
    return this.draw(
      busy && settings.adaptive && !this.lab.card.peek() ? this.governor.quality : FULL_QUALITY,
      true,
    );
  }

  private rest(): void {
    this.meter.rest();
    if (this.reduced.peek() && this.seen && !this.moving) this.draw(FULL_QUALITY);
  }

  /** The last picture stays until the code for the next is here. */
  private awaitCode(sides: Settings[]): void {
    Promise.all([...sides.map(({ scene }) => loadScene(scene)), loadExtras()]).then(
      () => {
        if (this.draw(FULL_QUALITY) && this.moving) this.loop.schedule();
      },
      (error) => this.outcome.failed(error),
    );
  }

  /** Sets the driver to work on the first frame's shaders while the page makes its textures. */
  private rehearse(): void {
    const shot = { ...this.size.peek(), time: 0 };
    try {
      this.renderer.rehearse(buildFrame(this.lab.settings.peek(), shot, { lake: this.lake, standIn: BLANK }));
    } catch {
      // The real frame meets the same trouble, and deals with it.
    }
  }

  /** Glow and exposure bring in shaders as they leave their defaults. No slider should wait, so those come early. */
  private prepareSliders(): void {
    const { renderer } = this;
    if (renderer.lost || renderer.compiled === this.prepared) return;
    const settings = this.lab.settings.peek();
    const frames = [0, 1].map((glow) => this.frameOf({ ...settings, fog: { ...settings.fog, glow } }));
    if (frames.some(lacksExtras)) return;
    for (const frame of frames) renderer.prepare(frame);
    this.prepared = renderer.compiled;
  }

  /** Returns whether there is a picture. If it is `patient`, the last one stays while shaders compile. */
  private draw(quality: Quality, patient = false): boolean {
    const settings = this.lab.settings.peek();
    const comparison = this.lab.card.peek() ? null : this.lab.comparison.peek();
    const sides = comparison ? [comparison.a, settings] : [settings];
    try {
      const { renderer } = this;
      const frames = sides.map((side) =>
        this.frameOf(quality.antialias ? side : { ...side, antialias: false }, renderer.features.software),
      );
      if (sides.some(({ scene }) => !SCENES[scene]) || frames.some(lacksExtras)) {
        this.awaitCode(sides);
        return false;
      }
      // Counted, since a capture may have fetched them.
      this.loadedScenes.value = Object.keys(SCENES).length + Number(hasExtras());
      const [first, second] = frames;
      if (patient && frames.map((frame) => renderer.prepare(frame)).includes(false)) {
        this.loop.schedule();
        return true;
      }
      for (const side of ["width", "height"] as const) {
        const pixels = Math.ceil(this.size.peek()[side] * quality.scale);
        if (this.canvas[side] !== pixels) this.canvas[side] = pixels;
      }
      this.reduced.value =
        quality.scale < 1 || (!quality.antialias && isAntialiased(settings)) ? quality : null;
      this.meter.time(renderer, () =>
        comparison ? renderer.showBoth(first, second, comparison) : renderer.show(first),
      );
      this.outcome.drawn();
      if (patient) this.prepareSliders();
      return true;
    } catch (error) {
      if (!(error instanceof ContextLostError)) this.outcome.failed(error);
      return false;
    }
  }
}
