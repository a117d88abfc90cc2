import { computed, signal } from "@preact/signals-core";
import { CODE_TARGETS } from "../../../exchange/code";
import type { Listing } from "../../../exchange/code/text";
import { mapValues } from "../../../model/objects";
import type { Tool } from "../tool";
import { el, fill } from "../../dom";
import { Scope, copyButton, segments } from "../widgets";

const target = signal<keyof typeof CODE_TARGETS>("Direct3D 11");

function listing({ title, code }: Listing): HTMLElement {
  const parts = code.split(/(\/\/.*)/).map((part, index) => {
    if (index % 2 === 0) return part;
    return el("span", { class: /NOT EXPRESSED|UNDEFINED/.test(part) ? "warning" : "quiet" }, part);
  });
  const text = el("pre", { tabindex: 0, role: "group", "aria-label": title }, parts);
  return el(
    "div",
    { class: "listing" },
    el(
      "div",
      { class: "row" },
      el("h3", {}, title),
      copyButton("Copy", () => code, text),
    ),
    text,
  );
}

export const mount: Tool = (body, { lab }) => {
  const scope = new Scope();
  const listings = computed(() => CODE_TARGETS[target.value](lab.settings.value));
  const allCode = computed(() => listings.value.map(({ code }) => code).join());
  const shown = el("div");
  const caveat = el("p", { class: "warning" }, "This is the scene's state. The card on stage has its own.");
  scope.effect(() => (caveat.hidden = !lab.card.value));
  const names = mapValues(CODE_TARGETS, (_, name) => name);
  fill(
    body,
    segments(
      scope,
      "Target",
      names,
      () => target.value,
      (name) => (target.value = name),
    ),
    caveat,
    shown,
  );
  scope.onStop(allCode.subscribe(() => fill(shown, listings.peek().map(listing))));
  return scope.stop;
};
