// Faults between two draws.
import type { Rgba } from "../../../model/math";
import { blendOnto } from "../recording/arithmetic";
import { nearerSign, writesDepth } from "../recording/measures";
import { type DrawStep, isDraw, isPass } from "../recording/history";
import {
  type Detector,
  type Finding,
  drawName,
  isSeeThrough,
  largestGap,
  remoteness,
  writesColor,
} from "./finding";

/** Many programs leave blending on, and give alpha 1. */
const isOpaque = (step: DrawStep): boolean =>
  !step.draw.blend.enabled ||
  (writesDepth(step.draw) && step.pixel.source !== undefined && !isSeeThrough(step));

const wouldShow = ({ draw, format, pixel: { source, before } }: DrawStep): boolean =>
  !source || largestGap(blendOnto(draw.blend, format, source, before), before) >= 1 / 255;

export const depthWriteHides: Detector = (steps) => {
  const draws = steps.filter(isDraw);
  const firstHiddenBy = new Map<number | undefined, DrawStep>();
  for (const step of draws.filter(writesColor).reverse()) firstHiddenBy.set(step.pixel.hiddenBy, step);
  return draws.flatMap((step) => {
    const { index, pixel } = step;
    const hidden = firstHiddenBy.get(index);
    if (!(hidden || pixel.selfHidden) || !isSeeThrough(step)) return [];
    const what = hidden ? drawName(hidden) : `${pixel.selfHidden} of its own later fragments`;
    const clear =
      largestGap(pixel.before, pixel.after) === 0 ? "changes no colour here" : "is see-through here";
    return {
      id: "depth-write-hides",
      title: "A blended draw hides what is behind it",
      cause: `It ${clear}, but it writes depth, so ${what} failed the depth test.`,
      draw: index,
      facts: hidden && {
        hidesOpaque: isOpaque(hidden),
        hidesGlass: isOutOfOrder(layerOf(step), layerOf(hidden)),
      },
      ...(hidden && !wouldShow(hidden) && { shows: false }),
    };
  });
};

export const blendedBeforeOpaque: Detector = (steps) => {
  const findings: Finding[] = [];
  /** For each target, the blended draws that show there and have left no depth. */
  const unguarded = new Map<number, DrawStep[]>();
  for (const step of steps) {
    const blended = unguarded.get(step.target) ?? [];
    unguarded.set(step.target, blended);
    // After a clear, depths are no longer comparable.
    if (!isDraw(step)) blended.length = 0;
    if (!isDraw(step) || step.pixel.outcome !== "drawn" || !writesColor(step)) continue;
    const { draw, pixel } = step;
    if (!isOpaque(step)) {
      if (!writesDepth(draw) && isSeeThrough(step) && largestGap(pixel.before, pixel.after) > 0)
        blended.push(step);
      continue;
    }
    for (const covered of blended.splice(0)) {
      const way = Math.sign((covered.pixel.depth ?? NaN) - (pixel.depth ?? NaN));
      if (way !== 0 && way === nearerSign(draw.depthTest))
        findings.push({
          id: "blended-before-opaque",
          title: "An opaque draw covers a blended one in front of it",
          cause: `The blended draw comes first and writes no depth, so ${drawName(step)}, which lies behind it, is drawn over it.`,
          draw: covered.index,
          shows: true,
        });
    }
  }
  return findings;
};

/** A fragment of a draw. */
type Layer = [step: DrawStep, source: Rgba | undefined, depth: number | undefined];

const layerOf = (step: DrawStep): Layer => [step, step.pixel.source, step.pixel.depth];

/** Layers in one plane, such as decals, differ in depth by rounding alone. */
const LEAST_SEPARATION = 1.005;
/** Smoke of nearly one colour is left unsorted on purpose. */
const LEAST_DIFFERENCE = 10 / 255;
/** Each draw is compared with this many before it. */
const MOST_LAYERS = 16;

/** Whether `later` lies behind `earlier`, and the other order would give another colour. */
function isOutOfOrder(earlier: Layer, later: Layer): boolean {
  const [near, far] = [earlier, later].map(([step, , depth]) => remoteness(step, depth ?? NaN));
  if (!earlier[1] || !later[1] || !(far > LEAST_SEPARATION * near)) return false;
  const onto = (dest: Rgba, [{ draw, format }, source]: Layer): Rgba =>
    blendOnto(draw.blend, format, source!, dest);
  const { before } = earlier[0].pixel;
  return (
    largestGap([earlier, later].reduce(onto, before), [later, earlier].reduce(onto, before)) >
    LEAST_DIFFERENCE
  );
}

/** Light is often added after all else, as a glare that nothing is meant to dim. */
const isGlass = (step: DrawStep): boolean =>
  step.pixel.outcome === "drawn" &&
  nearerSign(step.draw.depthTest) !== 0 &&
  step.draw.blend.enabled &&
  step.draw.blend.dst === "inv-src-alpha" &&
  writesColor(step) &&
  !isPass(step) &&
  !step.draw.stencilTest;

export const orderMatters: Detector = (steps) => {
  const findings: Finding[] = [];
  /** For each target, its see-through fragments since it was last cleared or covered. */
  const layers = new Map<number, Layer[]>();
  for (const step of steps) {
    if (!isDraw(step) || (step.pixel.outcome === "drawn" && isOpaque(step))) layers.delete(step.target);
    if (!isDraw(step) || !isGlass(step) || isOpaque(step)) continue;
    const { last } = step.pixel;
    const nearest = layerOf(step);
    const earlier = layers.get(step.target) ?? [];
    layers.set(step.target, [...earlier.slice(1 - MOST_LAYERS), nearest]);
    const [other] = earlier.find((layer) => isOutOfOrder(layer, nearest)) ?? [];
    if (!other && !(last && isOutOfOrder(nearest, [step, last.source, last.depth]))) continue;
    findings.push({
      id: "order-matters",
      title: "A far surface is blended over a nearer one",
      cause: other
        ? `It lies behind ${drawName(other)} but comes after it, so it looks nearest.`
        : "It covers the pixel more than once, and its last fragment is not its nearest.",
      draw: step.index,
      ...(other && { facts: { fragments: 1 } }),
    });
  }
  return findings;
};
