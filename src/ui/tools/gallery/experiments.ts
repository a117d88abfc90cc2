import { EXPERIMENTS, type Experiment, setupOf } from "../../../model/lessons/experiments";
import type { Tool } from "../tool";
import { assign, button, el, fill } from "../../dom";
import { Scope } from "../widgets";

const explanation = ({ text, sides, tryThis }: Experiment): HTMLElement[] => [
  el("p", {}, text),
  ...(sides
    ? [
        el(
          "p",
          { class: "sides" },
          el("span", {}, el("b", {}, "A "), sides.a),
          el("span", {}, el("b", {}, "B "), sides.b),
        ),
      ]
    : []),
  el("p", {}, el("b", {}, "Try: "), tryThis),
];

export const mount: Tool = (body, { lab }) => {
  const scope = new Scope();
  const entry = (experiment: Experiment): HTMLElement => {
    const text = el("div", { class: "explanation" }, explanation(experiment));
    const item = el("div", { class: "experiment", "data-id": experiment.id });
    const choose = button(
      experiment.title,
      () => {
        lab.load(setupOf(experiment, lab.settings.peek()));
      },
      { class: "entry" },
    );
    fill(item, choose, text);
    scope.effect(() => {
      text.hidden = lab.experiment.value !== experiment.id;
      assign(choose, { "aria-expanded": !text.hidden });
    });
    return item;
  };
  fill(
    body,
    el("p", { class: "quiet" }, "Each sets up the scene with one click. Undo brings your own settings back."),
    Object.entries(EXPERIMENTS).flatMap(([group, experiments]) => [
      el("h3", {}, group),
      ...experiments.map(entry),
    ]),
  );
  scope.effect(() =>
    body.querySelector(`[data-id="${lab.experiment.value}"]`)?.scrollIntoView({ block: "nearest" }),
  );
  return scope.stop;
};
