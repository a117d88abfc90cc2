// The blender's sum for a measured fragment.
import { type Rgba, rgbaOf } from "../../../model/math";
import { type BlendState, blendPixel } from "../../../model/pipeline/blend";
import type { RecordedTarget } from "./format";
import { writtenChannels } from "./measures";

/** What one fragment makes of `dest`. A second source is not measured, and counts as zero. */
export const blendOnto = (blend: BlendState, target: RecordedTarget, source: Rgba, dest: Rgba): Rgba =>
  blendPixel(
    { ...blend, writeMask: writtenChannels(blend, target) },
    { source, source1: [0, 0, 0, 0], dest, constant: blend.constant },
    target.type === "float",
  );

/** The same, for a fragment that covers only a share of the pixel's samples. */
export function blendShare(
  blend: BlendState,
  target: RecordedTarget,
  { source, before, coverage = 1 }: { source: Rgba; before: Rgba; coverage?: number },
): Rgba {
  const whole = blendOnto(blend, target, source, before);
  return rgbaOf((channel) => before[channel] + coverage * (whole[channel] - before[channel]));
}
