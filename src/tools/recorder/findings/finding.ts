// What the checks on a recording share.
import type { Warning } from "../../../model/warnings/warning";
import { type Rgb, type Rgba, rgbOf } from "../../../model/math";
import type { Facts } from "../../diagnosis/fixes";
import { blendOnto } from "../recording/arithmetic";
import { TOLERANCE, nearerSign, writtenChannels } from "../recording/measures";
import type { Recording } from "../recording/format";
import type { DrawStep, Step } from "../recording/history";
import { objectName } from "../recording/names";

/** A warning before it has its fix. */
export interface Finding extends Omit<Warning, "cure"> {
  /** What the fix must know besides the draw's own facts, or in their place. */
  facts?: Facts;
  /** Whether the fault changes what the pixel shows. By default it does unless a later draw covers this one. */
  shows?: boolean;
}

/** Gives a finding for each draw that has the fault. */
export type Detector = (steps: Step[], recording: Recording) => Finding[];

/** People count draws from 1. */
export const drawName = ({ index, draw }: DrawStep): string => objectName(draw) ?? `draw ${index + 1}`;

export const inWords = (color: readonly number[]): string =>
  `(${color.map((value) => Number(value.toFixed(2))).join(", ")})`;

/** Alpha counts where both have it: black on a clear canvas changes nothing else, and hides the page. */
export const largestGap = (a: Rgb | Rgba, b: Rgb | Rgba): number =>
  Math.max(...a.slice(0, b.length).map((value, channel) => Math.abs(value - b[channel])));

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

/** Grows with a fragment's distance, and in proportion to it under a perspective whose far plane is at infinity. */
export const remoteness = ({ draw, pixel }: DrawStep, depth = pixel.depth ?? NaN): number =>
  1 / (nearerSign(draw.depthTest) > 0 ? depth : 1 - depth);
