// Weighted blended order-independent transparency (McGuire and Bavoil, 2013): a weighted mean of the layers'
// colours, laid over the scene with their combined coverage. Sums and products need no order.
import { COLOR_OVER, presetState } from "../../model/settings/blend-presets";
import type { Draw } from "../../model/pipeline/frame";
import { setBlendState } from "../blend-state";
import type { Overrides, Painter } from "../painter";
import type { Target } from "../gpu/targets";
import { screenVariant } from "../shaders/variants";

export const ACCUMULATE: Overrides = {
  output: "weighted",
  blend: { ...presetState("additive"), srcAlpha: "zero", dstAlpha: "inv-src-alpha" },
  depthWrite: false,
};

/** Keeps the viewport as it is, so the inspector can run this on its own small target. */
export function paintWeighted(painter: Painter, draws: Draw[], target: Target, sumsName: string): void {
  if (draws.length === 0) return;
  const { gpu } = painter;
  const { gl } = gpu;
  const sums = gpu.targets.sums(sumsName, target);
  gl.colorMask(true, true, true, true);
  gl.clearBufferfv(gl.COLOR, 0, [0, 0, 0, 1]);
  gl.clearBufferfv(gl.COLOR, 1, [0, 0, 0, 0]);
  for (const draw of draws) painter.paint(draw, ACCUMULATE);
  gl.bindFramebuffer(gl.FRAMEBUFFER, target.framebuffer);
  setBlendState(gl, COLOR_OVER);
  gpu.drawScreen(screenVariant("weighted"), { u_first: sums.textures[0], u_second: sums.textures[1] });
}
