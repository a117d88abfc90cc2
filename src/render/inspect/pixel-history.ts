// Frame to pixel history. The fragments are found and measured by the real shaders, then replayed through the
// real depth test and blender. That takes two read-backs, however deep the pixel is.
import { sampleShare } from "../../model/pipeline/blend";
import { backdropLevels, checkerSide, pathOnDevice } from "../../model/pipeline/color";
import type { Draw, Frame, Size } from "../../model/pipeline/frame";
import type { Fragment, PixelHistory } from "../../model/pipeline/pixel-history";
import { checkReadBack } from "../capture/capture";
import type { Gpu } from "../gpu/gpu";
import type { Renderer } from "../renderer";
import { splitIntoPasses } from "../transparency/passes";
import { peelOrder } from "../transparency/peeling";
import { type Pixel, candidates } from "./candidates";
import { type Probed, probe } from "./probe";
import { replay } from "./replay";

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
    [
      frame.antialias && fragments.some(({ blend }) => sampleShare(blend, true) % 1 > 0),
      "The sample mask keeps blended draws from some samples. This is one that they reach.",
    ],
    [frame.view !== "color", "This explains the colour, not the view on screen."],
  ];
  return notes.filter(([applies]) => applies).map(([, note]) => note);
}

function tracePixel(gpu: Gpu, given: Frame, pixel: Pixel): PixelHistory {
  const path = pathOnDevice(given.path, gpu.features);
  const frame = { ...given, path };
  const found = probe(gpu, frame, pixel, candidates(frame.draws, frame.camera, pixel));
  const { listed, peeled, averaged } = splitIntoPasses(frame, gpu.features, found, ({ draw }) => draw);
  const inTurn = [...listed, ...peelOrder(peeled, frame.peelLayers)];

  const isMasked = ({ blend }: Draw): boolean => sampleShare(blend, frame.antialias) === 0;
  const drawsOf = (items: Probed[]): Draw[] =>
    items.map(({ draw }) => (isMasked(draw) ? draw : { ...draw, blend: { ...draw.blend, sampleMask: 1 } }));
  const { passed, clear, after, stored, shown } = replay(
    gpu,
    frame,
    pixel,
    drawsOf(inTurn),
    drawsOf(averaged),
  );

  // Averaged fragments are laid on together, with the last of them.
  const lastDrawn = passed.lastIndexOf(true);
  const colorAfter = (index: number): Fragment["after"] =>
    index >= lastDrawn && index >= inTurn.length
      ? stored
      : (after[Math.min(index, inTurn.length - 1)] ?? clear);
  const fragments = [...inTurn, ...averaged].map(
    ({ draw, clipped, weight, ...numbers }, index): Fragment => ({
      object: draw.object,
      outcome: clipped ? "clipped" : isMasked(draw) ? "masked" : passed[index] ? "drawn" : "depth-failed",
      ...numbers,
      before: colorAfter(index - 1),
      after: colorAfter(index),
      source1: draw.material.color1,
      fog: draw.fog,
      blend: draw.blend,
      weight: index < inTurn.length ? null : weight,
    }),
  );

  const [column, row] = [pixel.x, pixel.height - 1 - pixel.y].map((at) =>
    Math.floor(at / checkerSide(pixel.height)),
  );
  const grey = backdropLevels(path)[(column + row) % 2];
  const notes = notesOn(frame, fragments);
  if (path !== given.path) notes.push(`This device has no float targets, so the target is ${path.format}.`);
  return structuredClone({
    clear,
    final: shown,
    stored,
    path,
    backdrop: [grey, grey, grey],
    fragments,
    notes,
  });
}

/** `x` and `y` count from the top left. Not a method of the renderer, so that this code loads on first use. */
export function inspectPixel(
  renderer: Renderer,
  frame: Frame,
  size: Size,
  x: number,
  y: number,
): PixelHistory {
  checkReadBack(renderer);
  return renderer.withGpu((gpu) => tracePixel(gpu, frame, { ...size, x, y: size.height - 1 - y }));
}
