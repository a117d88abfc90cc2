import { ALL_FEATURES, type Features } from "../model/pipeline/features";
import type { Frame } from "../model/pipeline/frame";
import type { Comparison } from "../model/settings/setup";
import { drawScreenTo } from "./display";
import { drawFrame } from "./draw-frame";
import { Fence } from "./gpu/fence";
import { Gpu, type Resources } from "./gpu/gpu";
import { GpuTimer } from "./gpu/gpu-timer";
import type { Usage } from "./gpu/pool";
import type { Target } from "./gpu/targets";
import { screenVariant } from "./shaders/variants";

export const POLL_MILLISECONDS = 4;

export class NoWebGlError extends Error {}

export class ContextLostError extends Error {
  constructor() {
    super("The graphics context is lost. Try again once the browser has restored it.");
  }
}

export class Renderer {
  /** Called when the context is lost, and again when it is back. */
  onContextChange: (lost: boolean) => void = () => {};
  /** The most pixels this device draws along one side. */
  maxSide = 2048;
  private readonly gl: WebGL2RenderingContext;
  private gpu: Gpu | null = null;
  private timer: GpuTimer | null = null;
  /** Taken early, since a lost context gives no extensions. */
  private readonly contextControl: WEBGL_lose_context | null;

  constructor(canvas: HTMLCanvasElement) {
    const gl = canvas.getContext("webgl2", { alpha: false, antialias: false, depth: true, stencil: false });
    if (!gl) throw new NoWebGlError("WebGL2 is not available.");
    this.gl = gl;
    this.contextControl = gl.getExtension("WEBGL_lose_context");
    canvas.addEventListener("webglcontextlost", (event) => {
      // Without this the browser never gives the context back.
      event.preventDefault();
      if (this.gpu) this.gpu.retired = true;
      this.gpu = null;
      this.onContextChange(true);
    });
    canvas.addEventListener("webglcontextrestored", () => {
      this.start();
      this.onContextChange(false);
    });
    this.start();
  }

  get lost(): boolean {
    return this.gpu === null || this.gl.isContextLost();
  }

  get features(): Features {
    return this.gpu?.features ?? ALL_FEATURES;
  }

  /** Runs `work`, and returns the GPU milliseconds of the work last timed, where the browser tells. */
  timed(work: () => void): number | null {
    if (!this.timer) work();
    return this.timer?.time(work) ?? null;
  }

  /** Asks for a context back that the browser took to make room for another. */
  restore(): void {
    if (this.gl.isContextLost()) this.contextControl?.restoreContext();
  }

  /** Does a slice of what one frame needs, or a comparison's A and B, and returns how many steps are left. */
  prepare(frames: Frame[], resourcesOf: (gpu: Gpu, frame: Frame) => Resources): number {
    return this.withGpu((gpu) =>
      frames.reduce((left, frame, index) => {
        gpu.usage.side = index < frames.length - 1 ? "A " : "";
        return left + gpu.prepare(resourcesOf(gpu, frame));
      }, 0),
    );
  }

  /** Resolves once the GPU has done all that it has been given so far. */
  async finished(): Promise<void> {
    const fence = new Fence(this.gl);
    fence.set();
    while (!this.withGpu(() => fence.passed))
      await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
  }

  /** Draws on the canvas. */
  show(frame: Frame): void {
    this.onCanvas((gpu, canvas) => drawFrame(gpu, frame, canvas));
  }

  showBoth(a: Frame, b: Frame, { show, divider }: Comparison): void {
    this.onCanvas((gpu, canvas) => {
      const drawSide = (side: Usage["side"], frame: Frame, strip: [number, number]): WebGLTexture => {
        gpu.usage.side = side;
        const target = show === "split" ? canvas : gpu.targets.color(`${side}side`, canvas);
        drawFrame(gpu, frame, target, show === "split" ? strip : undefined);
        return target.textures[0];
      };
      const split = Math.round(divider * canvas.width);
      const sides = {
        u_first: drawSide("A ", a, [0, split]),
        u_second: drawSide("", b, [split, canvas.width]),
      };
      if (show === "difference") drawScreenTo(gpu, canvas, screenVariant("difference"), sides);
    });
  }

  /** Runs `work`. A context lost midway gives zeros and odd errors, and either becomes one clear error. */
  withGpu<Result>(work: (gpu: Gpu) => Result): Result {
    const { gl, gpu } = this;
    if (!gpu || gl.isContextLost()) throw new ContextLostError();
    try {
      const result = work(gpu);
      if (!gl.isContextLost()) return result;
    } catch (error) {
      if (!gl.isContextLost()) throw error;
    } finally {
      gpu.scissor(null);
      gl.disable(gl.POLYGON_OFFSET_FILL);
      Object.assign(gpu.usage, { live: false, side: "" });
      gpu.sweepSoon();
    }
    throw new ContextLostError();
  }

  private start(): void {
    if (this.gl.isContextLost()) return;
    this.gpu = new Gpu(this.gl);
    this.timer = new GpuTimer(this.gl);
    this.maxSide = Number(this.gl.getParameter(this.gl.MAX_TEXTURE_SIZE)) || this.maxSide;
  }

  private onCanvas(work: (gpu: Gpu, canvas: Target) => void): void {
    const { drawingBufferWidth: width, drawingBufferHeight: height } = this.gl;
    const canvas: Target = { width, height, framebuffer: null, textures: [], renderbuffers: [] };
    this.withGpu((gpu) => {
      gpu.usage.live = true;
      gpu.usage.liveFrame++;
      work(gpu, canvas);
    });
  }
}
