// Frame to pixels: the one path that the live view, captures and cards share.
import { colorNeedsDestAlpha } from "../model/pipeline/blend";
import { NO_BLEND } from "../model/settings/blend-presets";
import type { Frame } from "../model/pipeline/frame";
import { setBlendState } from "./blend-state";
import type { Gpu } from "./gpu/gpu";
import { Painter } from "./painter";
import { paintPeeled } from "./transparency/peeling";
import type { ScreenStep } from "./gpu/programs";
import type { Target } from "./gpu/targets";
import { paintDepth, paintFogFactor, paintOverdraw, paintWireframe } from "./views";
import { paintWeighted } from "./transparency/weighted";
import { splitIntoPasses } from "./transparency/passes";

function paintPicture(painter: Painter, frame: Frame, target: Target): void {
  const { gpu } = painter;
  gpu.clear(frame.clear);
  const { listed, peeled, averaged } = splitIntoPasses(frame, gpu.features, frame.draws, (draw) => draw);
  for (const draw of listed) painter.paint(draw);
  if (peeled.length > 0) paintPeeled(painter, peeled, frame.peelLayers, target);
  paintWeighted(painter, averaged, target, "sums");
}

function paintView(painter: Painter, frame: Frame, target: Target): void {
  painter.gpu.bind(target);
  switch (frame.view) {
    case "fog":
      return paintFogFactor(painter, frame.draws);
    case "depth":
      return paintDepth(painter, frame.draws);
    case "overdraw":
      return paintOverdraw(painter, frame.draws);
    case "wireframe":
      return paintWireframe(painter, frame.draws, () => paintPicture(painter, frame, target));
    case "color":
    case "alpha":
      return paintPicture(painter, frame, target);
  }
}

export function drawScreenTo(
  gpu: Gpu,
  target: Target,
  step: ScreenStep,
  first: Target,
  second = first,
): void {
  gpu.bind(target);
  setBlendState(gpu.gl, NO_BLEND);
  gpu.drawScreen(step, first.textures[0], second.textures[0]);
}

/** The canvas has no alpha, so that the page never shows through, and no texture for a later step to read. */
const canvasWillDo = (frame: Frame): boolean =>
  frame.transparency === "listed" && !frame.draws.some(({ blend }) => colorNeedsDestAlpha(blend));

/** With `strip`, only the columns from its first number up to its second are drawn. */
export function drawFrame(gpu: Gpu, frame: Frame, destination: Target, strip?: [number, number]): void {
  const { gl } = gpu;
  gpu.toggle(gl.SCISSOR_TEST, strip !== undefined);
  if (strip) gl.scissor(strip[0], 0, strip[1] - strip[0], destination.height);
  const multisampled = frame.antialias && frame.view !== "overdraw";
  const step = frame.view === "alpha" || frame.view === "overdraw" ? frame.view : "copy";
  const direct =
    step === "copy" && (destination.framebuffer !== null || (!multisampled && canvasWillDo(frame)));
  const resolved = direct ? destination : gpu.targets.color("scene", destination);
  const painted = multisampled ? gpu.targets.multisampled(destination) : resolved;

  paintView(new Painter(gpu, frame.camera, multisampled), frame, painted);

  if (multisampled) {
    const { width, height } = destination;
    gl.colorMask(true, true, true, true);
    // Drivers average the samples another way under a scissor, and round differently.
    gl.disable(gl.SCISSOR_TEST);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, resolved.framebuffer);
    gl.blitFramebuffer(0, 0, width, height, 0, 0, width, height, gl.COLOR_BUFFER_BIT, gl.NEAREST);
    gpu.toggle(gl.SCISSOR_TEST, strip !== undefined);
  }
  if (!direct) drawScreenTo(gpu, destination, step, resolved);
}
