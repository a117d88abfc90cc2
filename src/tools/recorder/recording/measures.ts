// What measured colours and depths say. The recorder and the lab both use it.
import type { Rgba } from "../../../model/math";
import type { BlendState } from "../../../model/pipeline/blend";
import type { DepthTest, RecordedDraw, RecordedTarget } from "./format";

/** Two measurements within this much are the same colour. */
export const TOLERANCE = 2.5 / 255;

/** The channels that both the mask and the target have. */
export const writtenChannels = ({ writeMask }: BlendState, { channels }: RecordedTarget): string =>
  writeMask.replace(/./g, (channel) => (channels.includes(channel) ? channel : ""));

export const writesDepth = ({ depthWrite, depthTest }: RecordedDraw): boolean =>
  depthWrite && depthTest !== null;

export const areSame = (a: Rgba, b: Rgba): boolean => String(a) === String(b);

/** Whether two colours differ by no more than the target's rounding explains. */
export function areClose(a: Rgba, b: Rgba, { type, bits }: RecordedTarget): boolean {
  const tolerance = (value: number): number => {
    if (type === "float") return Math.max(TOLERANCE, Math.abs(value) * (bits < 16 ? 0.04 : 0.004));
    // Decoding stretches the steps of bright colours.
    return type === "srgb" ? 2 * TOLERANCE : Math.max(TOLERANCE, 1.5 / 2 ** bits);
  };
  return a.every((value, channel) => Math.abs(value - b[channel]) <= tolerance(value));
}

/** The direction in which depth gets nearer under a test: -1 for smaller depths, 1 for reversed depth, and 0 if it does not say. */
export const nearerSign = (test: DepthTest | null): number =>
  test === "less" || test === "lequal" ? -1 : test === "greater" || test === "gequal" ? 1 : 0;

export function passesDepthTest(test: DepthTest, depth: number, stored: number): boolean {
  if (test === "always" || test === "never") return test === "always";
  if (depth === stored) return test.endsWith("equal") && test !== "notequal";
  return test === "notequal" || Math.sign(depth - stored) === nearerSign(test);
}
