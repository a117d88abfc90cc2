// Arithmetic set as a sum on paper: a column for each channel, a row for each step.
import { encodeSrgb } from "../../model/pipeline/color";
import { type Child, el, swatch } from "../dom";

/** Three decimals while they fit. A value outside 0..1 is marked, since no 8-bit target could hold it. */
function cell(value: number | null | undefined): HTMLElement {
  if (value === null || value === undefined) return el("td");
  const size = Math.abs(value);
  const text = value.toFixed(size < 10 ? 3 : size < 1000 ? 1 : 0).replace("-", "−");
  return el("td", { class: value > 1.0005 || value < -0.0005 ? "beyond" : undefined }, text);
}

export const cells = (values: readonly (number | null)[]): HTMLElement[] =>
  [0, 1, 2, 3].map((channel) => cell(values[channel]));

/** Linear light is encoded first, so that its swatch looks as it will on screen. */
export const swatchOf = (color: readonly number[], linear: boolean): HTMLElement =>
  swatch(linear ? color.map(encodeSrgb) : color);

export const row = (kind: string, label: string, color: readonly number[], linear: boolean): HTMLElement =>
  el(
    "tr",
    { class: kind },
    el("th", { scope: "row" }, label),
    el("td", {}, swatchOf(color, linear)),
    cells(color),
  );

export const remark = (...content: Child[]): HTMLElement =>
  el("tr", { class: "remark" }, el("td", { colspan: 6 }, content));

export function sums(...rows: (HTMLElement | false)[]): HTMLElement {
  const channels = ["R", "G", "B", "A"].map((name) => el("th", { scope: "col", translate: "no" }, name));
  const head = el("tr", {}, el("td", { colspan: 2 }), channels);
  return el("table", { class: "sums" }, el("thead", {}, head), el("tbody", {}, rows));
}
