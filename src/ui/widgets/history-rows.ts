// The rows of a pixel's history, for the lab's scene and for a recording.
import { toByte } from "../../model/math";
import { el, swatch } from "../dom";

export const OUTCOMES = {
  drawn: "drawn",
  "depth-failed": "failed the depth test",
  clipped: "clipped",
  masked: "masked out",
};
/** This many of the last fragments that were drawn start unfolded. */
export const UNFOLDED = 2;

export const counted = (count: number, noun: string): string =>
  `${count ? count.toLocaleString("en") : "No"} ${noun}${count === 1 ? "" : "s"}`;

export function finalColor(color: readonly number[], ...facts: string[]): HTMLElement {
  const bytes = el("strong", { translate: "no" }, `RGBA ${color.map(toByte).join(" ")}`);
  const words = el("div", {}, bytes, el("p", { class: "quiet" }, facts.join(" · ")));
  return el("div", { class: "final" }, swatch(color), words);
}

export type Head = [picture: HTMLElement, title: HTMLElement | string, outcome: string];

/** A deep stack has hundreds of rows, so a row gets its table only when it is unfolded. */
export function foldingRow(
  kind: string,
  open: boolean,
  [picture, title, outcome]: Head,
  table: () => HTMLElement,
): HTMLDetailsElement {
  const head = [picture, el("b", {}, title), el("span", { class: "outcome" }, outcome)];
  const details = el("details", { class: kind, open }, el("summary", { class: "step" }, head));
  const addTable = (): unknown => details.open && details.children.length === 1 && details.append(table());
  details.addEventListener("toggle", addTable);
  addTable();
  return details;
}
