// Waits for the next frame of the canvas that is meant, captures it, and holds the page until it is released.
import { messageOf } from "../../../model/errors";
import { AnimationGate } from "./animation-gate";
import { type Realm, type Survey, isTransferred, otherContextOf } from "./canvases";
import { listenToContexts, listenToExtensions } from "./contexts";
import { type CaptureOptions, CapturedFrame } from "./frame/capture";
import { writesPixels } from "./frame/calls";
import { ThreeObjects } from "./frame/three-objects";
import type { Gl, Point } from "./gl/state";
import { Hooks, type Interceptor, unhooked } from "./hooks";

export interface Aim extends Survey, CaptureOptions {
  isMeant(canvas: HTMLCanvasElement): boolean;
  /** In the canvas's own pixels. Null if the point lies outside its picture. */
  pixelOn(canvas: HTMLCanvasElement, gl: Gl): Point | null;
  /** Of the canvases that draw, the highest is recorded. */
  rankOf(canvas: HTMLCanvasElement): number;
  /** Called when nothing has drawn for a while. */
  onIdle?(): void;
  /** Called when the frame has been captured, before it is measured. */
  onCapture?(): void;
  /** Called when the hold ends. `ranOn` is true if the page itself ended it, by drawing from a timer or an event. */
  onRelease?(ranOn: boolean): void;
  signal?: AbortSignal;
}

/** Animation frames for which a better canvas may yet draw. By frames, since a busy machine makes any time too short. */
const PATIENCE = 30;

export const REFUSALS = {
  none: "There is no canvas here to record.",
  foreign:
    "The canvas is in a frame from another origin, which a script on this page cannot reach. Open the frame's address in a tab of its own, or choose the frame in the console, and record there.",
  worker:
    "This canvas is drawn from a worker, through an OffscreenCanvas. The recorder cannot reach a worker's context.",
  webgpu: "This canvas uses WebGPU. The recorder can record only WebGL.",
  "2d": "This is a 2D canvas. The recorder can record only a canvas that WebGL draws to directly.",
  outside: "That point is outside the canvas's picture.",
  lost: "The page lost its WebGL context while it was being recorded.",
};

export class Watch {
  private readonly hooks = new Hooks();
  private readonly gate: AnimationGate;
  private readonly objects: ThreeObjects;
  /** The contexts seen in this animation frame. Null for one that is not captured. */
  private readonly frames = new Map<Gl, CapturedFrame | null>();
  /** Why canvases that were meant cannot be recorded. */
  private readonly refusals = new Map<HTMLCanvasElement, string>();
  private readonly candidates: HTMLCanvasElement[];
  private best?: CapturedFrame;
  private bestRank = -Infinity;
  private failure?: Error;
  private waited = 0;
  private ended = false;

  constructor(
    private readonly aim: Aim,
    private readonly resolve: (frame: CapturedFrame) => void,
    private readonly reject: (error: Error) => void,
  ) {
    this.candidates = aim.canvases.filter((canvas) => aim.isMeant(canvas));
    for (const canvas of this.candidates.filter(isTransferred)) this.refusals.set(canvas, REFUSALS.worker);
    this.gate = new AnimationGate(this.hooks, aim.realms);
    this.objects = new ThreeObjects(aim.realms);
    listenToContexts(this.hooks, aim.realms, this.intercept);
    for (const realm of aim.realms) this.watchOtherContexts(realm);
    aim.signal?.addEventListener(
      "abort",
      () => this.ended || this.end(new Error("The recording was cancelled.")),
    );
    this.awaitPresentation();
  }

  /** Lets the page run again, with none of the recorder's hooks. */
  release(): void {
    const wasHeld = this.gate.isClosed;
    this.hooks.remove();
    if (!wasHeld) return;
    const ranOn = this.best!.isStale;
    this.best!.isStale = true;
    unhooked(() => this.best!.close());
    this.aim.onRelease?.(ranOn);
  }

  private watchOtherContexts(realm: Realm): void {
    const { hooks } = this;
    const refuse =
      (refusal: string): Interceptor<{ canvas: HTMLCanvasElement }> =>
      ({ canvas }, run) => (this.refusals.set(canvas, refusal), run());
    const { GPUCanvasContext } = realm as { GPUCanvasContext?: { prototype: object } };
    hooks.add(GPUCanvasContext?.prototype, /^getCurrentTexture$/, refuse(REFUSALS.webgpu));
    hooks.add(
      realm.CanvasRenderingContext2D.prototype,
      /^(drawImage|putImageData|clearRect|fillRect|fill|stroke)$/,
      refuse(REFUSALS["2d"]),
    );
    hooks.add(realm.ImageBitmapRenderingContext.prototype, /^transferFrom/, refuse(REFUSALS["2d"]));
  }

  /** Whatever goes wrong in the recorder, the page's call is made. */
  private readonly intercept: Interceptor<Gl> = (gl, run, name, args) => {
    if (name === "getError") return this.frames.get(gl)?.live?.errors.next() ?? run();
    if (this.best?.gl === gl) this.best.isStale = true;
    if (this.ended && this.best?.isStale) this.release();
    const frame = !this.ended && this.frameOf(gl);
    if (!frame) return run();
    let done = false;
    const runOnce = (): void => {
      done = true;
      run();
    };
    const call = { name, args, run };
    this.attempt(() => frame.add(call, this.objects, runOnce));
    if (writesPixels(call)) queueMicrotask(() => this.ended || this.attempt(() => frame.lookAtCanvas()));
    return done ? undefined : run();
  };

  private attempt(work: () => void): void {
    try {
      if (!this.failure) unhooked(work);
    } catch (error) {
      this.failure = new Error(messageOf(error));
    }
  }

  private frameOf(gl: Gl): CapturedFrame | null | undefined {
    if (!this.frames.has(gl)) {
      this.frames.set(gl, null);
      this.attempt(() => this.begin(gl));
    }
    return this.frames.get(gl);
  }

  private begin(gl: Gl): void {
    const { aim, best } = this;
    // An OffscreenCanvas on this thread does not say whose it is, but its element takes its size.
    const canvas =
      "style" in gl.canvas
        ? gl.canvas
        : this.candidates.find(
            (other) =>
              isTransferred(other) && other.width === gl.canvas.width && other.height === gl.canvas.height,
          );
    if (!canvas || !aim.isMeant(canvas) || gl.isContextLost()) return;
    // Only a context's latest frame can be replayed, so the best so far is captured anew each time it draws.
    const renewsBest = best?.gl === gl && !best.obstacles.found && !aim.live;
    if (!renewsBest && aim.rankOf(canvas) <= this.bestRank) return;
    const at = aim.pixelOn(canvas, gl);
    if (!at) return void this.refusals.set(canvas, REFUSALS.outside);
    this.refusals.delete(canvas);
    listenToExtensions(this.hooks, gl);
    this.frames.set(gl, new CapturedFrame(gl, canvas, at, aim));
  }

  /** Several animation callbacks may draw. A new resize observer is called after them all, and before the next frame's. */
  private awaitPresentation(): void {
    const present = (): void => {
      observer.disconnect();
      if (!this.ended) this.endFrame();
      if (!this.ended) this.awaitPresentation();
    };
    const observer = new ResizeObserver(present);
    if (document.hidden) setTimeout(present, 16);
    else requestAnimationFrame(() => observer.observe(document.documentElement));
  }

  private endFrame(): void {
    for (const frame of this.closeFrames()) {
      const rank = this.aim.rankOf(frame.element);
      if (frame.gl.isContextLost()) this.failure = new Error(REFUSALS.lost);
      if (frame.snapshot && (rank > this.bestRank || frame.gl === this.best?.gl))
        [this.best, this.bestRank] = [frame, rank];
    }
    if (this.failure) return this.end(this.failure);

    const { aim, best, refusals, candidates } = this;
    const isPatient = ++this.waited < PATIENCE;
    if (this.waited === PATIENCE)
      for (const canvas of candidates.filter((other) => !refusals.has(other))) {
        const kind = otherContextOf(canvas);
        if (kind) refusals.set(canvas, REFUSALS[kind]);
      }
    const better = candidates.filter((canvas) => aim.rankOf(canvas) > this.bestRank);
    const hopeful = better.filter((canvas) => (refusals.get(canvas) ?? REFUSALS.worker) === REFUSALS.worker);
    if (isPatient && (hopeful.length > 0 || (!best && better.length === 0))) return;
    if (best) return this.end(best);
    if (better.some((canvas) => !refusals.has(canvas)))
      return this.waited === PATIENCE ? aim.onIdle?.() : undefined;
    // A 2D canvas is most likely an overlay, so any other's reason says more.
    const reasons = better.map((canvas) => refusals.get(canvas)!);
    const otherwise = aim.foreignFrames.length > 0 ? REFUSALS.foreign : (reasons[0] ?? REFUSALS.none);
    this.end(new Error(reasons.find((reason) => reason !== REFUSALS["2d"]) ?? otherwise));
  }

  private closeFrames(): CapturedFrame[] {
    const frames = [...this.frames.values()].filter((frame) => frame !== null);
    this.frames.clear();
    for (const frame of frames) {
      try {
        unhooked(() => frame.close());
      } catch (error) {
        this.failure ??= new Error(messageOf(error));
      }
    }
    return frames;
  }

  private end(result: CapturedFrame | Error): void {
    this.ended = true;
    this.closeFrames();
    this.objects.hooks.remove();
    if (result instanceof Error) {
      this.release();
      return this.reject(result);
    }
    this.gate.isClosed = true;
    this.resolve(result);
  }
}
