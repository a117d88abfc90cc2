import { type ReadonlySignal, computed, signal } from "@preact/signals-core";
import type { Warning } from "../../model/warnings";
import { button, byId, closeButton, el, fill } from "../dom";
import type { Lab } from "../lab";
import { attempt } from "../notices";

const nameOf = ({ id, draw }: Warning): string => `${id} ${draw}`;

/** Shows the gravest warning, and folds the rest. One that is dismissed stays away until its cause has gone and come again. */
export function mountWarningList(lab: Lab, all: ReadonlySignal<Warning[]>): void {
  const dismissed = signal<string[]>([]);
  const shown = computed(() => all.value.filter((warning) => !dismissed.value.includes(nameOf(warning))));
  const wording = computed(() =>
    shown.value.map(({ title, cause, cure }) => [title, cause, cure?.label]).join(),
  );

  const render = (warning: Warning): HTMLElement => {
    const { id, title, cause, cure } = warning;
    // A fix's figures may have changed since its words did.
    const applyFix = (): void =>
      attempt(() =>
        lab.patch(all.peek().find((other) => nameOf(other) === nameOf(warning))?.cure?.patch ?? {}),
      );
    return el(
      "div",
      { class: "notice box note", "data-id": id },
      el(
        "div",
        {},
        el("strong", {}, title),
        el(
          "p",
          {},
          `${cause} `,
          warning.assumes &&
            button("See your code, and the fix.", () => (lab.tool.value = "paste"), { class: "link" }),
          warning.file !== undefined &&
            button("See your files.", () => (lab.tool.value = "files"), { class: "link" }),
          " ",
          cure && "Fix: ",
          cure && button(cure.label, applyFix, { class: "link" }),
        ),
      ),
      closeButton(`Dismiss: ${title}`, () => (dismissed.value = [...dismissed.peek(), nameOf(warning)])),
    );
  };

  all.subscribe((warnings) => {
    const stillTrue = dismissed.peek().filter((name) => warnings.some((warning) => nameOf(warning) === name));
    if (stillTrue.length < dismissed.peek().length) dismissed.value = stillTrue;
  });
  const fold = el("details", { class: "more-warnings" });
  // Rebuilt only when the words change, or screen readers would repeat them all through a drag.
  wording.subscribe(() => {
    const [first, ...rest] = shown.peek().map(render);
    const count = `${rest.length} more warning${rest.length > 1 ? "s" : ""}`;
    fill(byId("notes"), first, rest.length > 0 && fill(fold, el("summary", { class: "box" }, count), rest));
  });
}
