// The present state in one API's words, and what does not carry over to it.
import { computed } from "@preact/signals-core";
import { fogFunctionOf, gapsOf, listingsOf } from "./write";
import { API_TITLES } from "../diagnosis/apis/titles";
import type { ExportApi } from "../../model/code-reading";
import type { Listing } from "./write/text";
import { el, fill } from "../../ui/dom";
import type { Lab } from "../../ui/lab";
import { inOwnUnits } from "../diagnosis/open";
import { Lifetime, copyButton } from "../../ui/widgets/widgets";
import { colourLines } from "../../ui/widgets/syntax-colours";
import { pastedIn } from "../code/pasted";
import { sideChoice } from "./side-choice";

/** What a listing needs from the program round it, and would fail without. */
const NEEDS: Partial<Record<ExportApi, string>> = {
  threejs:
    "The material reads a vec4 attribute, litColor, which your geometry must have: the lit colour and its alpha.",
};
const HAS_FOG_STATES: ExportApi[] = ["d3d9", "opengl", "threejs"];

function listing({ title, syntax, code }: Listing): HTMLElement {
  const lines = colourLines(code, syntax).flatMap((line, index) => (index > 0 ? ["\n", ...line] : line));
  const text = el("pre", { translate: "no", tabindex: 0, role: "group", "aria-label": title }, lines);
  const copy = copyButton("Copy", () => code, text);
  return el("div", { class: "listing" }, el("div", { class: "row" }, el("h3", {}, title), copy), text);
}

/** What a translation loses or moves, beside what the listings themselves cannot express. */
function translationRemarks(lab: Lab, api: ExportApi): string[] {
  const { api: from, log } = pastedIn(lab).value ?? {};
  const { states = [], chosen = null, source, illustration } = lab.diagnosis.value ?? {};
  if (!from || !log || chosen === null || source !== "code") return [];
  const movesFog =
    states[chosen].settings.fog?.enabled &&
    HAS_FOG_STATES.some((each) => each === from) &&
    !HAS_FOG_STATES.includes(api);
  return [
    from === api
      ? "This is the lab's whole state. The fix for your own code is under Import."
      : `From ${API_TITLES[from]} to ${API_TITLES[api]}. What your code leaves unset is written as the lab has it.`,
    log.unread.size > 0 || log.problems.some(({ kind }) => kind !== "never-enabled")
      ? "Where a line could not be read, the lab's own value stands in."
      : "",
    movesFog ? `${API_TITLES[api]} has no fog states, so your fog moves into the shaders.` : "",
    ...((!inOwnUnits(lab) && illustration?.remarks) || []),
  ].filter(Boolean);
}

export function mountListings(holder: HTMLElement, lab: Lab, api: ExportApi): () => void {
  const lifetime = new Lifetime();
  const { chooser, pinned } = sideChoice(lifetime, lab);
  const written = computed(() => {
    const settings = pinned.value ?? inOwnUnits(lab) ?? lab.settings.value;
    return { fog: fogFunctionOf(api, settings), program: listingsOf(api, settings) };
  });
  // Orbiting changes the settings, and not the code.
  const allCode = computed(() => JSON.stringify(written.value));
  const [remarks, shown] = [el("p", { class: "quiet" }), el("div")];
  const caveat = el("p", { class: "warning" }, "This is the scene's state. The open card has its own.");
  const fold = el("details", { class: "folded-code" });
  const title = el("summary", {}, "The states, and the whole program");
  lifetime.effect(() => (caveat.hidden = !lab.card.value));
  lifetime.effect(() =>
    fill(remarks, [NEEDS[api], ...(pinned.value ? [] : translationRemarks(lab, api))].join(" ").trim()),
  );
  lifetime.onStop(
    allCode.subscribe(() => {
      const { fog, program } = written.peek();
      const gaps = gapsOf(program).map((gap) =>
        el("li", { class: "noted" }, el("b", {}, "Not supported: "), gap),
      );
      const whole = program.map(listing);
      fill(
        shown,
        gaps.length > 0 && el("ul", { class: "findings" }, gaps),
        fog ? [listing(fog), fill(fold, title, whole)] : whole,
      );
    }),
  );
  fill(holder, chooser, caveat, remarks, shown);
  return lifetime.stop;
}
