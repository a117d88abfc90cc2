// Reads the surface shader's own numbers for one pixel.
import { NO_BLEND } from "../../model/settings/blend-presets";
import type { Camera } from "../../model/pipeline/camera";
import type { Draw } from "../../model/pipeline/frame";
import { type Rgba, rgbaOf } from "../../model/math";
import type { Pixel } from "./candidates";
import type { Gpu } from "../gpu/gpu";
import { Painter } from "../painter";

export interface Probed {
  /** A draw of one triangle. */
  draw: Draw;
  lit: Rgba;
  source: Rgba;
  distance: number;
  fogFactor: number;
  depth: number;
  weight: number;
  clipped: boolean;
}

/** Pixels are shaded in 2×2 quads, whose differences choose the mipmap, so a cell is the pixel's whole quad. */
export const CELL = 2;
/** The outputs of OUTPUT_PROBE in shaders/blend.glsl. */
const SLOTS = 4;
const BATCH = 256;

/** Slides the picture so that the pixel's quad lands on a cell. Returns where the picture's corner now is. */
export function aimAt(gl: WebGL2RenderingContext, pixel: Pixel, column: number, row: number): number[] {
  const origin = [CELL * column - (pixel.x & ~1), CELL * row - (pixel.y & ~1)];
  gl.viewport(origin[0], origin[1], pixel.width, pixel.height);
  gl.scissor(CELL * column, CELL * row, CELL, CELL);
  return origin;
}

function probeBatch(gpu: Gpu, camera: Camera, pixel: Pixel, draws: Draw[]): Probed[] {
  const { gl } = gpu;
  const width = CELL * SLOTS;
  gpu.bind(gpu.targets.bits({ width, height: CELL * BATCH }));
  gl.disable(gl.SCISSOR_TEST);
  gl.colorMask(true, true, true, true);
  gl.clearBufferuiv(gl.COLOR, 0, [0, 0, 0, 0]);
  gl.enable(gl.SCISSOR_TEST);

  const painter = new Painter(gpu, camera, false);
  for (const [row, draw] of draws.entries()) {
    const program = painter.prepare(
      draw,
      { blend: NO_BLEND, sourceScale: null },
      { output: "probe", depthTest: false, uniforms: { u_probeSlot: 0 } },
    );
    for (let slot = 0; slot < SLOTS; slot++) {
      program.set("u_probeSlot", slot);
      program.set("u_pixelOrigin", aimAt(gl, pixel, slot, row));
      painter.drawElements(draw.triangles);
    }
  }

  const bits = new Uint32Array(4 * width * CELL * draws.length);
  gl.readPixels(0, 0, width, CELL * draws.length, gl.RGBA_INTEGER, gl.UNSIGNED_INT, bits);
  const values = new Float32Array(bits.buffer);
  return draws.flatMap((draw, row) => {
    const read = (slot: number): Rgba =>
      rgbaOf(
        (channel) =>
          values[4 * ((CELL * row + (pixel.y & 1)) * width + CELL * slot + (pixel.x & 1)) + channel],
      );
    const [covered, clipped] = read(3);
    const [distance, fogFactor, depth, weight] = read(2);
    return covered
      ? [{ draw, lit: read(0), source: read(1), distance, fogFactor, depth, weight, clipped: clipped > 0 }]
      : [];
  });
}

/** Draws each one-triangle draw alone, and returns those that cover the pixel. */
export function probe(gpu: Gpu, camera: Camera, pixel: Pixel, draws: Draw[]): Probed[] {
  const probed: Probed[] = [];
  for (let first = 0; first < draws.length; first += BATCH) {
    probed.push(...probeBatch(gpu, camera, pixel, draws.slice(first, first + BATCH)));
  }
  return probed;
}
