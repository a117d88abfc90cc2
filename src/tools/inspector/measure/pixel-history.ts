// Frame to pixel history. The fragments are found and measured by the real shaders, then replayed through the
// real depth test and blender. That takes two read-backs, however deep the pixel is, and the page
// waits for neither.
import { sampleShare } from "../../../model/pipeline/blend";
import { backdropLevels, checkerSide } from "../../../model/pipeline/color";
import { type Draw, type Frame, type Size, readsDepthBuffer } from "../../../model/pipeline/frame";
import type { Fragment, PixelHistory } from "../../../model/pipeline/pixel-history";
import { checkReadBack } from "../../../render/capture/capture";
import { onDevice, resourcesToDraw } from "../../../render/draw-frame";
import type { Gpu, Resources } from "../../../render/gpu/gpu";
import { Painter, callsOf } from "../../../render/painter";
import { ContextLostError, type Renderer } from "../../../render/renderer";
import { screenVariant } from "../../../render/shaders/variants";
import { splitIntoPasses } from "../../../render/transparency/passes";
import { peelOrder } from "../../../render/transparency/peeling";
import { candidates } from "./candidates";
import { depthFoundBy, describeDepthRead } from "./depth-reads";
import { PROBE, type Probed, probe } from "./probe";
import { STAMP, replay } from "./replay";
import type { Pending } from "./sheet";

function caveatsOn({ antialias, draws, view }: Frame, fragments: Fragment[]): string[] {
  return [
    antialias &&
      "Antialiasing is on. This is the pixel's centre alone; on an edge the picture averages four samples.",
    antialias &&
      draws.some(({ material }) => material.cutout?.coverage) &&
      "Alpha to coverage needs those samples, so here the cut-out is clipped instead.",
    fragments.some(({ weight }) => weight !== null) &&
      "Weighted blending has no order. Its fragments are averaged by weight × alpha, and laid on together after the last.",
    antialias &&
      fragments.some(({ blend }) => sampleShare(blend, true) % 1 > 0) &&
      "The sample mask keeps blended draws from some samples. This is one that they reach.",
    antialias &&
      fragments.some(({ depthRead }) => depthRead) &&
      "The depth that is read is one sample's, and serves all four. So an edge takes the distance of one of its sides.",
    view !== "color" && "This explains the colour, not the view on screen.",
  ].filter((note) => note !== false);
}

/** The shaders and textures that `inspectPixel` uses. */
export function resourcesToInspect(gpu: Gpu, given: Frame): Resources {
  const frame = onDevice({ ...given, view: "color", antialias: false }, gpu.features);
  const calls = [...callsOf(frame.draws, PROBE), ...callsOf(frame.draws, { blend: STAMP })];
  const { variants, textures } = new Painter(gpu, frame, false).resourcesOf(calls);
  return {
    variants: [...variants, ...resourcesToDraw(gpu, frame).variants, screenVariant("bits")],
    textures,
  };
}

/** The waves move on while the GPU is waited for, and their heights are the one array that is reused. */
function withStillWaves(draw: Draw): Draw {
  const { heightField } = draw.mesh;
  if (!heightField) return draw;
  const heights = heightField.heights.slice();
  return { ...draw, mesh: { ...draw.mesh, heightField: { ...heightField, heights } } };
}

async function ask<Answer>(renderer: Renderer, question: (gpu: Gpu) => Pending<Answer>): Promise<Answer> {
  const [asked, answer] = renderer.withGpu((gpu) => [gpu, question(gpu)] as const);
  await renderer.finished();
  if (asked.retired) throw new ContextLostError();
  return renderer.withGpu(answer);
}

/** `x` and `y` count from the top left. */
export async function inspectPixel(
  renderer: Renderer,
  given: Frame,
  size: Size,
  x: number,
  y: number,
): Promise<PixelHistory> {
  checkReadBack(renderer);
  const { features } = renderer;
  const pixel = { width: size.width, height: size.height, x, y: size.height - 1 - y };
  const { pipeline, antialias } = onDevice({ ...given, view: "color" }, features);
  const frame = { ...given, pipeline, antialias, draws: given.draws.map(withStillWaves) };
  const covering = await ask(renderer, (gpu) =>
    probe(gpu, frame, pixel, candidates(frame.draws, frame.camera, pixel)),
  );
  // A shader that reads the depth buffer is measured again, now that it is known what the others wrote there.
  const depthFor = (draw: Draw): number => depthFoundBy(draw, covering, frame).depth;
  const draws = covering.map(({ draw }) => draw);
  const found = draws.some(readsDepthBuffer)
    ? await ask(renderer, (gpu) => probe(gpu, frame, pixel, draws, depthFor))
    : covering;
  const { listed, peeled, averaged, last } = splitIntoPasses(frame, features, found, ({ draw }) => draw);
  const inOrder = [...listed, ...peelOrder(peeled, frame.peelLayers)];

  const isMasked = ({ blend }: Draw): boolean => sampleShare(blend, frame.antialias) === 0;
  const drawsOf = (items: Probed[]): Draw[] =>
    items.map(({ draw }) => (isMasked(draw) ? draw : { ...draw, blend: { ...draw.blend, sampleMask: 1 } }));
  const script = { inOrder: drawsOf(inOrder), averaged: drawsOf(averaged), last: drawsOf(last), depthFor };
  const { passed, clear, after, stored, shown } = await ask(renderer, (gpu) =>
    replay(gpu, frame, pixel, script),
  );

  const fragments = [...inOrder, ...averaged, ...last].map((probed, index): Fragment => {
    const { draw, clipped, weight, ...numbers } = probed;
    return {
      object: draw.object,
      outcome: clipped ? "clipped" : isMasked(draw) ? "masked" : passed[index] ? "drawn" : "depth-failed",
      ...numbers,
      before: after[index - 1] ?? clear,
      after: after[index],
      source1: draw.material.color1,
      premultiplied: draw.material.premultiplied,
      fog: draw.fog,
      blend: draw.blend,
      weight: averaged.includes(probed) ? weight : null,
      ...describeDepthRead(probed, found, frame),
    };
  });

  const [column, row] = [x, y].map((at) => Math.floor(at / checkerSide(pixel.height)));
  const grey = backdropLevels(pipeline)[(column + row) % 2];
  const notes = caveatsOn(frame, fragments);
  if (pipeline !== given.pipeline)
    notes.push(`This device has no float targets, so the target is ${pipeline.format}.`);
  return structuredClone({
    clear,
    final: shown,
    stored,
    path: pipeline,
    backdrop: [grey, grey, grey],
    fragments,
    notes,
  });
}
