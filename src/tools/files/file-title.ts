import { button, el } from "../../ui/dom";

/** A file's name, the facts that apply to it, and a way to be rid of it. */
export const fileTitle = (name: string, facts: (string | undefined)[], remove: () => void): HTMLElement =>
  el(
    "div",
    { class: "own-title" },
    el(
      "div",
      { class: "row" },
      el("h3", { class: "own-name", title: name, translate: "no" }, name),
      button("Remove", remove, { class: "link", "aria-label": `Remove ${name}` }),
    ),
    el("p", { class: "quiet" }, facts.filter(Boolean).join(" · ")),
  );
