// A recording's findings. Each rests on what was measured at the pixel, and none on the lab's scene.
import type { Warning } from "../../../model/warnings/warning";
import type { Recording } from "../recording/format";
import { historyOf } from "../recording/history";
import { objectName } from "../recording/names";
import { additiveUnderMix, alphaIgnored, drawInvisible } from "./blending";
import { canvasAlpha } from "./canvas";
import { cureFor, factsOf } from "./facts";
import type { Detector } from "./finding";
import { blendedBeforeOpaque, depthWriteHides } from "./order";

/** What is missing comes before what looks wrong. */
const CHECKS: Detector[] = [
  drawInvisible,
  alphaIgnored,
  depthWriteHides,
  blendedBeforeOpaque,
  additiveUnderMix,
  canvasAlpha,
];

export function findingsOf(recording: Recording): Warning[] {
  const steps = historyOf(recording);
  return CHECKS.flatMap((check) => {
    // A hundred sprites with one fault are one finding.
    const [first, ...others] = check(steps, recording);
    if (!first) return [];
    const { facts, ...warning } = first;
    const own = warning.draw === undefined ? {} : factsOf(recording, warning.draw);
    const cure = cureFor(warning.id, { ...own, ...facts });
    const more = others.length > 1 ? `${others.length} more draws` : "one more draw";
    const draw = recording.draws.at(warning.draw ?? Infinity);
    // That finding may be about a clear, and point to the innocent draw after it.
    const name = draw && warning.id !== "color-above-alpha" && objectName(draw);
    const cause = [
      warning.cause,
      name && `The object is ${name}.`,
      others.length > 0 && `The same goes for ${more} here.`,
    ]
      .filter(Boolean)
      .join(" ");
    return { ...warning, cause, ...(cure && { cure }) };
  });
}
