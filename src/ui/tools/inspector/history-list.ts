import { toByte } from "../../../model/math";
import type { Fragment, PixelHistory } from "../../../model/pipeline/pixel-history";
import { el, swatch } from "../../dom";
import { fragmentTable } from "./fragment-table";

const OUTCOMES = { drawn: "drawn", "depth-failed": "failed the depth test", clipped: "clipped" };
/** The last few fragments that were drawn start unfolded. */
const UNFOLDED = 2;

/** Lists a pixel's fragments, and remembers which of them the user has folded or unfolded. */
export class HistoryList {
  private readonly chosen = new Map<string, boolean>();

  forgetFolds(): void {
    this.chosen.clear();
  }

  render({ clear, final, fragments, notes }: PixelHistory, where: string): HTMLElement[] {
    const drawn = fragments.filter(({ outcome }) => outcome === "drawn");
    const unfolded = drawn.slice(-UNFOLDED);
    const count = `${fragments.length || "No"} fragment${fragments.length === 1 ? "" : "s"}`;
    const result = el(
      "div",
      {},
      el("strong", {}, `RGBA ${final.map(toByte).join(" ")}`),
      el("p", { class: "quiet" }, `${where} · ${count}`),
    );
    return [
      el("div", { class: "final" }, swatch(final), result),
      el("div", { class: "step" }, swatch(clear), el("span", {}, "Cleared to the sky colour")),
      ...fragments.map((fragment, index) => this.item(fragment, index, unfolded.includes(fragment))),
      ...notes.map((note) => el("p", { class: "quiet" }, note)),
    ];
  }

  private item(fragment: Fragment, index: number, unfolded: boolean): HTMLElement {
    const id = `${index} ${fragment.object}`;
    const summary = el(
      "summary",
      { class: "step", "data-id": id, click: () => this.chosen.set(id, !details.open) },
      swatch(fragment.outcome === "drawn" ? fragment.after : fragment.source),
      el("b", {}, `${index + 1}. ${fragment.object}`),
      el("span", { class: "outcome" }, OUTCOMES[fragment.outcome]),
    );
    const details = el(
      "details",
      { class: `fragment ${fragment.outcome}`, open: this.chosen.get(id) ?? unfolded },
      summary,
    );
    // A deep stack has hundreds of fragments, so only unfolded ones get their table.
    const addTable = (): unknown =>
      details.open && details.children.length === 1 && details.append(fragmentTable(fragment));
    details.addEventListener("toggle", addTable);
    addTable();
    return details;
  }
}
