// Frame to pixel history. The fragments are found and measured by the real shaders, then replayed one at a time
// through the real depth test and blender. No colour here is computed on the CPU but the fog's target.
import type { BlendState } from "../../model/pipeline/blend";
import { presetState } from "../../model/settings/blend-presets";
import { fogTargetColor } from "../../model/pipeline/fog-target";
import type { Frame, Size } from "../../model/pipeline/frame";
import { type Rgba, rgbaOf } from "../../model/math";
import type { Fragment, PixelHistory } from "../../model/pipeline/pixel-history";
import { type Pixel, candidates } from "./candidates";
import type { Gpu } from "../gpu/gpu";
import { Painter } from "../painter";
import { peelOrder } from "../transparency/peeling";
import { CELL, aimAt, probe } from "./probe";
import type { Renderer } from "../renderer";
import { paintWeighted } from "../transparency/weighted";
import { splitIntoPasses } from "../transparency/passes";

/** Blackens the pixel if the fragment gets through, whatever its colour. */
const STAMP: BlendState = { ...presetState("opaque"), src: "zero" };

function notesOn(frame: Frame, fragments: Fragment[]): string[] {
  const notes: [boolean, string][] = [
    [
      frame.antialias,
      "Antialiasing is on. This is the pixel's centre alone; on an edge the picture averages four samples.",
    ],
    [
      frame.antialias && frame.draws.some(({ material }) => material.cutout?.coverage),
      "Alpha to coverage needs those samples, so here the cut-out is clipped instead.",
    ],
    [
      fragments.some(({ weight }) => weight !== null),
      "Weighted blending has no order. Its fragments are averaged by weight × alpha, and laid on together after the last.",
    ],
    [frame.view !== "color", "This explains the colour, not the view on screen."],
  ];
  return notes.filter(([applies]) => applies).map(([, note]) => note);
}

function tracePixel(gpu: Gpu, frame: Frame, pixel: Pixel): PixelHistory {
  const { gl } = gpu;
  const found = probe(gpu, frame.camera, pixel, candidates(frame.draws, frame.camera, pixel));
  const passes = splitIntoPasses(frame, gpu.features, found, ({ draw }) => draw);
  const probed = [...passes.listed, ...peelOrder(passes.peeled, frame.peelLayers), ...passes.averaged];

  const target = gpu.targets.color("replay", { width: CELL, height: CELL });
  gpu.bind(target);
  const painter = new Painter(gpu, frame.camera, false, aimAt(gl, pixel, 0, 0));
  const read = (): Rgba => {
    const bytes = new Uint8Array(4);
    gl.readPixels(pixel.x & 1, pixel.y & 1, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
    return rgbaOf((channel) => bytes[channel] / 255);
  };

  // A fragment can pass the depth test and change nothing, so passing is found in a run of its own.
  gpu.clear([1, 1, 1, 1]);
  const outcomes = probed.map(({ draw, clipped }): Fragment["outcome"] => {
    if (clipped) return "clipped";
    gl.clearBufferfv(gl.COLOR, 0, [1, 1, 1, 1]);
    painter.paint(draw, { blend: STAMP });
    return read()[0] === 0 ? "drawn" : "depth-failed";
  });

  gpu.clear(frame.clear);
  const clear = read();
  let color = clear;
  const fragments = probed.map(
    ({ draw, weight, lit, source, distance, fogFactor, depth }, index): Fragment => {
      const before = color;
      const outcome = outcomes[index];
      const averaged = index >= probed.length - passes.averaged.length;
      if (outcome === "drawn" && !averaged) {
        painter.paint(draw);
        color = read();
      }
      const { object, fog, blend, material } = draw;
      const fogTarget = fogTargetColor(fog, blend, material.color1, lit[3]);
      return {
        object,
        outcome,
        distance,
        fogFactor,
        lit,
        source,
        depth,
        before,
        after: color,
        source1: material.color1,
        fogTarget,
        fog,
        blend,
        weight: averaged ? weight : null,
      };
    },
  );

  const lastAveraged = fragments.findLastIndex(
    ({ weight, outcome }) => weight !== null && outcome === "drawn",
  );
  if (lastAveraged >= 0) {
    paintWeighted(
      painter,
      passes.averaged.map(({ draw }) => draw),
      target,
      "replay sums",
    );
    color = read();
    fragments[lastAveraged].after = color;
    for (const later of fragments.slice(lastAveraged + 1)) later.before = later.after = color;
  }
  return structuredClone({ clear, final: color, fragments, notes: notesOn(frame, fragments) });
}

/** `x` and `y` count from the top left. Not a method of the renderer, so that this code loads on first use. */
export const inspectPixel = (
  renderer: Renderer,
  frame: Frame,
  size: Size,
  x: number,
  y: number,
): PixelHistory => renderer.withGpu((gpu) => tracePixel(gpu, frame, { ...size, x, y: size.height - 1 - y }));
