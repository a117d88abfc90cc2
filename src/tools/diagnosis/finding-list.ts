// The open program's findings, each with its fix as code, and under them the warnings that rest on a guess.
import { computed } from "@preact/signals-core";
import type { Warning } from "../../model/warnings";
import { type Diagnosis, isFinding } from "../../model/warnings/diagnosis";
import { type Child, button, el, fill } from "../../ui/dom";
import type { Lab } from "../../ui/lab";
import { attempt } from "../../ui/notices";
import type { Lifetime } from "../../ui/widgets/widgets";
import { fixListing } from "./fix-listing";
import "./diagnosis.css";
import { placesInWords } from "./state-words";

interface Actions {
  /** Brings a line or a draw into view. */
  show(place: number): void;
  /** The words of the button that does so. The default is the place's number. */
  label?(place: number): string | undefined;
  /** Shows the fix in the lab's scene. The default applies its patch. */
  tryFix?(warning: Warning): void;
  /** What else can be done about a warning. */
  more?(warning: Warning): Child;
}

const placeholderNote = (names: string[] = []): Child =>
  names.length > 0 &&
  el(
    "p",
    {},
    "Put your own name in place of ",
    names.flatMap((name, at) => [at > 0 && ", ", el("code", { translate: "no" }, name)]),
    ".",
  );

/** It is empty unless a program from `source` is open and has warnings. */
export function findingList(
  lifetime: Lifetime,
  lab: Lab,
  source: Diagnosis["source"],
  actions: Actions,
): HTMLElement {
  const warnings = computed(() => lab.diagnosisFrom(source)?.warnings);
  const entry = (warning: Warning): HTMLElement => {
    const { id, title, cause, cure } = warning;
    const place = source === "code" ? warning.line : warning.draw;
    const tryFix = (): void =>
      attempt(() => (actions.tryFix ? actions.tryFix(warning) : lab.patch(cure?.patch ?? {})));
    const fix = cure?.code && [fixListing(cure), placeholderNote(cure.placeholders)];
    return el(
      "li",
      { class: isFinding(warning) ? "finding" : "question", "data-id": id },
      el("strong", {}, title),
      el(
        "p",
        {},
        `${cause} `,
        place !== undefined &&
          button(actions.label?.(place) ?? placesInWords(source, [place]), () => actions.show(place), {
            class: "link",
          }),
      ),
      cure &&
        el(
          "p",
          {},
          `Fix: ${cure.label}. `,
          cure.tried && "It was tried on your page, and ends this finding. ",
          Object.keys(cure.patch).length > 0 && button("Try it here", tryFix, { class: "link" }),
        ),
      fix && (isFinding(warning) ? fix : el("details", {}, el("summary", {}, "As code"), fix)),
      actions.more?.(warning),
    );
  };
  const group = (title: string, members: Warning[]): HTMLElement[] =>
    members.length > 0 ? [el("h3", {}, title), el("ul", { "aria-label": title }, members.map(entry))] : [];

  const section = el("section", { class: "diagnosis-warnings" });
  lifetime.effect(() => {
    const all = warnings.value ?? [];
    section.hidden = all.length === 0;
    const questions = all.filter((warning) => !isFinding(warning));
    fill(section, group("Findings", all.filter(isFinding)), group("Questions", questions));
  });
  return section;
}
