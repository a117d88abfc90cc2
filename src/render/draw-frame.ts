// Frame to pixels: the one path that the live view, captures and cards share.
import { colorNeedsDestAlpha } from "../model/pipeline/blend";
import { PLAIN_PATH, pathOnDevice, showsAsStored } from "../model/pipeline/color";
import type { Frame } from "../model/pipeline/frame";
import { clearFor, display, drawScreenTo } from "./display";
import { extras } from "./extras";
import type { Box, Gpu } from "./gpu/gpu";
import type { Target } from "./gpu/targets";
import { Painter } from "./painter";
import { splitIntoPasses } from "./transparency/passes";
import { type Variant, displayVariant, screenVariant } from "./variants";

function paintPicture(painter: Painter, frame: Frame, target: Target): void {
  const { gpu } = painter;
  clearFor(gpu, frame);
  const { listed, peeled, averaged } = splitIntoPasses(frame, gpu.features, frame.draws, (draw) => draw);
  for (const draw of listed) painter.paint(draw);
  if (peeled.length > 0) extras().paintPeeled(painter, peeled, frame.peelLayers, target);
  if (averaged.length > 0) extras().paintWeighted(painter, averaged, target, "sums");
}

function paintView(painter: Painter, frame: Frame, target: Target): void {
  painter.gpu.bind(target);
  switch (frame.view) {
    case "fog":
      return extras().paintFogFactor(painter, frame.draws);
    case "depth":
      return extras().paintDepth(painter, frame.draws);
    case "overdraw":
      return extras().paintOverdraw(painter, frame.draws);
    case "wireframe":
      return extras().paintWireframe(painter, frame.draws, () => paintPicture(painter, frame, target));
    case "color":
    case "alpha":
      return paintPicture(painter, frame, target);
  }
}

/** The views that show no colour are drawn as stored, whatever the way of a colour is. */
function onDevice(gpu: Gpu, frame: Frame): Frame {
  const showsColor = frame.view === "color" || frame.view === "alpha" || frame.view === "wireframe";
  return { ...frame, path: showsColor ? pathOnDevice(frame.path, gpu.features) : PLAIN_PATH };
}

/** The shader that each draw runs for the picture, and after them the one that brings it to the screen. */
export function variantsOf(gpu: Gpu, given: Frame): Variant[] {
  const frame = onDevice(gpu, { ...given, view: "color" });
  const painter = new Painter(gpu, frame, frame.antialias);
  const passes = splitIntoPasses(frame, gpu.features, frame.draws, (draw) => draw);
  const [peeled, averaged] = [new Set(passes.peeled), new Set(passes.averaged)];
  const surfaces = frame.draws.map((draw) =>
    painter.variantOf(draw, { peel: peeled.has(draw), output: averaged.has(draw) ? "weighted" : undefined }),
  );
  return [...surfaces, displayVariant(frame)];
}

/** The canvas has no alpha, so that the page never shows through, and no texture for a later step to read. */
const canvasWillDo = (frame: Frame): boolean =>
  frame.transparency === "listed" && !frame.draws.some(({ blend }) => colorNeedsDestAlpha(blend));

/** With `strip`, only the columns from its first number up to its second are drawn. */
export function drawFrame(gpu: Gpu, given: Frame, destination: Target, strip?: [number, number]): void {
  const { gl, targets } = gpu;
  const frame = onDevice(gpu, given);
  const { view, path } = frame;
  const box: Box | null = strip ? [strip[0], 0, strip[1] - strip[0], destination.height] : null;
  gpu.scissor(box);
  const multisampled = frame.antialias && view !== "overdraw";
  const step = view === "alpha" || view === "overdraw" ? view : null;
  const direct =
    !step &&
    showsAsStored(path) &&
    (destination.framebuffer !== null || (!multisampled && canvasWillDo(frame)));
  const offScreen = (): Target =>
    multisampled
      ? targets.resolved(destination, path.format)
      : targets.color("scene", destination, path.format);
  const resolved = direct ? destination : offScreen();
  const painted = multisampled ? targets.multisampled(destination, path.format) : resolved;

  paintView(new Painter(gpu, frame, multisampled), frame, painted);

  if (multisampled) {
    const { width, height } = destination;
    gl.colorMask(true, true, true, true);
    // Drivers average the samples another way under a scissor, and round differently.
    gpu.scissor(null);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, resolved.framebuffer);
    gl.blitFramebuffer(0, 0, width, height, 0, 0, width, height, gl.COLOR_BUFFER_BIT, gl.NEAREST);
    gpu.scissor(box);
  }
  if (step) drawScreenTo(gpu, destination, screenVariant(step), { u_first: resolved.textures[0] });
  else if (!direct) display(gpu, frame, resolved, destination);
}
