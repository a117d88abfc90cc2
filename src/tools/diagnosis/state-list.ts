// The open program's states, of which one can be tried in the lab's scene.
import { computed } from "@preact/signals-core";
import type { Diagnosis, DiagnosedState } from "../../model/warnings/diagnosis";
import { button, el, fill } from "../../ui/dom";
import type { Lab } from "../../ui/lab";
import type { Lifetime } from "../../ui/widgets/widgets";
import { showsChosenState } from "./open";
import "./diagnosis.css";
import { placesInWords, stateInWords } from "./state-words";

const MOST_SHOWN = 200;

/** It is empty unless a program from `source` is open. `choose` should end in `openDiagnosis`. */
export function stateList(
  lifetime: Lifetime,
  lab: Lab,
  source: Diagnosis["source"],
  choose: (index: number) => void,
): HTMLElement {
  const diagnosis = computed(() => lab.diagnosisFrom(source));
  const states = computed(() => diagnosis.value?.states ?? []);
  const list = el("div", { class: "state-list", role: "group", "aria-label": "States" });
  const remarks = el("p", { class: "quiet" });
  const section = el("section", { class: "states" }, el("h3", {}, "States"), list, remarks);

  const row = ({ name, places, settings, findings }: DiagnosedState, index: number): HTMLElement =>
    button(
      [
        el(
          "span",
          {},
          el("span", { translate: "no" }, name && el("b", {}, `${name} `), stateInWords(settings)),
          Boolean(findings) &&
            el("span", { class: "warning" }, ` · ${findings} finding${findings === 1 ? "" : "s"}`),
        ),
        places.length > 0 && el("span", { class: "places" }, placesInWords(source, places)),
      ],
      () => choose(index),
      { class: "state" },
    );
  // The rows outlive a choice, so that the focus stays on the one that was pressed.
  lifetime.effect(() => {
    section.hidden = states.value.length === 0;
    fill(list, states.value.slice(0, MOST_SHOWN).map(row));
  });
  lifetime.effect(() => {
    const { chosen = null, states: all = [] } = diagnosis.value ?? {};
    const isShown = diagnosis.value && showsChosenState(lab, diagnosis.value);
    for (const [index, element] of [...list.children].entries())
      element.setAttribute("aria-pressed", String(index === chosen));
    fill(
      remarks,
      all.length > MOST_SHOWN && `These are the first ${MOST_SHOWN} of ${all.length}. `,
      chosen === null
        ? "Choose one to try it in the lab's scene."
        : isShown
          ? diagnosis.value?.illustration.remarks.join(" ")
          : [
              "The lab's settings have changed since. ",
              button("Apply again", () => choose(chosen), { class: "link" }),
            ],
    );
  });
  return section;
}
