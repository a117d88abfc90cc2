import { type ReadonlySignal, computed, signal } from "@preact/signals-core";
import type { Settings } from "../../model/settings/settings";
import { SIDES, type Side } from "../../model/settings/sides";
import { assign, button, el, fill } from "../../ui/dom";
import type { Lab } from "../../ui/lab";
import type { Lifetime } from "../../ui/widgets/widgets";

/** It holds from one API to the next, but not into another experiment. */
const choice = signal<{ side: Side; experiment?: string } | null>(null);

/** Which side of a comparison to write: B, unless that is an experiment's fault. `pinned` is A, while A is chosen. */
export function sideChoice(
  lifetime: Lifetime,
  lab: Lab,
): { chooser: HTMLElement; pinned: ReadonlySignal<Settings | undefined> } {
  const chosen = computed(() => {
    if (choice.value && choice.value.experiment === lab.experiment.value) return choice.value.side;
    return lab.describe("b")?.isFaulty ? "a" : "b";
  });
  const buttons = SIDES.map((side) => {
    const element = button("", () => (choice.value = { side, experiment: lab.experiment.peek() }));
    lifetime.effect(() => {
      const { words = side === "a" ? "pinned" : "the present settings", isFaulty } = lab.describe(side) ?? {};
      fill(element, `${side.toUpperCase()}: ${words}${isFaulty ? " (the fault)" : ""}`);
      assign(element, { "aria-pressed": chosen.value === side });
    });
    return element;
  });
  const chooser = el("div", { class: "buttons", role: "group", "aria-label": "Side to write" }, buttons);
  lifetime.effect(() => (chooser.hidden = !lab.comparison.value));
  return { chooser, pinned: computed(() => (chosen.value === "a" ? lab.comparison.value?.a : undefined)) };
}
