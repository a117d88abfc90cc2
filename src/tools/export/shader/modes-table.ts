import { signal } from "@preact/signals-core";
import { messageOf } from "../../../model/errors";
import { MODES } from "../../../model/settings/modes";
import { assign, brief, button, el, fill } from "../../../ui/dom";
import type { ToolContext } from "../../../ui/dock/tool";
import type { Lifetime } from "../../../ui/widgets/widgets";
import { ROUNDS, timeModes } from "./mode-timer";

export interface ModeFacts {
  /** The defines that differ between the modes. */
  defines: string;
  lines: number;
}

/** The three modes side by side: what is switched on, how much code that leaves, and what a frame costs here. */
export function modesTable(lifetime: Lifetime, context: ToolContext, facts: () => ModeFacts[]): HTMLElement {
  const times = signal<number[]>([]);
  const status = el("span", { class: "quiet", role: "status" });
  const run = async (): Promise<void> => {
    assign(start, { "aria-disabled": true });
    times.value = [];
    try {
      const { width, height } = context.view.size.peek();
      times.value = await timeModes(context, (round) => fill(status, `Round ${round + 1} of ${ROUNDS}…`));
      fill(status, `Whole frames at ${width}×${height}, each read back. Medians of ${ROUNDS}.`);
    } catch (error) {
      fill(status, messageOf(error));
    }
    assign(start, { "aria-disabled": undefined });
  };
  const start: HTMLElement = button(
    "Time the three modes",
    () => start.hasAttribute("aria-disabled") || void run(),
  );

  const rows = el("tbody");
  const row = ({ defines, lines }: ModeFacts, index: number): HTMLElement => {
    const time = times.value.at(index);
    const { digit, label } = MODES[index];
    const texts = [
      `${digit} ${label}`,
      defines,
      String(lines),
      time === undefined ? "–" : `${brief(time, 3)} ms`,
    ];
    const cells = texts.map((text) => el("td", {}, text));
    return el("tr", {}, cells);
  };
  lifetime.effect(() => fill(rows, facts().map(row)));
  const head = ["Mode", "Compiled with", "Lines", "Frame"].map((name) => el("th", { scope: "col" }, name));
  return el(
    "div",
    { class: "modes-table" },
    el("table", { class: "list" }, el("thead", {}, el("tr", {}, head)), rows),
    el("div", { class: "row" }, start, status),
  );
}
