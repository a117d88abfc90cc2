import { el } from "../../ui/dom";
import { swatchOf } from "../../ui/widgets/sums";
import { fixListing } from "../diagnosis/fix-listing";
import type { Recording } from "./recording/format";

/** A file keeps each trial's lines and its colour at the pixel, and no picture. */
export function savedTrials({ trials = [] }: Recording): HTMLElement | undefined {
  if (trials.length === 0) return undefined;
  const entries = trials.map(({ draw, label, code, after }) =>
    el("li", {}, el("p", {}, swatchOf(after, false), ` ${label}: draw ${draw + 1}`), fixListing({ code })),
  );
  return el(
    "details",
    { class: "untried" },
    el("summary", {}, `Fixes that were tried (${trials.length})`),
    el("p", { class: "quiet" }, "These lines come from the file. Read them before you run them."),
    el("ul", {}, entries),
  );
}
