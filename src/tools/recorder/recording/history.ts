// What happened at a recording's pixel, in order.
import { type Rgba, rgbaOf, saturate } from "../../../model/math";
import { readsInput } from "../../../model/pipeline/blend";
import { blendShare } from "./arithmetic";
import { areClose } from "./measures";
import {
  CANVAS,
  type RecordedDraw,
  type RecordedPixel,
  type RecordedTarget,
  type RecordedTransfer,
  type Recording,
} from "./format";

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

/** False if the canvas's colour changed between two steps or after the last, so that some draw was not seen. */
export function endsInFinalColor(recording: Recording): boolean {
  const format = recording.targets[CANVAS];
  const steps = historyOf(recording).filter(({ target }) => target === CANVAS);
  const asStored = (color: Rgba): Rgba =>
    rgbaOf((channel) => (format.channels.includes("rgba"[channel]) ? saturate(color[channel]) : 0));
  // The browser empties the canvas between frames, unless the page keeps it.
  const isEmpty = steps.length === 0 && !recording.canvas.attributes.preserveDrawingBuffer;
  let color: Rgba | undefined = isEmpty ? [0, 0, 0, 0] : undefined;
  const leadsTo = (next: Rgba): boolean => !color || areClose(asStored(color), asStored(next), format);
  for (const step of steps) {
    if (isDraw(step) && !leadsTo(step.pixel.before)) return false;
    if (step.kind !== "clear" || step.color) color = colorAfter(step);
  }
  return leadsTo(recording.pixel.final);
}

export const LOAD_EARLIER = "Adding recorder.js before the page's own scripts will help.";

/** What a recording's own contents show was not measured. */
export function gapsOf(recording: Recording): string[] {
  const gaps: string[] = [];
  if (!endsInFinalColor(recording))
    gaps.push(`The history does not end in the pixel's colour, so some draws were not seen. ${LOAD_EARLIER}`);
  if (recording.draws.some(({ inside, pixel }) => inside && pixel))
    gaps.push(
      "A draw inside a query or a transform feedback was not repeated, so its shader's colour is not known.",
    );
  return gaps;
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
