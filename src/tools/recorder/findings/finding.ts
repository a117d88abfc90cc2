// What the checks on a recording share.
import type { Warning } from "../../../model/warnings/warning";
import { type Rgb, type Rgba, rgbOf } from "../../../model/math";
import type { Facts } from "../../diagnosis/fixes";
import { blendOnto } from "../recording/arithmetic";
import { TOLERANCE, writtenChannels } from "../recording/measures";
import type { Recording } from "../recording/format";
import type { DrawStep, Step } from "../recording/history";
import { objectName } from "../recording/names";

/** A warning before it has its fix. */
export interface Finding extends Omit<Warning, "cure"> {
  /** What the fix must know besides the draw's own facts, or in their place. */
  facts?: Facts;
}

/** Gives a finding for each draw that has the fault. */
export type Detector = (steps: Step[], recording: Recording) => Finding[];

/** People count draws from 1. */
export const drawName = ({ index, draw }: DrawStep): string => objectName(draw) ?? `draw ${index + 1}`;

export const inWords = (color: readonly number[]): string =>
  `(${color.map((value) => Number(value.toFixed(2))).join(", ")})`;

/** Alpha counts: black on a clear canvas changes nothing else, and hides the page. */
export const largestGap = (a: Rgba, b: Rgba): number =>
  Math.max(...a.map((value, channel) => Math.abs(value - b[channel])));

export const writesColor = ({ draw, format }: DrawStep): boolean =>
  /[rgb]/.test(writtenChannels(draw.blend, format));

/** How much of each channel of the destination is left under this fragment. */
export function keptOfDest({ draw, pixel, format }: DrawStep, source: Rgba): Rgb {
  // Unclamped, or a bright additive fragment would look opaque.
  const [onBlack, onWhite] = [0, 1].map((level) =>
    blendOnto(draw.blend, { ...format, type: "float" }, source, [level, level, level, pixel.before[3]]),
  );
  return rgbOf((channel) => onWhite[channel] - onBlack[channel]);
}

/** Whether the measured fragment is blended, and lets what lies behind it show. */
export function isSeeThrough(step: DrawStep): boolean {
  const { source } = step.pixel;
  if (!step.draw.blend.enabled || !source || !writesColor(step)) return false;
  return keptOfDest(step, source).some((share) => Math.abs(share) > TOLERANCE);
}
