// The lab's own controls and fog curve, acting on one draw of their frame.
import { type Signal, computed } from "@preact/signals-core";
import { GUI } from "lil-gui";
import { saturate } from "../../../model/math";
import { CURVES, type FogState } from "../../../model/pipeline/fog";
import type { Slider } from "../../../model/settings/field";
import { FIELDS, type Key } from "../../../model/settings/settings";
import { mountCurve } from "../../../ui/curve/curve";
import type { ToolContext } from "../../../ui/dock/tool";
import { type Child, el, fill } from "../../../ui/dom";
import { Lab } from "../../../ui/lab";
import { addControls } from "../../../ui/panel/controls";
import { followSettings } from "../../../ui/panel/row";
import type { Lifetime } from "../../../ui/widgets/widgets";
import type { OpenRecording } from "../open";
import { DrivenDraw } from "../trials/driven-draw";
import { attempt } from "../trials/try-fixes";
import { changeLines } from "./change-lines";

/** Their world has its own size, so each slider spans a few times the present figure. */
function sliderFor(key: Key, { start, range, density }: FogState): Slider | undefined {
  if (key === "fog.density")
    return density > 0 ? { min: density / 30, max: density * 30, log: true } : undefined;
  return { min: 0, max: 3 * Math.max(Math.abs(start), Math.abs(start + range)) || 1 };
}

/** Where the curve has this value, by bisection. Undefined where the fog is flat, at 0 or at 1. */
function distanceAt(fog: FogState, factor?: number): number | undefined {
  if (factor === undefined || factor < 0.005 || factor > 0.995) return undefined;
  let [near, far] = [0, 1e6];
  for (let step = 0; step < 50; step++) {
    const middle = (near + far) / 2;
    if (factorAt(fog, middle) > factor) near = middle;
    else far = middle;
  }
  return near;
}

const factorAt = (fog: FogState, distance: number): number =>
  saturate(CURVES[fog.formula as keyof typeof CURVES].factor(distance, fog));

function curveOf(lifetime: Lifetime, lab: Lab, driven: DrivenDraw, measured?: number): Child[] {
  if (!driven.settings.fog.enabled) return [];
  const distance = distanceAt(driven.settings.fog, driven.fogFactor) ?? measured;
  lifetime.effect(() => {
    const { fog } = lab.settings.value;
    if (distance !== undefined)
      lab.inspected.value = [
        { outcome: "drawn", object: "Your pixel", fog, distance, fogFactor: factorAt(fog, distance) },
      ];
  });
  const curve = el("div", { class: "curve" });
  mountCurve(lab, curve);
  return [
    curve,
    !driven.knowsFormula &&
      el("p", { class: "quiet" }, "The curve's formula is guessed from the names of the uniforms."),
  ];
}

/** `picture` gets their frame as the controls have it. */
export function drawPanel(
  lifetime: Lifetime,
  { view }: ToolContext,
  file: OpenRecording,
  index: number,
  picture: Signal<ImageBitmap | undefined>,
): Child[] {
  const driven = new DrivenDraw(file.recording, index);
  // A lab of its own keeps their units, and leaves the lab's scene alone.
  const lab = new Lab({ settings: driven.settings, comparison: null, time: 0 });
  const controls = el("div", { class: "draw-panel" });
  const gui = new GUI({ container: controls, injectStyles: false });
  gui.$title.remove();
  for (const key of driven.keys)
    for (const controller of addControls(gui, lab, key, sliderFor(key, driven.settings.fog)))
      followSettings({ controller, key, help: FIELDS[key].help }, { lab, view }, true);

  const lines = el("div", { class: "tried-lines" });
  const ways = computed(() => driven.waysTo(lab.settings.value));
  let [isBusy, isStopped] = [false, false];
  // One request at a time, and then the latest, so that a drag does not queue up.
  const follow = async (): Promise<void> => {
    if (isBusy) return;
    isBusy = true;
    const asked = ways.peek();
    const changed = await attempt(file.frame!, asked, "never");
    isBusy = false;
    if (isStopped) return changed?.picture.close();
    const last = picture.peek();
    picture.value = changed?.picture;
    last?.close();
    const otherwise =
      asked.length > 0
        ? "The page is not held, so nothing was tried."
        : "Change a control, and your picture follows.";
    fill(lines, changed ? changeLines(lifetime, file, changed) : el("p", { class: "quiet" }, otherwise));
    if (asked !== ways.peek()) await follow();
  };
  lifetime.onStop(ways.subscribe(() => void follow()));
  lifetime.onStop(() => (isStopped = true));
  return [controls, ...curveOf(lifetime, lab, driven, file.recording.draws[index].pixel?.distance), lines];
}
