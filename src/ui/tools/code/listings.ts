// The present state in one API's words, and what does not carry over to it.
import { computed } from "@preact/signals-core";
import { gapsOf, listingsOf } from "../../../exchange/code";
import { API_TITLES } from "../../../exchange/code/names/titles";
import type { ExportApi } from "../../../exchange/code/public";
import type { Listing } from "../../../exchange/code/write/text";
import { type Child, el, fill } from "../../dom";
import type { Lab } from "../../lab";
import { Scope, copyButton } from "../widgets";
import { colourLines } from "./colours";
import { pasted } from "./pasted";

const HAS_FOG_STATES: ExportApi[] = ["d3d9", "opengl", "threejs"];

function listing({ title, syntax, code }: Listing): HTMLElement {
  const lines = colourLines(code, syntax).flatMap((line, index) => (index > 0 ? ["\n", ...line] : line));
  const text = el("pre", { tabindex: 0, role: "group", "aria-label": title }, lines);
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

/** What a translation loses or moves, beside what the listings themselves cannot express. */
function translationRemarks(api: ExportApi): string[] {
  const { api: from, findings } = pasted.value ?? {};
  if (!from || !findings || from === api) return [];
  const faults = findings.problems.length;
  return [
    `From ${API_TITLES[from]} to ${API_TITLES[api]}. What your code leaves unset is written as the lab has it, and lines that were passed over are left behind.`,
    faults > 0 ? "Where a line could not be read, the lab's own value stands in." : "",
    findings.changes["fog.enabled"] && !HAS_FOG_STATES.includes(api)
      ? `${API_TITLES[api]} has no fog states, so your fog moves into the shaders.`
      : "",
  ].filter(Boolean);
}

export function mountListings(holder: HTMLElement, lab: Lab, api: ExportApi): () => void {
  const scope = new Scope();
  const listings = computed(() => listingsOf(api, lab.settings.value));
  const allCode = computed(() => listings.value.map(({ code }) => code).join());
  const [remarks, shown] = [el("p", { class: "quiet" }), el("div")];
  const caveat = el("p", { class: "warning" }, "This is the scene's state. The card on stage has its own.");
  scope.effect(() => (caveat.hidden = !lab.card.value));
  scope.effect(() => fill(remarks, translationRemarks(api).join(" ")));
  const losses = (): Child => {
    const gaps = gapsOf(listings.peek());
    const items = gaps.map((gap) => el("li", { class: "noted" }, el("b", {}, "Does not carry over: "), gap));
    return gaps.length > 0 && el("ul", { class: "findings" }, items);
  };
  scope.onStop(allCode.subscribe(() => fill(shown, losses(), listings.peek().map(listing))));
  fill(holder, caveat, remarks, shown);
  return scope.stop;
}
