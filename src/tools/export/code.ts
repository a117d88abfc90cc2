import { effect, signal, untracked } from "@preact/signals-core";
import { mapValues } from "../../model/objects";
import { WRITERS } from "./write";
import { API_TITLES } from "../diagnosis/apis/titles";
import { isPerVertex } from "../../model/pipeline/fog";
import { assign, el, fill } from "../../ui/dom";
import type { Lab } from "../../ui/lab";
import { mountRunningShader, shaderStage } from "./shader/running-shader";
import type { Tool } from "../../ui/dock/tool";
import { Lifetime, segments } from "../../ui/widgets/widgets";
import { mountListings } from "./listings";
import "../code/code.css";

const EXPORTS = mapValues(WRITERS, (_, api) => API_TITLES[api]);
const TARGETS = { ...EXPORTS, webgl: "WebGL2", shaders: "Shaders" };
const target = signal<keyof typeof TARGETS>("d3d11");

/** Opens the lab's own shader, at its fog function. */
export function showShaders(lab: Lab): void {
  shaderStage.value = isPerVertex(lab.settings.peek().fog) ? "vertex" : "fragment";
  target.value = "shaders";
  lab.tool.value = "code";
}

export const mount: Tool = (body, context) => {
  const lifetime = new Lifetime();
  const shown = el("div", { class: "target" });
  const choose = (name: keyof typeof TARGETS): void => void (target.value = name);
  const side = el("p", { class: "quiet" }, "These are the shaders of side B.");
  lifetime.effect(() => (side.hidden = target.value !== "shaders" || !context.lab.comparison.value));
  const targets = segments(lifetime, "Target", TARGETS, () => target.value, choose);
  fill(body, assign(targets, { translate: "no" }), side, shown);
  lifetime.onStop(
    effect(() => {
      const name = target.value;
      return untracked(() =>
        name === "shaders" ? mountRunningShader(shown, context) : mountListings(shown, context.lab, name),
      );
    }),
  );
  return lifetime.stop;
};
