// Faults that show when the browser lays the canvas over the page.
import { type Rgba, saturate } from "../../../model/math";
import { TOLERANCE } from "../recording/measures";
import { CANVAS, type Recording } from "../recording/format";
import { type DrawStep, type Step, colorAfter, isDraw, isPass, placeOf } from "../recording/history";
import { objectName } from "../recording/names";
import { type Detector, type Finding, inWords } from "./finding";

const isSolid = (color: Rgba): boolean => color[3] >= 1 - TOLERANCE;
const isAboveAlpha = ([red, green, blue, alpha]: Rgba): boolean =>
  saturate(Math.max(red, green, blue)) > alpha + TOLERANCE;

/** Clearing a pixel altogether, or fading colour and alpha alike, is how a hole is cut on purpose. */
const erases = ({ draw: { blend }, pixel: { after } }: DrawStep): boolean =>
  after.every((value) => value === 0) ||
  (blend.enabled && blend.src === "zero" && blend.dst === blend.dstAlpha);

/** The last draw that took alpha from solid to less, if the canvas ends see-through. */
function findLowering(steps: Step[], { canvas, pixel }: Recording): DrawStep | undefined {
  if (!canvas.attributes.alpha || isSolid(pixel.final)) return undefined;
  const lowering = new Map<number, DrawStep>();
  const written = new Set<number>();
  for (const step of steps) {
    const after = colorAfter(step);
    const isFirst = !written.has(step.target);
    if (after) written.add(step.target);
    if (after && (!isDraw(step) || isSolid(after))) lowering.delete(step.target);
    const inputs = isDraw(step) ? step.pixel.inputs?.filter(({ followed }) => followed) : undefined;
    const sources = step.kind === "copy" ? [step.from] : (inputs?.map(({ target }) => target) ?? []);
    const inherited = sources.map((source) => lowering.get(source ?? -1)).find(Boolean);
    if (!after || isSolid(after)) continue;
    if (inherited) lowering.set(step.target, inherited);
    else if (isDraw(step) && isSolid(step.pixel.before) && !erases(step)) {
      // What an unblended pass replaces is no part of the picture, and may be the last frame's.
      const replacesOld = !step.draw.blend.enabled && (isPass(step) || (isFirst && step.target !== CANVAS));
      if (replacesOld) lowering.delete(step.target);
      else lowering.set(step.target, step);
    }
  }
  return lowering.get(CANVAS);
}

function colorAboveAlpha(steps: Step[], recording: Recording): Finding[] {
  const { canvas, pixel, draws, shaders } = recording;
  const { alpha, premultipliedAlpha } = canvas.attributes;
  if (!alpha || !premultipliedAlpha || !isAboveAlpha(pixel.final)) return [];
  const writes = steps.filter((step) => step.target === CANVAS && colorAfter(step));
  const step = writes[writes.findLastIndex((other) => !isAboveAlpha(colorAfter(other)!)) + 1] as
    Step | undefined;
  if (!step) return [];
  const warning = { id: "color-above-alpha", title: "Colour is above alpha" };
  const color = colorAfter(step)!;
  const effect = `${inWords(color)}. The browser takes the canvas as premultiplied, so the excess glows over the page.`;
  if (isDraw(step))
    return [
      { ...warning, cause: `${objectName(step.draw) ?? "This draw"} leaves ${effect}`, draw: step.index },
    ];
  const isThree = shaders.some(({ engine }) => engine === "threejs");
  return [
    {
      ...warning,
      cause: `The ${step.kind === "clear" ? "clear" : "blit"} before the draws leaves ${effect}`,
      ...(draws.length > 0 && { draw: Math.min(placeOf(step), draws.length - 1) }),
      facts: {
        blend: undefined,
        background: color,
        isPass: step.kind === "copy",
        three: isThree ? {} : undefined,
      },
    },
  ];
}

/** Lowered alpha often leaves the colour above it too, and is then the cause of both. */
export const canvasAlpha: Detector = (steps, recording) => {
  const step = findLowering(steps, recording);
  if (!step) return colorAboveAlpha(steps, recording);
  const { blend } = step.draw;
  const how = blend.enabled ? "Its alpha factors lower" : "With blending off, the shader's alpha lowers";
  return [
    {
      id: "backdrop-shows-through",
      title: "The page shows through the canvas",
      cause: `${how} the pixel's alpha from 1 to ${step.pixel.after[3].toFixed(2)}, and the browser lays the canvas over the page by its alpha.`,
      draw: step.index,
    },
  ];
};
