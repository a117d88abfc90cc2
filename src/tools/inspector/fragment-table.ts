// One fragment's arithmetic: its lit colour, its fog, and what the blender made of it.
import { rgbOf } from "../../model/math";
import { type ColorPipeline, isEncoded } from "../../model/pipeline/color";
import { applyFog } from "../../model/pipeline/fog-target";
import type { DepthRead, Fragment } from "../../model/pipeline/pixel-history";
import { brief, el } from "../../ui/dom";
import { blendRows, isClamped } from "../../ui/widgets/blend-rows";
import { remark, row, sums } from "../../ui/widgets/sums";

const FOG_TARGETS = { mix: "Fog colour", ramp: "Black", "blend-aware": "Fog target" };
const SPREADS = { perspective: "", affine: ", spread evenly on screen", flat: ", the first one's" };

const briefDistance = (distance: number): string => brief(distance, distance < 1 ? 5 : 4);

const factorText = (f: number): HTMLElement => el("b", { translate: "no" }, `f = ${f.toFixed(3)}`);

const fogTargetName = ({ fog }: Fragment): string =>
  fog.glow > 0 && fog.apply !== "ramp" ? "Fog and glow" : FOG_TARGETS[fog.apply];

function fogRows(fragment: Fragment, linear: boolean): HTMLElement[] {
  const { fog, lit, distance, fogFactor, fogTarget } = fragment;
  if (!fog.enabled) return [];
  const f = factorText(fogFactor);
  const measured = `Distance ${briefDistance(distance)}`;
  const origin =
    fog.formula === "supplied"
      ? ["The vertices supply ", f, SPREADS[fog.interpolation]]
      : fog.stage === "vertex"
        ? [`${measured}. The vertices give `, f, SPREADS[fog.interpolation]]
        : [`${measured} → `, f];
  return [
    remark(...origin, `, so ${Math.round(100 * (1 - fogFactor))}% fog`),
    row("", fogTargetName(fragment), fogTarget, linear),
    row("sum", "Mixed by f", applyFog(lit, fogTarget, fogFactor), linear),
  ];
}

const FATES = {
  "depth-failed": (fragment: Fragment) =>
    `Its depth, ${fragment.depth.toFixed(5)}, is not less than the depth buffer's`,
  clipped: () => "Its texture's alpha is under the cutoff, so it is dropped",
  masked: ({ blend }: Fragment) => `The sample mask, ${blend.sampleMask}, keeps it from this pixel`,
};

/** The pass has no surface of its own: it fogs whatever is in the target, by whichever depth it finds. */
function fogPassTable(fragment: Fragment, { object }: DepthRead, linear: boolean): HTMLElement {
  const { distance, fogFactor, fogTarget, before, after } = fragment;
  const found =
    object === null ? ["Nothing wrote depth here"] : ["The depth here is that of ", el("b", {}, object)];
  const result =
    object === null && fogFactor === 1
      ? [", so the pass leaves it alone"]
      : [
          `${object === null ? ", so it counts as the far plane" : ""}: distance ${briefDistance(distance)} → `,
          factorText(fogFactor),
          ", for everything drawn here so far",
        ];
  return sums(
    row("", "Destination", before, linear),
    remark(...found, ...result),
    row("", fogTargetName(fragment), fogTarget, linear),
    row("sum result", "Mixed by f", after, linear),
  );
}

const softRemark = ({ object, soft }: DepthRead): HTMLElement | false =>
  soft !== undefined &&
  soft.gap > 0 &&
  remark(
    `It is ${brief(soft.gap, 3)} in front of ${object ?? "the far plane"}, so it is faded to ${Math.round(100 * soft.fade)}%`,
  );

function litRows({ lit, premultiplied }: Fragment, pipeline: ColorPipeline): HTMLElement[] {
  const [label, linear] = [pipeline.linearLight ? "Lit, linear" : "Lit colour", isEncoded(pipeline)];
  if (!premultiplied) return [row("", label, lit, linear)];
  const product = row("", "Premultiplied", lit, linear);
  // At alpha 0 the straight colour is lost.
  if (lit[3] <= 0) return [product];
  return [row("", label, [...rgbOf((channel) => lit[channel] / lit[3]), lit[3]], linear), product];
}

export function fragmentTable(fragment: Fragment, pipeline: ColorPipeline): HTMLElement {
  const { lit, fogTarget, fogFactor, source, outcome, depthRead } = fragment;
  const linear = isEncoded(pipeline);
  if (depthRead && !depthRead.soft) return fogPassTable(fragment, depthRead, linear);
  return sums(
    depthRead !== undefined && softRemark(depthRead),
    ...litRows(fragment, pipeline),
    ...fogRows(fragment, linear),
    isClamped(applyFog(lit, fogTarget, fogFactor), pipeline) && row("", "Clamped", source, linear),
    ...(outcome === "drawn" ? blendRows(fragment, pipeline) : [remark(FATES[outcome](fragment))]),
  );
}
