// A recording's targets in words.
import { CANVAS, type RecordedTarget, type Recording } from "./recording/format";

/** A float target is taken to hold linear light. That affects only its swatches. */
export const isLinear = ({ type }: RecordedTarget): boolean => type !== "unorm";

export const targetName = (target: number): string => (target === CANVAS ? "the canvas" : `target ${target}`);

export function targetInWords({ targets }: Recording, target: number): string {
  const { type, bits, channels, samples, multiple } = targets[target];
  const format = `${type === "srgb" ? "s" : ""}${channels.toUpperCase()}${bits}${type === "float" ? "F" : ""}`;
  const parts = [
    `Into ${targetName(target)}`,
    format,
    samples > 1 && `${samples} samples`,
    multiple && "first attachment",
  ];
  return parts.filter(Boolean).join(" · ");
}
