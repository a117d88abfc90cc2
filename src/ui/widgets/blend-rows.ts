// The blender's arithmetic for one fragment, as rows of a sum.
import { saturate } from "../../model/math";
import {
  type BlendInputs,
  FACTORS,
  type Factor,
  OPERATIONS,
  type Operation,
  blendPixel,
  ignoresFactors,
} from "../../model/pipeline/blend";
import { type ColorPipeline, isEncoded } from "../../model/pipeline/color";
import type { Fragment } from "../../model/pipeline/pixel-history";
import { brief, el } from "../dom";
import { cells, remark, row } from "./sums";

export const isClamped = (color: number[], { format }: ColorPipeline): boolean =>
  format !== "rgba16f" && color.some((value) => Math.abs(value - saturate(value)) > 0.002);

/** The name for colour, and for alpha too where that differs. */
const withAlpha = (color: string, alpha: string): string =>
  color === alpha ? color : `${color} (A: ${alpha})`;

type Blended = Pick<Fragment, "blend" | "source" | "source1" | "before" | "after" | "weight">;

export function blendRows(
  { blend, source, source1, before, after, weight }: Blended,
  pipeline: ColorPipeline,
): HTMLElement[] {
  const linear = isEncoded(pipeline);
  if (weight !== null)
    return [
      remark(`Averaged with weight ${brief(weight, 3)} × alpha`),
      ...(String(before) === String(after) ? [] : [row("sum result", "All laid on", after, linear)]),
    ];
  const mask =
    blend.writeMask === "rgba"
      ? []
      : [remark(`The write mask lets ${blend.writeMask.toUpperCase() || "nothing"} through`)];
  if (!blend.enabled) return [...mask, row("result", "Written", after, linear)];

  const inputs: BlendInputs = { source, source1, dest: before, constant: blend.constant };
  const factorRow = (color: Factor, alpha: Factor): HTMLElement => {
    const values = [0, 1, 2, 3].map((channel) =>
      ignoresFactors(channel < 3 ? blend.op : blend.opAlpha)
        ? null
        : FACTORS[channel < 3 ? color : alpha].value(inputs, channel),
    );
    const nameOf = (name: Factor, op: Operation): string =>
      ignoresFactors(op) ? "ignored" : FACTORS[name].d3d;
    const label = `× ${withAlpha(nameOf(color, blend.op), nameOf(alpha, blend.opAlpha))}`;
    return el("tr", { class: "factor" }, el("th", { scope: "row", colspan: 2 }, label), cells(values));
  };
  const operation = `${withAlpha(OPERATIONS[blend.op].d3d, OPERATIONS[blend.opAlpha].d3d)} gives`;
  const exact = blendPixel(blend, inputs, true);
  // A change of under half a level is lost, which is how a slow fade stalls.
  const stalls = [0, 1, 2].some(
    (channel) =>
      after[channel] === before[channel] &&
      Math.abs(exact[channel] - after[channel]) > 0.001 &&
      source[3] < 0.1,
  );
  const loss = isClamped(exact, pipeline) ? "Stored, clamped" : stalls && "Stored, rounded";
  return [
    factorRow(blend.src, blend.srcAlpha),
    row("", "Destination", before, linear),
    factorRow(blend.dst, blend.dstAlpha),
    ...mask,
    ...(loss
      ? [row("sum", operation, exact, linear), row("result", loss, after, linear)]
      : [row("sum result", operation, after, linear)]),
  ];
}
