// The open program's findings, each with its fix as code, and under them the notes that rest on a guess.
import { computed } from "@preact/signals-core";
import type { Diagnostic } from "../../model/warnings";
import { type Program, isFinding } from "../../model/warnings/diagnosis";
import { button, el, fill } from "../../ui/dom";
import type { Lab } from "../../ui/lab";
import { attempt } from "../../ui/notices";
import type { Scope } from "../../ui/widgets/widgets";
import { fixListing } from "./fix-listing";
import "./diagnosis.css";
import { placesInWords } from "./state-words";

interface Actions {
  /** Brings a line or a draw into view. */
  show(place: number): void;
  /** Shows the cure in the lab's scene. The default applies its patch. */
  tryCure?(note: Diagnostic): void;
}

/** It is empty unless the open program is from `source` and has notes. */
export function findingList(
  scope: Scope,
  lab: Lab,
  source: Program["source"],
  actions: Actions,
): HTMLElement {
  const notes = computed(() => (lab.program.value?.source === source ? lab.program.value.notes : null));
  const entry = (note: Diagnostic): HTMLElement => {
    const { id, title, cause, cure } = note;
    const place = source === "code" ? note.line : note.draw;
    const tryCure = (): void =>
      attempt(() => (actions.tryCure ? actions.tryCure(note) : lab.patch(cure?.patch ?? {})));
    const fix = cure?.code && fixListing(cure);
    return el(
      "li",
      { class: isFinding(note) ? "finding" : "question", "data-id": id },
      el("strong", {}, title),
      el(
        "p",
        {},
        `${cause} `,
        place !== undefined &&
          button(placesInWords(source, [place]), () => actions.show(place), { class: "link" }),
      ),
      cure && el("p", {}, `Fix: ${cure.label}. `, button("Try it here", tryCure, { class: "link" })),
      fix && (isFinding(note) ? fix : el("details", {}, el("summary", {}, "As code"), fix)),
    );
  };
  const group = (title: string, members: Diagnostic[]): HTMLElement[] =>
    members.length > 0 ? [el("h3", {}, title), el("ul", { "aria-label": title }, members.map(entry))] : [];

  const section = el("section", { class: "program-notes" });
  scope.effect(() => {
    const all = notes.value ?? [];
    section.hidden = all.length === 0;
    const questions = all.filter((note) => !isFinding(note));
    fill(section, group("Findings", all.filter(isFinding)), group("Questions", questions));
  });
  return section;
}
