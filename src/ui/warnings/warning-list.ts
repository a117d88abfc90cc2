import { type ReadonlySignal, computed, signal } from "@preact/signals-core";
import type { Diagnostic } from "../../model/warnings";
import { button, byId, closeButton, el, fill } from "../dom";
import type { Lab } from "../lab";
import { attempt } from "../notices";

const nameOf = ({ id, draw }: Diagnostic): string => `${id} ${draw}`;

/** Shows the gravest note, and folds the rest. One that is dismissed stays away until its cause has gone and come again. */
export function mountNoteList(lab: Lab, all: ReadonlySignal<Diagnostic[]>): void {
  const dismissed = signal<string[]>([]);
  const shown = computed(() => all.value.filter((note) => !dismissed.value.includes(nameOf(note))));
  const wording = computed(() =>
    shown.value.map(({ title, cause, cure }) => [title, cause, cure?.label]).join(),
  );

  const render = (note: Diagnostic): HTMLElement => {
    const { id, title, cause, cure } = note;
    // A cure's figures may have changed since its words did.
    const applyCure = (): void =>
      attempt(() => lab.patch(all.peek().find((other) => nameOf(other) === nameOf(note))?.cure?.patch ?? {}));
    return el(
      "div",
      { class: "notice card note", "data-id": id },
      el(
        "div",
        {},
        el("strong", {}, title),
        el(
          "p",
          {},
          `${cause} `,
          note.assumes &&
            button("See your code, and the fix.", () => (lab.tool.value = "paste"), { class: "link" }),
          /^(texture-|blend-o)/.test(id) &&
            button("See your files.", () => (lab.tool.value = "files"), { class: "link" }),
          " ",
          cure && "Fix: ",
          cure && button(cure.label, applyCure, { class: "link" }),
        ),
      ),
      closeButton(`Dismiss: ${title}`, () => (dismissed.value = [...dismissed.peek(), nameOf(note)])),
    );
  };

  all.subscribe((notes) => {
    const stillTrue = dismissed.peek().filter((name) => notes.some((note) => nameOf(note) === name));
    if (stillTrue.length < dismissed.peek().length) dismissed.value = stillTrue;
  });
  const fold = el("details", { class: "more-notes" });
  // Rebuilt only when the words change, or screen readers would repeat them all through a drag.
  wording.subscribe(() => {
    const [first, ...rest] = shown.peek().map(render);
    const count = `${rest.length} more warning${rest.length > 1 ? "s" : ""}`;
    fill(byId("notes"), first, rest.length > 0 && fill(fold, el("summary", { class: "card" }, count), rest));
  });
}
