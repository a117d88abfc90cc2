import { isEncoded, showsAsStored } from "../../model/pipeline/color";
import type { PixelHistory } from "../../model/pipeline/pixel-history";
import { el, swatch } from "../../ui/dom";
import {
  type Head,
  OUTCOMES,
  UNFOLDED,
  counted,
  finalColor,
  foldingRow,
} from "../../ui/widgets/history-rows";
import { swatchOf } from "../../ui/widgets/sums";
import { displayTable } from "./display-table";
import { fragmentTable } from "./fragment-table";

/** Lists a pixel's fragments, and remembers which of them the user has folded or unfolded. */
export class HistoryList {
  private readonly chosen = new Map<string, boolean>();

  forgetFolds(): void {
    this.chosen.clear();
  }

  render(history: PixelHistory, where: string): HTMLElement[] {
    const { clear, final, fragments, notes, path } = history;
    const linear = isEncoded(path);
    const unfolded = fragments.filter(({ outcome }) => outcome === "drawn").slice(-UNFOLDED);
    const rows = fragments.map((fragment, index) => {
      const { object, outcome, after, source } = fragment;
      const color = swatchOf(outcome === "drawn" ? after : source, linear);
      const head: Head = [color, `${index + 1}. ${object}`, OUTCOMES[outcome]];
      const table = (): HTMLElement => fragmentTable(fragment, path);
      return this.row(`${index} ${object}`, `fragment ${outcome}`, unfolded.includes(fragment), head, table);
    });
    const display: Head = [swatch(final), "To the screen", path.format];
    if (!showsAsStored(path))
      rows.push(this.row("display", "display", true, display, () => displayTable(history)));
    return [
      finalColor(final, where, counted(fragments.length, "fragment")),
      el("div", { class: "step" }, swatchOf(clear, linear), el("span", {}, "Cleared to the sky colour")),
      ...rows,
      ...notes.map((note) => el("p", { class: "quiet" }, note)),
    ];
  }

  private row(id: string, kind: string, open: boolean, head: Head, table: () => HTMLElement): HTMLElement {
    const details = foldingRow(kind, this.chosen.get(id) ?? open, head, table);
    const summary = details.querySelector("summary")!;
    summary.dataset.id = id;
    summary.addEventListener("click", () => this.chosen.set(id, !details.open));
    return details;
  }
}
