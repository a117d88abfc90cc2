// The Experiments tool: the present experiment's text, and the gallery to choose one from.
import { computed } from "@preact/signals-core";
import { type Experiment, SECTIONS, experimentsIn, findExperiment, setupOf } from "./experiments";
import { type Child, button, el, fill } from "../../ui/dom";
import type { Lab } from "../../ui/lab";
import { experimentFix } from "./experiment-fix";
import type { Tool } from "../../ui/dock/tool";
import { Lifetime } from "../../ui/widgets/widgets";
import { withApiNames } from "./api-names";
import { SIDES } from "../../model/settings/sides";
import { createGallery } from "./gallery";
import "./lesson.css";

async function carryOn(lab: Lab, tool: "inspector" | "shaders"): Promise<void> {
  if (tool === "shaders") (await import("../export/code")).showShaders(lab);
  else lab.tool.value = tool;
}

function explanation(lab: Lab, experiment: Experiment, sideWords: HTMLElement): Child[] {
  const { title, subtitle, text, sides, tryThis, next } = experiment;
  return [
    el("hgroup", {}, el("h3", {}, title), el("p", { class: "quiet" }, withApiNames(subtitle))),
    el("p", {}, withApiNames(text)),
    sides && sideWords,
    el(
      "p",
      {},
      el("b", {}, "Try: "),
      withApiNames(`${tryThis} `),
      next && button(next.label, () => void carryOn(lab, next.tool), { class: "link" }),
    ),
    experimentFix(experiment),
  ];
}

export const mount: Tool = (body, context) => {
  const { lab } = context;
  const lifetime = new Lifetime();
  const choose = (experiment: Experiment): void => lab.load(setupOf(experiment, lab.settings.peek()));
  const gallery = createGallery(body, lifetime, context, choose);

  // These stay as the text changes, and so keep the focus.
  let neighbours: (Experiment | undefined)[] = [];
  const go = (to?: Experiment): void => (to ? choose(to) : gallery.open());
  const previous = button("‹ Previous", () => go(neighbours[0]), { "aria-label": "Previous" });
  const next = button("Next ›", () => go(neighbours[1]), { class: "button primary", "aria-label": "Next" });
  const place = el("span", { class: "quiet" });
  const lesson = el("div", { class: "lesson", "aria-live": "polite" });
  const steps = el("div", { class: "steps" }, button("Gallery", gallery.open), place, previous, next);
  fill(body, steps, lesson);

  const present = computed(() => findExperiment(lab.experiment.value));
  const sideWords = el("p", { class: "sides" });
  for (const side of SIDES) {
    const [holder, letter] = [el("span"), el("b", { translate: "no" }, `${side.toUpperCase()} `)];
    const words = computed(() => lab.describe(side)?.words ?? "");
    lifetime.effect(() => fill(holder, letter, withApiNames(words.value)));
    sideWords.append(holder);
  }

  if (!present.peek()) gallery.open();
  const closeIfEmpty = (): void => {
    if (!present.peek() && !gallery.dialog.open && body.isConnected) lab.tool.value = null;
  };
  lifetime.effect(() => {
    const experiment = present.value;
    if (!experiment) return closeIfEmpty();
    const path = SECTIONS.map(experimentsIn).find((all) => all.includes(experiment)) ?? [];
    const index = path.indexOf(experiment);
    neighbours = [path[index - 1], path[index + 1]];
    fill(place, `${index + 1} of ${path.length}`);
    fill(lesson, explanation(lab, experiment, sideWords));
    lesson.classList.toggle("below-horizon", experiment.alongHorizon === true);
  });
  gallery.dialog.addEventListener("close", () => (present.peek() ? next.focus() : closeIfEmpty()));
  return lifetime.stop;
};
