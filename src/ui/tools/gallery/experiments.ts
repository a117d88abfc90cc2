// The Experiments tool: the present experiment's text, and the gallery to choose one from.
import {
  type Experiment,
  SHELVES,
  experimentsOn,
  findExperiment,
  setupOf,
  wordsForB,
} from "../../../model/lessons/experiments";
import { button, el, fill } from "../../dom";
import type { Lab } from "../../lab";
import type { Tool } from "../tool";
import { Scope, copyButton } from "../widgets";
import { createGallery } from "./gallery";
import "./lesson.css";

async function carryOn(lab: Lab, tool: "inspector" | "shaders"): Promise<void> {
  if (tool === "shaders") (await import("../code/code")).showShaders(lab);
  else lab.tool.value = tool;
}

function explanation(
  lab: Lab,
  { id, title, text, sides, tryThis, next }: Experiment,
  b: Node,
): HTMLElement[] {
  const side = (letter: string, words: Node | string): HTMLElement =>
    el("span", {}, el("b", {}, `${letter} `), words);
  const href = new URL(`?experiment=${id}`, location.href).href;
  const link = el("a", { class: "link quiet", href }, `?experiment=${id}`);
  return [
    el("h3", {}, title),
    el("p", {}, text),
    ...(sides ? [el("p", { class: "sides" }, side("A", sides.a), side("B", b))] : []),
    el(
      "p",
      {},
      el("b", {}, "Try: "),
      tryThis,
      " ",
      next && button(next.label, () => void carryOn(lab, next.tool), { class: "link" }),
    ),
    el(
      "p",
      { class: "row" },
      link,
      copyButton("Copy link", () => href, link),
    ),
  ];
}

export const mount: Tool = (body, context) => {
  const { lab } = context;
  const scope = new Scope();
  const choose = (experiment: Experiment): void => lab.load(setupOf(experiment, lab.settings.peek()));
  const gallery = createGallery(body, scope, context, choose);

  // These stay as the text changes, and so keep the focus.
  let neighbours: (Experiment | undefined)[] = [];
  const go = (to?: Experiment): void => (to ? choose(to) : gallery.open());
  const back = button("‹ Back", () => go(neighbours[0]), { "aria-label": "Back" });
  const next = button("Next ›", () => go(neighbours[1]), { class: "button primary", "aria-label": "Next" });
  const place = el("span", { class: "quiet" });
  const lesson = el("div", { class: "lesson", "aria-live": "polite" });
  const steps = el("div", { class: "steps" }, button("Gallery", gallery.open), place, back, next);
  fill(body, steps, lesson);

  const b = new Text();
  scope.effect(() => {
    const experiment = findExperiment(lab.experiment.value);
    const words = experiment ? wordsForB(experiment, lab.settings.value) : "";
    if (b.data !== words) b.data = words;
  });
  scope.effect(() => {
    const experiment = findExperiment(lab.experiment.value);
    const path = SHELVES.map(experimentsOn).find((all) => experiment && all.includes(experiment)) ?? [];
    const index = experiment ? path.indexOf(experiment) : -1;
    neighbours = [path[index - 1], path[index + 1]];
    for (const part of [back, next, place]) part.hidden = !experiment;
    fill(place, `${index + 1} of ${path.length}`);
    fill(
      lesson,
      experiment ? explanation(lab, experiment, b) : el("p", { class: "quiet" }, "No experiment is open."),
    );
  });

  gallery.dialog.addEventListener("close", () => {
    if (lab.experiment.peek()) next.focus();
    else if (body.isConnected) lab.tool.value = null;
  });
  if (!lab.experiment.peek()) gallery.open();
  return scope.stop;
};
