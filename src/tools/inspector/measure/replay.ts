// Sends a pixel's fragments one at a time through the real depth test, blender and display, and reads each result.
import { type Rgba, rgbaOf, toByte } from "../../../model/math";
import type { BlendState } from "../../../model/pipeline/blend";
import type { Draw, Frame } from "../../../model/pipeline/frame";
import { NO_BLEND, presetState } from "../../../model/settings/blend-presets";
import { setBlendState } from "../../../render/blend-state";
import { clearFor, display } from "../../../render/display";
import type { Gpu } from "../../../render/gpu/gpu";
import type { Target } from "../../../render/gpu/targets";
import { Painter } from "../../../render/painter";
import { paintWeighted } from "../../../render/transparency/weighted";
import { screenVariant } from "../../../render/shaders/variants";
import type { Pixel } from "./candidates";
import { CELL, aimAt } from "./probe";
import { type Pending, Sheet } from "./sheet";

export interface Replay {
  /** For each draw, whether it reached the blender. */
  passed: boolean[];
  clear: Rgba;
  /** The target after each draw. Averaged ones are laid on together, with the last of them that passes. */
  after: Rgba[];
  stored: Rgba;
  shown: Rgba;
}

/** Blackens the pixel if the fragment gets through, whatever its colour. */
export const STAMP: BlendState = { ...presetState("opaque"), src: "zero" };
const QUAD = { width: CELL, height: CELL };

const inLevels = (color: Rgba): Rgba => rgbaOf((channel) => toByte(color[channel]) / 255);

/** A pixel's fragments in the order drawn, each as a draw of one triangle. */
export interface Script {
  inOrder: Draw[];
  averaged: Draw[];
  last: Draw[];
  depthFor: (draw: Draw) => number;
}

export function replay(
  gpu: Gpu,
  frame: Frame,
  pixel: Pixel,
  { inOrder, averaged, last, depthFor }: Script,
): Pending<Replay> {
  const all = [...inOrder, ...averaged, ...last];
  const { gl } = gpu;
  const { format } = frame.pipeline;
  const sheet = new Sheet(gpu, "replay", 2 * all.length + 3);
  const screen = gpu.targets.color("replay shown", QUAD);
  const target = gpu.targets.color("replay", QUAD, format);
  const aim = (): number[] => {
    gpu.bind(target);
    return aimAt(gl, pixel, [0, 0]);
  };
  const origin = aim();
  const painter = new Painter(gpu, frame, false, origin);
  painter.assumeDepth(depthFor);
  let cells = 0;
  /** Copies the pixel to the sheet, and returns its cell there. */
  const read = (from: Target = target): number => {
    gpu.bind(sheet.target);
    gl.viewport(...sheet.cornerOf(cells), 1, 1);
    setBlendState(gl, NO_BLEND);
    gpu.drawScreen(screenVariant("bits"), { u_first: from.textures[0], u_texel: [pixel.x & 1, pixel.y & 1] });
    aim();
    return cells++;
  };

  // A fragment can pass the depth test and change nothing, so passing is found in a run of its own.
  gpu.clear([1, 1, 1, 1]);
  const stamps = all.map((draw) => {
    gl.clearBufferfv(gl.COLOR, 0, [1, 1, 1, 1]);
    painter.paint(draw, { blend: STAMP });
    return read();
  });

  clearFor(gpu, frame);
  const clear = read();
  const paintAndRead = (draw: Draw): number => {
    painter.paint(draw);
    return read();
  };
  const afterTurns = inOrder.map(paintAndRead);
  paintWeighted(painter, averaged, target, "replay sums");
  const laidOn = read();
  const afterLast = last.map(paintAndRead);
  display(gpu, frame, target, screen, pixel.height, origin);
  const shown = read(screen);

  const fetch = sheet.copyOut();
  return () => {
    const valueAt = fetch();
    const colorAt = (cell: number): Rgba => (format === "rgba8" ? inLevels(valueAt(cell)) : valueAt(cell));
    const passed = stamps.map((cell) => valueAt(cell)[0] === 0);
    const lastPassed = passed.slice(inOrder.length, inOrder.length + averaged.length).lastIndexOf(true);
    const afterAveraged = averaged.map((_, index) =>
      index < lastPassed ? (afterTurns.at(-1) ?? clear) : laidOn,
    );
    return {
      passed,
      clear: colorAt(clear),
      after: [...afterTurns, ...afterAveraged, ...afterLast].map(colorAt),
      stored: colorAt(afterLast.at(-1) ?? laidOn),
      shown: inLevels(valueAt(shown)),
    };
  };
}
