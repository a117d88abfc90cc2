// The lines in the panel that say what the controls above them come to.
import { computed, effect } from "@preact/signals-core";
import { describeBlend } from "../../model/warnings/blend-words";
import { alphaEquation, writeEquation } from "../../model/pipeline/blend";
import { projectionOf } from "../../model/pipeline/camera";
import { measureOf } from "../../model/pipeline/fog";
import { whyUnavailable } from "../../model/settings/availability";
import type { SceneName, Settings } from "../../model/settings/settings";
import { brief, el, fill, maths } from "../dom";
import type { Lab } from "../lab";

const BLENDED: Record<SceneName, string> = {
  valley: "the water",
  book: "the water",
  panes: "the panes and water",
  embers: "the sparks",
  plain: "the gateways' glass",
  dawn: "the water",
  chart: "the discs and layers",
  yours: "the translucent parts",
};

/** What the blend state is applied to. */
export function blendedThings(lab: Lab): HTMLElement {
  const element = el("span", { class: "subject" });
  computed(() => BLENDED[lab.settings.value.scene]).subscribe((things) => fill(element, `of ${things}`));
  return element;
}

const LETTERS =
  "C is colour and A alpha, of the source (s), the destination (d) or the second source (1). K is the blend factor.";

function equation(
  lab: Lab,
  label: string,
  write: (settings: Settings) => string,
  words: (settings: Settings) => string = () => "",
): HTMLElement {
  const element = el("div", { class: "equation", role: "group", "aria-label": label, title: LETTERS });
  const [lines, meaning] = [write, words].map((read) => computed(() => read(lab.settings.value)));
  effect(
    () =>
      void fill(
        element,
        lines.value.split("\n").map(maths),
        meaning.value && el("span", { class: "words" }, meaning.value),
      ),
  );
  lab.card.subscribe((card) => (element.hidden = card !== null));
  return element;
}

function writeColorEquation({ blend, premultiplied }: Settings): string {
  const line = blend.enabled ? writeEquation(blend, "C") : "C = C_s";
  return premultiplied ? `C_s = rgb · A_s (premultiplied)\n${line}` : line;
}

export const colorEquation = (lab: Lab): HTMLElement =>
  equation(lab, "Blend equation", writeColorEquation, describeBlend);

export const alphaEquationLine = (lab: Lab): HTMLElement =>
  equation(lab, "Alpha's equation", ({ blend }) =>
    blend.enabled ? writeEquation(alphaEquation(blend), "A") : "A = A_s",
  );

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
