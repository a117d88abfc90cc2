// Waits for the next frame of the canvas that is meant, and has it recorded.
import { messageOf } from "../../../model/errors";
import type { Recording } from "../recording/format";
import { type Realm, type Survey, isTransferred, otherContextOf, pixelAt } from "./canvases";
import { FrameRecorder } from "./frame";
import type { Gl, Point } from "./gl/state";
import type { Places } from "./gl/targets";
import { Hooks, type Interceptor } from "./hooks";

export interface Aim extends Survey {
  /** The point on a canvas, in CSS pixels. Null for a canvas that is not meant. */
  pointOn(canvas: HTMLCanvasElement): Point | null;
  /** Of the canvases that draw, the highest is recorded. */
  rankOf(canvas: HTMLCanvasElement): number;
  /** Called when nothing has drawn for a while. */
  onIdle(): void;
  signal: AbortSignal;
}

const DRAWS = /^(multiD|d)raw(Arrays|Elements|RangeElements)/;
const DRAW_EXTENSIONS = [
  "ANGLE_instanced_arrays",
  "WEBGL_multi_draw",
  "WEBGL_draw_instanced_base_vertex_base_instance",
  "WEBGL_multi_draw_instanced_base_vertex_base_instance",
];
/** Hooked so that a context is found before it draws through an extension, and before it changes the last frame's viewport. */
const PREPARATIONS = /^(bind|viewport|useProgram|uniform|buffer(Sub)?Data|enable|disable|blend|depth)/;

/** Animation frames for which a better canvas may yet draw. By frames, since a busy machine makes any time too short. */
const PATIENCE = 30;
/** Further frames that may be recorded, each to follow the pixel through one more pass that moves it. */
const RETRIES = 6;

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
  /** The contexts seen in this animation frame. Null for one that is not recorded. */
  private readonly frames = new Map<Gl, { recorder: FrameRecorder; rank: number } | null>();
  /** Why canvases that were meant cannot be recorded. */
  private readonly refusals = new Map<HTMLCanvasElement, string>();
  private readonly candidates: HTMLCanvasElement[];
  /** The context of each extension that draws. */
  private readonly owners = new Map<object, Gl>();
  private best?: { recording: Recording; rank: number };
  private failure?: Error;
  private readonly places: Places = new Map();
  private retries = RETRIES;
  private waited = 0;
  private ended = false;

  constructor(
    private readonly aim: Aim,
    private readonly resolve: (recording: Recording) => void,
    private readonly reject: (error: Error) => void,
  ) {
    this.candidates = aim.canvases.filter((canvas) => aim.pointOn(canvas));
    for (const canvas of this.candidates.filter(isTransferred)) this.refusals.set(canvas, REFUSALS.worker);
    for (const realm of aim.realms) this.hookRealm(realm);
    aim.signal.addEventListener("abort", () => this.end(new Error("The recording was cancelled.")));
    this.awaitPresentation();
  }

  private hookRealm(realm: Realm): void {
    const { hooks } = this;
    for (const { prototype } of [realm.WebGLRenderingContext, realm.WebGL2RenderingContext].filter(Boolean)) {
      hooks.add<Gl>(prototype, PREPARATIONS, (gl, run) => (this.recorderOf(gl), run()));
      hooks.add<Gl>(
        prototype,
        /^getError$/,
        (gl, run) => this.frames.get(gl)?.recorder.errors.next() ?? run(),
      );
      hooks.add<Gl>(prototype, /^(clear(Bufferf[iv])?|blitFramebuffer)$/, this.record);
      hooks.add<Gl>(prototype, DRAWS, this.record);
    }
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
  private readonly record: Interceptor<Gl> = (gl, run, name, args) => {
    const recorder = this.recorderOf(gl);
    if (!recorder) return run();
    let done = false;
    const runOnce = (): void => {
      done = true;
      run();
    };
    this.attempt(() => {
      if (DRAWS.test(name)) recorder.draw(name, runOnce, run);
      else if (name.startsWith("clear")) recorder.clear(name, args, runOnce);
      else recorder.blit(args.map(Number), runOnce);
    });
    queueMicrotask(() => this.ended || this.attempt(() => recorder.lookAtCanvas()));
    return done ? undefined : run();
  };

  private attempt(work: () => void): void {
    try {
      if (!this.failure) this.hooks.unhooked(work);
    } catch (error) {
      this.failure = new Error(messageOf(error));
    }
  }

  private recorderOf(gl: Gl): FrameRecorder | undefined {
    if (!this.frames.has(gl)) {
      this.frames.set(gl, null);
      this.attempt(() => this.begin(gl));
    }
    return this.frames.get(gl)?.recorder;
  }

  private begin(gl: Gl): void {
    const { aim, hooks } = this;
    // An OffscreenCanvas on this thread does not say whose it is, but its element takes its size.
    const canvas =
      "style" in gl.canvas
        ? gl.canvas
        : this.candidates.find(
            (other) =>
              isTransferred(other) && other.width === gl.canvas.width && other.height === gl.canvas.height,
          );
    const point = canvas && aim.pointOn(canvas);
    if (!point || gl.isContextLost()) return;
    const rank = aim.rankOf(canvas);
    if (this.best && rank <= this.best.rank) return;
    const at = pixelAt(canvas, gl, point);
    if (!at) return void this.refusals.set(canvas, REFUSALS.outside);
    this.refusals.delete(canvas);
    this.frames.set(gl, { recorder: new FrameRecorder(gl, canvas, at, this.places), rank });

    // Engines copy an extension's calls onto the context, already bound.
    hooks.add<Gl>(gl, DRAWS, (_, ...call) => this.record(gl, ...call));
    for (const name of DRAW_EXTENSIONS) {
      const extension = gl.getExtension(name) as object | null;
      if (!extension) continue;
      this.owners.set(extension, gl);
      hooks.add<object>(Object.getPrototypeOf(extension) as object, DRAWS, (self, run, ...call) => {
        const owner = this.owners.get(self);
        return owner ? this.record(owner, run, ...call) : run();
      });
    }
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
    for (const [gl, frame] of this.frames) {
      if (frame && gl.isContextLost()) this.failure = new Error(REFUSALS.lost);
      if (frame?.recorder.hasDrawn && frame.rank > (this.best?.rank ?? -Infinity))
        this.attempt(() => this.keep(frame.recorder, frame.rank));
    }
    this.releaseContexts();
    if (this.failure) return this.end(this.failure);

    const { aim, best, refusals, candidates } = this;
    const isPatient = ++this.waited < PATIENCE;
    if (this.waited === PATIENCE)
      for (const canvas of candidates.filter((other) => !refusals.has(other))) {
        const kind = otherContextOf(canvas);
        if (kind) refusals.set(canvas, REFUSALS[kind]);
      }
    const better = candidates.filter((canvas) => !best || aim.rankOf(canvas) > best.rank);
    const hopeful = better.filter((canvas) => (refusals.get(canvas) ?? REFUSALS.worker) === REFUSALS.worker);
    if (isPatient && (hopeful.length > 0 || (!best && better.length === 0))) return;
    if (best) return this.end(best.recording);
    if (better.some((canvas) => !refusals.has(canvas)))
      return this.waited === PATIENCE ? aim.onIdle() : undefined;
    // A 2D canvas is most likely an overlay, so any other's reason says more.
    const reasons = better.map((canvas) => refusals.get(canvas)!);
    const otherwise = aim.foreignFrames.length > 0 ? REFUSALS.foreign : (reasons[0] ?? REFUSALS.none);
    this.end(new Error(reasons.find((reason) => reason !== REFUSALS["2d"]) ?? otherwise));
  }

  private keep(recorder: FrameRecorder, rank: number): void {
    const recording = recorder.finish();
    const isPartial = recorder.relocate(recording) && this.retries-- > 0;
    // A partial recording ranks just under its canvas, so that the next frame replaces it.
    this.best = { recording, rank: isPartial ? rank - 0.5 : rank };
    if (isPartial) this.waited = 0;
  }

  private releaseContexts(): void {
    this.hooks.unhooked(() => this.frames.forEach((frame) => frame?.recorder.dispose()));
    this.frames.clear();
  }

  private end(result: Recording | Error): void {
    this.ended = true;
    this.releaseContexts();
    this.hooks.remove();
    if (result instanceof Error) this.reject(result);
    else this.resolve(result);
  }
}
