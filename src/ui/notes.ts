import { computed, signal } from "@preact/signals-core";
import { type Diagnostic, diagnose } from "../model/lessons/notes";
import { button, byId, closeButton, el, fill } from "./dom";
import type { Lab } from "./lab";
import type { LiveView } from "./stage/live-view";
import { attempt } from "./notices";

/** Shows the diagnostics. One that is dismissed stays away until its cause has gone and come again. */
export function mountNotes(lab: Lab, view: LiveView): void {
  const dismissed = signal<string[]>([]);
  const all = computed(() => (lab.card.value ? [] : diagnose(lab.settings.value, view.features.value)));
  const shown = computed(() => all.value.filter(({ id }) => !dismissed.value.includes(id)));
  const wording = computed(() => shown.value.map(({ title, cause }) => title + cause).join());

  const cure = (id: string): void => {
    const patch = all.peek().find((note) => note.id === id)?.cure?.patch;
    if (patch) attempt(() => lab.patch(patch));
  };
  const render = ({ id, title, cause, cure: remedy }: Diagnostic): HTMLElement =>
    el(
      "div",
      { class: "notice card note", "data-id": id },
      el(
        "div",
        {},
        el("strong", {}, title),
        el("p", {}, cause, " ", remedy && button(remedy.label, () => cure(id), { class: "link" })),
      ),
      closeButton(`Dismiss: ${title}`, () => (dismissed.value = [...dismissed.peek(), id])),
    );

  all.subscribe((notes) => {
    const stillTrue = dismissed.peek().filter((id) => notes.some((note) => note.id === id));
    if (stillTrue.length < dismissed.peek().length) dismissed.value = stillTrue;
  });
  // Rebuilt only when the words change, or screen readers would repeat them all through a drag.
  wording.subscribe(() => fill(byId("notes"), shown.peek().map(render)));
}
