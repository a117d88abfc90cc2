// What happened at a recording's pixel, in order.
import type { Rgba } from "../../../model/math";
import { readsInput } from "../../../model/pipeline/blend";
import { blendShare } from "./arithmetic";
import { areClose } from "./measures";
import type { RecordedDraw, RecordedPixel, RecordedTarget, RecordedTransfer, Recording } from "./format";

/** A draw that covers the pixel. */
export interface DrawStep {
  kind: "draw";
  /** Its place in the recording's `draws`. */
  index: number;
  draw: RecordedDraw;
  pixel: RecordedPixel;
  target: number;
  format: RecordedTarget;
}

export type Step = DrawStep | RecordedTransfer;

export const isDraw = (step: Step): step is DrawStep => step.kind === "draw";

/** The draw that a step is, or comes just before. */
export const placeOf = (step: Step): number => (isDraw(step) ? step.index : step.beforeDraw);

export function historyOf({ draws, transfers, targets }: Recording): Step[] {
  const covering = draws.flatMap((draw, index): DrawStep[] => {
    const { pixel, target } = draw;
    return pixel ? [{ kind: "draw", index, draw, pixel, target, format: targets[target] }] : [];
  });
  // The sort is stable, so a clear stays ahead of its draw.
  return [...transfers, ...covering].sort((a, b) => placeOf(a) - placeOf(b));
}

/** The colour that a step left in its target. Undefined for a clear of depth alone, or of some channels. */
export function colorAfter(step: Step): Rgba | undefined {
  if (step.kind === "clear") return step.writeMask === "rgba" ? step.color : undefined;
  return isDraw(step) ? step.pixel.after : step.after;
}

/** Whether the draw carries the pixel on from another target, as a post-processing pass does. */
export const isPass = ({ pixel }: DrawStep): boolean =>
  pixel.inputs?.some(({ followed }) => followed) ?? false;

/** What the blender should have made of the measured fragment, and whether it did. Null if an input was not measured. */
export function sumOf({ draw, pixel, format }: DrawStep): { expected: Rgba; closes: boolean } | null {
  const { source } = pixel;
  if (!source || readsInput(draw.blend, "source1")) return null;
  const expected = blendShare(draw.blend, format, { ...pixel, source });
  return { expected, closes: areClose(expected, pixel.after, format) };
}
