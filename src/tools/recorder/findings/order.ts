// Faults between two draws.
import { nearerSign, writesDepth } from "../recording/measures";
import { type DrawStep, isDraw } from "../recording/history";
import { type Detector, type Finding, drawName, isSeeThrough, largestGap, writesColor } from "./finding";

/** Many programs leave blending on, and give alpha 1. */
const isOpaque = (step: DrawStep): boolean =>
  !step.draw.blend.enabled ||
  (writesDepth(step.draw) && step.pixel.source !== undefined && !isSeeThrough(step));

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
      facts: { hidesOpaque: hidden && isOpaque(hidden) },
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
        });
    }
  }
  return findings;
};
