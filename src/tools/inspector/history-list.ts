import { toByte } from "../../model/math";
import { type ColorPipeline, isEncoded, showsAsStored } from "../../model/pipeline/color";
import type { Fragment, PixelHistory } from "../../model/pipeline/pixel-history";
import { el, swatch } from "../../ui/dom";
import { displayTable } from "./display-table";
import { fragmentTable } from "./fragment-table";
import { swatchOf } from "./sums";

const OUTCOMES = {
  drawn: "drawn",
  "depth-failed": "failed the depth test",
  clipped: "clipped",
  masked: "masked out",
};
/** The last few fragments that were drawn start unfolded. */
const UNFOLDED = 2;

/** Lists a pixel's fragments, and remembers which of them the user has folded or unfolded. */
export class HistoryList {
  private readonly chosen = new Map<string, boolean>();

  forgetFolds(): void {
    this.chosen.clear();
  }

  render(history: PixelHistory, where: string): HTMLElement[] {
    const { clear, final, fragments, notes, path } = history;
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
      el(
        "div",
        { class: "step" },
        swatchOf(clear, isEncoded(path)),
        el("span", {}, "Cleared to the sky colour"),
      ),
      ...fragments.map((fragment, index) => this.item(fragment, index, unfolded.includes(fragment), path)),
      ...(showsAsStored(path)
        ? []
        : [
            this.fold(
              "display",
              "display",
              true,
              [swatch(final), el("b", {}, "To the screen"), el("span", { class: "outcome" }, path.format)],
              () => displayTable(history),
            ),
          ]),
      ...notes.map((note) => el("p", { class: "quiet" }, note)),
    ];
  }

  private item(fragment: Fragment, index: number, unfolded: boolean, path: ColorPipeline): HTMLElement {
    const { object, outcome, after, source } = fragment;
    const head = [
      swatchOf(outcome === "drawn" ? after : source, isEncoded(path)),
      el("b", {}, `${index + 1}. ${object}`),
      el("span", { class: "outcome" }, OUTCOMES[outcome]),
    ];
    return this.fold(`${index} ${object}`, `fragment ${outcome}`, unfolded, head, () =>
      fragmentTable(fragment, path),
    );
  }

  private fold(
    id: string,
    kind: string,
    unfolded: boolean,
    head: HTMLElement[],
    table: () => HTMLElement,
  ): HTMLElement {
    const summary = el(
      "summary",
      { class: "step", "data-id": id, click: () => this.chosen.set(id, !details.open) },
      head,
    );
    const details = el("details", { class: kind, open: this.chosen.get(id) ?? unfolded }, summary);
    // A deep stack has hundreds of fragments, so only unfolded ones get their table.
    const addTable = (): unknown => details.open && details.children.length === 1 && details.append(table());
    details.addEventListener("toggle", addTable);
    addTable();
    return details;
  }
}
