// The lines in the panel that say what the controls above them come to.
import { computed, effect } from "@preact/signals-core";
import { describeBlend } from "../../model/lessons/blend-words";
import { alphaEquation, writeEquation } from "../../model/pipeline/blend";
import { projectionOf } from "../../model/pipeline/camera";
import { measureOf } from "../../model/pipeline/fog";
import { whyUnavailable } from "../../model/settings/availability";
import type { Settings } from "../../model/settings/settings";
import { brief, el, fill, maths } from "../dom";
import type { Lab } from "../lab";

/** The blend equation as it stands, for colour and for alpha. */
export function equation(lab: Lab): HTMLElement {
  const element = el("div", {
    class: "equation",
    role: "group",
    "aria-label": "Blend equation",
    title:
      "C is colour and A alpha, of the source (s), the destination (d) or the second source (1). K is the constant.",
  });
  const text = computed(() => {
    const { blend } = lab.settings.value;
    return blend.enabled
      ? `${writeEquation(blend, "C")}\n${writeEquation(alphaEquation(blend), "A")}`
      : "C = C_s\nA = A_s";
  });
  const words = computed(() => describeBlend(lab.settings.value));
  effect(
    () => void fill(element, text.value.split("\n").map(maths), el("span", { class: "words" }, words.value)),
  );
  lab.card.subscribe((card) => (element.hidden = card !== null));
  return element;
}

function explainChoice({ fog, camera }: Settings): string {
  const measure = measureOf(fog, projectionOf(camera));
  const scale = brief(camera.wScale);
  if (measure === "eye") return "It chose camera z, which vertex fog always gets.";
  if (measure === "device")
    return "It chose device z (0..1): the projection's fourth column is (0, 0, 0, 1).";
  const w = camera.wScale === 1 ? "camera z" : `${scale} × camera z`;
  return `It chose w, here ${camera.projection === "perspective" ? w : `the constant ${scale}`}: the projection's fourth column is not (0, 0, 0, 1).`;
}

/** Which distance Direct3D 9 would choose, and why. */
export function distanceChoice(lab: Lab): HTMLElement {
  const element = el("p", { class: "readout", id: "distance-choice" });
  const text = computed(() => {
    const settings = lab.settings.value;
    const chooses = settings.fog.distance === "auto" && !whyUnavailable("fog.distance", settings);
    return chooses && !lab.card.value ? explainChoice(settings) : "";
  });
  text.subscribe((words) => fill(element, words));
  return element;
}
