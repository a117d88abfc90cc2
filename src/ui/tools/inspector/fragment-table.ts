// One fragment's arithmetic, set as a sum on paper: a column for each channel, a row for each step.
import {
  type BlendInputs,
  FACTORS,
  type Factor,
  OPERATIONS,
  type Operation,
  ignoresFactors,
} from "../../../model/pipeline/blend";
import type { Fragment } from "../../../model/pipeline/pixel-history";
import { type Child, brief, el, swatch } from "../../dom";

const FOG_TARGETS = { mix: "Fog colour", ramp: "Black", "blend-aware": "Fog target" };

const cells = (values: readonly (number | null)[]): HTMLElement[] =>
  [0, 1, 2, 3].map((channel) => el("td", {}, values[channel]?.toFixed(3)));

const row = (kind: string, label: string, color: readonly number[]): HTMLElement =>
  el("tr", { class: kind }, el("th", { scope: "row" }, label), el("td", {}, swatch(color)), cells(color));

const remark = (...content: Child[]): HTMLElement =>
  el("tr", { class: "remark" }, el("td", { colspan: 6 }, content));

function fogRows({ fog, distance, fogFactor, fogTarget, source }: Fragment): HTMLElement[] {
  if (!fog.enabled) return [];
  const f = el("b", {}, `f = ${fogFactor.toFixed(3)}`);
  const measured = `Distance ${brief(distance, fog.distance === "device" ? 5 : 4)}`;
  const origin =
    fog.formula === "supplied"
      ? "The vertices supply "
      : fog.stage === "vertex"
        ? `${measured}. The vertices give `
        : `${measured} → `;
  return [
    remark(origin, f, `, so ${Math.round(100 * (1 - fogFactor))}% fog`),
    row("", FOG_TARGETS[fog.apply], fogTarget),
    row("sum", "Mixed by f", source),
  ];
}

/** The name for colour, and for alpha too where that differs. */
const withAlpha = (color: string, alpha: string): string =>
  color === alpha ? color : `${color} (A: ${alpha})`;

function blendRows({ blend, source, source1, before, after, weight }: Fragment): HTMLElement[] {
  if (weight !== null)
    return [
      remark(`Averaged with weight ${brief(weight, 3)} × alpha`),
      ...(String(before) === String(after) ? [] : [row("sum result", "All laid on", after)]),
    ];
  const mask =
    blend.writeMask === "rgba"
      ? []
      : [remark(`The write mask lets ${blend.writeMask.toUpperCase() || "nothing"} through`)];
  if (!blend.enabled) return [...mask, row("result", "Written", after)];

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
  const operation = withAlpha(OPERATIONS[blend.op].d3d, OPERATIONS[blend.opAlpha].d3d);
  return [
    factorRow(blend.src, blend.srcAlpha),
    row("", "Already there", before),
    factorRow(blend.dst, blend.dstAlpha),
    ...mask,
    row("sum result", `${operation} gives`, after),
  ];
}

const FATES = {
  "depth-failed": (fragment: Fragment) =>
    `Its depth, ${fragment.depth.toFixed(5)}, is not less than the depth buffer's`,
  clipped: () => "Its texture's alpha is under the cutoff, so it is dropped",
};

export function fragmentTable(fragment: Fragment): HTMLElement {
  const head = el(
    "tr",
    {},
    el("td", { colspan: 2 }),
    ["R", "G", "B", "A"].map((name) => el("th", { scope: "col" }, name)),
  );
  const end =
    fragment.outcome === "drawn" ? blendRows(fragment) : [remark(FATES[fragment.outcome](fragment))];
  return el(
    "table",
    { class: "sums" },
    el("thead", {}, head),
    el("tbody", {}, row("", "Lit colour", fragment.lit), fogRows(fragment), end),
  );
}
