// A recording's findings. Each rests on what was measured at the pixel, and none on the lab's scene.
import type { Warning } from "../../../model/warnings/warning";
import type { Facts } from "../../diagnosis/fixes";
import type { Recording } from "../recording/format";
import { type Step, historyOf, isDraw } from "../recording/history";
import { objectName } from "../recording/names";
import { alphaIgnored, drawInvisible, emptyTarget } from "./blending";
import { canvasAlpha } from "./canvas";
import { cureFor, factsOf } from "./facts";
import { type Detector, type Finding, isSeeThrough, writesColor } from "./finding";
import { additiveUnderMix, fogSkipped, fogUnlikeBackground } from "./fog";
import { blendedBeforeOpaque, depthWriteHides, orderMatters } from "./order";

/** What is missing comes before what looks wrong. */
const DETECTORS: Detector[] = [
  drawInvisible,
  emptyTarget,
  alphaIgnored,
  depthWriteHides,
  blendedBeforeOpaque,
  orderMatters,
  additiveUnderMix,
  fogSkipped,
  fogUnlikeBackground,
  canvasAlpha,
];

/** The draws that a later, opaque draw into the same target covers. */
function coveredDraws(steps: Step[]): Set<number | undefined> {
  const [covered, coveredTargets] = [new Set<number | undefined>(), new Set<number>()];
  for (const step of steps.filter(isDraw).reverse()) {
    const { pixel, target, index } = step;
    if (coveredTargets.has(target)) covered.add(index);
    const isWhole = pixel.outcome === "drawn" && (pixel.coverage ?? 1) === 1 && !pixel.inputs?.length;
    if (isWhole && writesColor(step) && !isSeeThrough(step)) coveredTargets.add(target);
  }
  return covered;
}

/** A hundred sprites with one fault are one finding, which counts the `others`. It has all that its fixes need to know. */
export type Found = Finding & { facts: Facts; others: number };

function warningOf({ id, title, cause, draw, facts, others }: Found, recording: Recording): Warning {
  const cure = cureFor(id, facts, recording.trials);
  // That finding may be about a clear, and point to the innocent draw after it.
  const name = draw !== undefined && id !== "color-above-alpha" && objectName(recording.draws[draw]);
  const sentences = [
    cause,
    name && `The object is ${name}.`,
    others > 0 && `The same goes for ${others > 1 ? `${others} more draws` : "one more draw"} here.`,
  ];
  return {
    id,
    title,
    cause: sentences.filter(Boolean).join(" "),
    ...(draw !== undefined && { draw }),
    ...(cure && { cure }),
  };
}

/** Those that change what the pixel shows come first. */
export function findIn(recording: Recording): Found[] {
  const steps = historyOf(recording);
  const covered = coveredDraws(steps);
  const shows = (finding: Finding): boolean => finding.shows ?? !covered.has(finding.draw);
  return DETECTORS.map((detect) => detect(steps, recording))
    .filter((all) => all.length > 0)
    .sort((a, b) => Number(b.some(shows)) - Number(a.some(shows)))
    .map((all) => {
      const first = all.find(shows) ?? all[0];
      const facts = { ...(first.draw !== undefined && factsOf(recording, first.draw)), ...first.facts };
      return { ...first, facts, others: all.length - 1 };
    });
}

export const findingsOf = (recording: Recording): Warning[] =>
  findIn(recording).map((found) => warningOf(found, recording));
