import { ALL_FEATURES, type Features } from "../model/pipeline/features";
import type { Frame, Picture, Size } from "../model/pipeline/frame";
import type { Comparison } from "../model/settings/setup";
import { drawFrame, drawScreenTo } from "./draw-frame";
import { Gpu } from "./gpu/gpu";
import { GpuTimer } from "./gpu/gpu-timer";
import type { Target } from "./gpu/targets";

export class NoWebGlError extends Error {}

export class ContextLostError extends Error {
  constructor() {
    super("The graphics context is lost. Try again once the browser has restored it.");
  }
}

export class Renderer {
  /** Called when the context is lost, and again when it is back. */
  onContextChange: (lost: boolean) => void = () => {};
  private readonly gl: WebGL2RenderingContext;
  private gpu: Gpu | null = null;
  private timer: GpuTimer | null = null;
  private largestSide = 2048;

  constructor(canvas: HTMLCanvasElement) {
    const gl = canvas.getContext("webgl2", { alpha: false, antialias: false, depth: true, stencil: false });
    if (!gl) throw new NoWebGlError("WebGL2 is not available.");
    this.gl = gl;
    canvas.addEventListener("webglcontextlost", (event) => {
      // Without this the browser never gives the context back.
      event.preventDefault();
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

  /** The most pixels this device draws along one side. */
  get maxSide(): number {
    return this.largestSide;
  }

  /** Runs `work`, and returns the GPU milliseconds of the work last timed, where the browser tells. */
  timed(work: () => void): number | null {
    if (!this.timer) work();
    return this.timer?.time(work) ?? null;
  }

  /** Draws on the canvas. */
  show(frame: Frame): void {
    this.onCanvas((gpu, canvas) => drawFrame(gpu, frame, canvas));
  }

  showBoth(a: Frame, b: Frame, { show, divider }: Comparison): void {
    this.onCanvas((gpu, canvas) => {
      if (show === "difference") {
        const [first, second] = [gpu.targets.color("a", canvas), gpu.targets.color("b", canvas)];
        drawFrame(gpu, a, first);
        drawFrame(gpu, b, second);
        return drawScreenTo(gpu, canvas, "difference", first, second);
      }
      const split = Math.round(divider * canvas.width);
      drawFrame(gpu, a, canvas, [0, split]);
      drawFrame(gpu, b, canvas, [split, canvas.width]);
    });
  }

  /** Draws off screen, and reads the pixels back. */
  capture(frame: Frame, { width, height }: Size): Picture {
    return this.withGpu((gpu) => {
      const { gl } = gpu;
      const target = gpu.targets.color("capture", { width, height });
      drawFrame(gpu, frame, target);
      gpu.bind(target);
      const bottomUp = new Uint8Array(4 * width * height);
      gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, bottomUp);
      const data = new Uint8ClampedArray(bottomUp.length);
      const rowBytes = 4 * width;
      for (let row = 0; row < height; row++) {
        data.set(bottomUp.subarray(row * rowBytes, (row + 1) * rowBytes), (height - 1 - row) * rowBytes);
      }
      return { width, height, data };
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
      gl.disable(gl.SCISSOR_TEST);
      gl.disable(gl.POLYGON_OFFSET_FILL);
    }
    throw new ContextLostError();
  }

  private start(): void {
    if (this.gl.isContextLost()) return;
    this.gpu = new Gpu(this.gl);
    this.timer = new GpuTimer(this.gl);
    this.largestSide = Number(this.gl.getParameter(this.gl.MAX_TEXTURE_SIZE)) || this.largestSide;
  }

  private onCanvas(work: (gpu: Gpu, canvas: Target) => void): void {
    const { drawingBufferWidth: width, drawingBufferHeight: height } = this.gl;
    const canvas: Target = { width, height, framebuffer: null, textures: [], renderbuffers: [] };
    this.withGpu((gpu) => work(gpu, canvas));
  }
}
