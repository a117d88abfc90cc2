// Reads the surface shader's own numbers for one pixel.
import { type Rgb, type Rgba, rgbOf } from "../../../model/math";
import type { Draw, Frame } from "../../../model/pipeline/frame";
import { NO_BLEND } from "../../../model/settings/blend-presets";
import type { Gpu } from "../../../render/gpu/gpu";
import { type Overrides, Painter } from "../../../render/painter";
import type { Pixel } from "./candidates";
import { type Pending, Sheet } from "./sheet";

export interface Probed {
  /** A draw of one triangle. */
  draw: Draw;
  lit: Rgba;
  source: Rgba;
  fogTarget: Rgb;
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

export const PROBE: Overrides = {
  output: "probe",
  blend: NO_BLEND,
  depthTest: false,
  uniforms: { u_probeSlot: 0 },
};

/** Slides the picture so that the pixel's quad lands at `corner`. Returns where the picture's own corner now is. */
export function aimAt(gl: WebGL2RenderingContext, pixel: Pixel, corner: number[]): number[] {
  const origin = [corner[0] - (pixel.x & ~1), corner[1] - (pixel.y & ~1)];
  gl.viewport(origin[0], origin[1], pixel.width, pixel.height);
  gl.scissor(corner[0], corner[1], CELL, CELL);
  return origin;
}

/** Draws each one-triangle draw alone, and returns those that cover the pixel. */
export function probe(
  gpu: Gpu,
  frame: Frame,
  pixel: Pixel,
  draws: Draw[],
  depthFor: (draw: Draw) => number = () => 1,
): Pending<Probed[]> {
  const { gl } = gpu;
  const sheet = new Sheet(gpu, "probe", SLOTS * draws.length, CELL);
  const painter = new Painter(gpu, frame, false);
  painter.assumeDepth(depthFor);
  gl.enable(gl.SCISSOR_TEST);
  for (const [index, draw] of draws.entries()) {
    const program = painter.prepare(draw, { blend: NO_BLEND, sourceScale: null }, PROBE);
    for (let slot = 0; slot < SLOTS; slot++) {
      program.set("u_probeSlot", slot);
      program.set("u_pixelOrigin", aimAt(gl, pixel, sheet.cornerOf(SLOTS * index + slot)));
      painter.drawElements(draw.triangles);
    }
  }
  gl.disable(gl.SCISSOR_TEST);

  const fetch = sheet.copyOut(pixel.x & 1, pixel.y & 1);
  return () => decode(draws, fetch());
}

function decode(draws: Draw[], valueAt: (cell: number) => Rgba): Probed[] {
  return draws.flatMap((draw, index) => {
    const [lit, source, numbers, target] = [0, 1, 2, 3].map((slot) => valueAt(SLOTS * index + slot));
    const [distance, fogFactor, depth, weight] = numbers;
    const fogTarget = rgbOf((channel) => target[channel]);
    const clipped = target[3] === 2;
    return target[3] ? { draw, lit, source, fogTarget, distance, fogFactor, depth, weight, clipped } : [];
  });
}
