// Frame to pixels: the one pipeline that the live view, captures and cards share.
import { colorNeedsDestAlpha } from "../model/pipeline/blend";
import { BOOK_PIPELINE, pipelineOnDevice, showsAsStored } from "../model/pipeline/color";
import type { Features } from "../model/pipeline/features";
import { type Draw, type Frame, readsDepthBuffer } from "../model/pipeline/frame";
import { DEBUG_VIEWS } from "./debug-views";
import { clearFor, display, drawScreenTo } from "./display";
import type { Box, Gpu, Resources } from "./gpu/gpu";
import type { Target } from "./gpu/targets";
import { type DrawCall, Painter, callsOf } from "./painter";
import { type ScreenStep, type Variant, displayVariant, screenVariant } from "./shaders/variants";
import { type Passes, splitIntoPasses } from "./transparency/passes";
import { PEEL_COLOR, PEEL_DEPTH, paintPeeled } from "./transparency/peeling";
import { ACCUMULATE, paintWeighted } from "./transparency/weighted";

/** The frame as this device can draw it. The views that show no colour are drawn as stored. */
export function onDevice(frame: Frame, features: Features): Frame {
  const pipeline = DEBUG_VIEWS[frame.view]?.clear
    ? BOOK_PIPELINE
    : pipelineOnDevice(frame.pipeline, features);
  const canMultisample =
    frame.view !== "overdraw" && (pipeline.format !== "rgba16f" || features.multisampledFloat);
  return { ...frame, pipeline, antialias: frame.antialias && canMultisample };
}

const passesOf = (frame: Frame, features: Features): Passes<Draw> =>
  splitIntoPasses(frame, features, frame.draws, (draw) => draw);

function paintPicture(painter: Painter, frame: Frame, target: Target): void {
  const { gpu } = painter;
  const { listed, peeled, averaged, last } = passesOf(frame, gpu.features);
  clearFor(gpu, frame);
  // Soft sprites read the depth of what is opaque, which is complete when the first blended draw comes.
  const opaque = listed.findIndex(({ translucent }) => translucent);
  painter.paintAll(callsOf(listed.splice(0, opaque < 0 ? listed.length : opaque)), target);
  if (frame.draws.some(({ material }) => material.softness)) painter.copyDepth(target);
  painter.paintAll(callsOf(listed), target);
  paintPeeled(painter, peeled, frame.peelLayers, target);
  paintWeighted(painter, averaged, target, "sums");
  painter.paintAll(callsOf(last), target);
}

function paintView(painter: Painter, frame: Frame, target: Target): void {
  const { gpu } = painter;
  const debug = DEBUG_VIEWS[frame.view];
  gpu.bind(target);
  if (!debug) return paintPicture(painter, frame, target);
  if (debug.clear) gpu.clear(debug.clear);
  else {
    // The picture goes a little deeper than it is, so that lines on it pass the depth test.
    gpu.gl.enable(gpu.gl.POLYGON_OFFSET_FILL);
    gpu.gl.polygonOffset(1, 1);
    paintPicture(painter, frame, target);
    gpu.gl.disable(gpu.gl.POLYGON_OFFSET_FILL);
  }
  painter.paintAll(debug.calls(frame.draws), target);
}

/** The views that are made from the finished target. */
const stepOf = ({ view }: Frame): ScreenStep | null =>
  view === "alpha" || view === "overdraw" ? view : null;

/** The canvas has no alpha, so that the page never shows through, and no texture for a later step to read. */
const needsNoTarget = (frame: Frame): boolean =>
  !frame.antialias &&
  frame.transparency === "listed" &&
  !frame.draws.some((draw) => colorNeedsDestAlpha(draw.blend) || readsDepthBuffer(draw));

/** With `strip`, only the columns from its first number up to its second are drawn. */
export function drawFrame(gpu: Gpu, given: Frame, destination: Target, strip?: [number, number]): void {
  const { gl, targets } = gpu;
  const frame = onDevice(given, gpu.features);
  const { antialias, pipeline } = frame;
  const box: Box | null = strip ? [strip[0], 0, strip[1] - strip[0], destination.height] : null;
  gpu.scissor(box);
  const step = stepOf(frame);
  const direct =
    !step && showsAsStored(pipeline) && (destination.framebuffer !== null || needsNoTarget(frame));
  const offScreen = (): Target =>
    antialias
      ? targets.resolved(destination, pipeline.format)
      : targets.color("scene", destination, pipeline.format);
  const resolved = direct ? destination : offScreen();
  const painted = antialias ? targets.multisampled(destination, pipeline.format) : resolved;

  paintView(new Painter(gpu, frame, antialias), frame, painted);
  gpu.invalidate(painted, "depth");

  if (antialias) {
    const { width, height } = destination;
    gl.colorMask(true, true, true, true);
    // Drivers average the samples another way under a scissor, and round differently.
    gpu.scissor(null);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, resolved.framebuffer);
    gl.blitFramebuffer(0, 0, width, height, 0, 0, width, height, gl.COLOR_BUFFER_BIT, gl.NEAREST);
    gpu.invalidate(painted, "all");
    gpu.scissor(box);
  }
  if (step) drawScreenTo(gpu, destination, screenVariant(step), { u_first: resolved.textures[0] });
  else if (!direct) display(gpu, frame, resolved, destination);
}

function pictureCalls(frame: Frame, features: Features): DrawCall[] {
  const { listed, peeled, averaged, last } = passesOf(frame, features);
  return [
    ...callsOf([...listed, ...last]),
    ...callsOf(peeled, PEEL_DEPTH),
    ...callsOf(peeled, PEEL_COLOR),
    ...callsOf(averaged, ACCUMULATE),
  ];
}

/** The shader that gives each object its colour, by the object's name. */
export function shadersByObject(gpu: Gpu, given: Frame): Map<string, Variant> {
  const frame = onDevice({ ...given, view: "color" }, gpu.features);
  const painter = new Painter(gpu, frame, frame.antialias);
  return new Map(
    pictureCalls(frame, gpu.features).map((call) => [call[0].object, painter.variantOf(...call)]),
  );
}

/** The shaders and textures that `drawFrame` uses. */
export function resourcesToDraw(gpu: Gpu, given: Frame): Resources {
  const frame = onDevice(given, gpu.features);
  const debug = DEBUG_VIEWS[frame.view];
  const { variants, textures } = new Painter(gpu, frame, frame.antialias).resourcesOf([
    ...(debug?.clear ? [] : pictureCalls(frame, gpu.features)),
    ...(debug?.calls(frame.draws) ?? []),
  ]);
  const step = stepOf(frame);
  variants.push(step ? screenVariant(step) : displayVariant(frame));
  if (frame.pipeline.format === "srgb8") variants.push(screenVariant("fill"));
  if (frame.transparency === "weighted") variants.push(screenVariant("weighted"));
  return { variants, textures };
}
