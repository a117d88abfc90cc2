import { type ReadonlySignal, computed, effect, signal } from "@preact/signals-core";
import { GUI } from "lil-gui";
import type { Features } from "../../model/pipeline/features";
import { FIELDS, type Key, VIEWPOINT_KEYS, defaultsOf, differingKeys } from "../../model/settings/settings";
import { assign, byId, el, fill } from "../dom";
import type { Lab } from "../lab";
import { touch } from "../screen";
import type { LiveView } from "../stage/live-view";
import { frameStats } from "../stage/stage-messages";
import { addControls, addPresets } from "./controls";
import { FOLDERS, SCENE_KEYS } from "./layout";
import { alphaEquationLine, blendedThings, colorEquation, distanceChoice } from "./readouts";
import { type Row, followSettings } from "./row";

const rowsOf = (parent: GUI, lab: Lab, keys: Key[]): Row[] =>
  keys.flatMap((key) =>
    addControls(parent, lab, key).map((controller) => ({ controller, key, help: FIELDS[key].help })),
  );

/** A closed folder must not hide why the picture looks as it does. Where the camera stands is plain to see. */
function markWhenChanged({ $title }: GUI, lab: Lab, keys: Key[]): void {
  computed(() =>
    differingKeys(lab.settings.value, defaultsOf(lab.settings.value.scene))
      .filter((key) => keys.includes(key) && !VIEWPOINT_KEYS.includes(key))
      .map((key) => FIELDS[key].label)
      .join(", "),
  ).subscribe((labels) =>
    assign($title, { title: labels ? `Changed: ${labels}` : undefined, "data-changed": labels !== "" }),
  );
}

function addAllRows(gui: GUI, lab: Lab): Row[] {
  const rows = rowsOf(gui, lab, ["scene", ...SCENE_KEYS]);
  for (const { title, open = false, scene, keys } of FOLDERS) {
    const folder = gui.addFolder(title).open(open);
    // lil-gui's animation waits for a transition that our styles do not have.
    folder.openAnimated = (opening) => folder.open(opening);
    markWhenChanged(folder, lab, keys);
    if (scene) computed(() => lab.settings.value.scene === scene).subscribe((shown) => folder.show(shown));
    if (keys.includes("blend.src")) {
      folder.$title.append(" ", blendedThings(lab));
      const help = "Sets the factors and the operation, and whether the colour is premultiplied.";
      rows.push({ controller: addPresets(folder, lab), key: null, help });
    }
    rows.push(...rowsOf(folder, lab, keys));
  }
  return rows;
}

function markUnsupported(panel: HTMLElement, { floatTargets }: Features): void {
  if (floatTargets) return;
  for (const option of panel.querySelectorAll<HTMLOptionElement>(
    "option:is([value=weighted], [value=rgba16f]):enabled",
  )) {
    option.disabled = true;
    option.append(": needs float targets");
  }
}

/** A slider may change the formula, and the eye is then on the slider. */
function flashOnChange(element: HTMLElement | undefined, value: ReadonlySignal<unknown>): void {
  let shown = value.peek();
  value.subscribe((next) => {
    if (next !== shown) element?.animate({ background: ["#6cc8f580", "transparent"] }, 1200);
    shown = next;
  });
}

/** A finger cannot hover for a tooltip, so the foot explains whichever control was last reached. */
function helpLine(panel: HTMLElement, explained: [Row, ReadonlySignal<string>][]): HTMLElement {
  const pointedAt = signal<ReadonlySignal<string> | null>(null);
  for (const [{ controller }, words] of explained) {
    const point = (): unknown => (pointedAt.value = words);
    assign(controller.domElement, { pointerenter: point, focusin: point });
  }
  panel.addEventListener(
    "pointerleave",
    ({ pointerType }) => pointerType === "mouse" && (pointedAt.value = null),
  );
  const line = el("p", { class: "help" });
  effect(() => {
    const invitation = `${touch.value ? "Touch" : "Point at"} a control to see what it does.`;
    fill(line, pointedAt.value?.value ?? invitation).classList.toggle("idle", !pointedAt.value);
  });
  return line;
}

/** With `only`, as in a figure, there are just those controls. */
export function mountPanel(lab: Lab, view: LiveView, only?: Key[]): void {
  const panel = byId("panel");
  const gui = new GUI({ container: panel, injectStyles: false });
  gui.$title.remove();
  const rows = only ? rowsOf(gui, lab, only) : addAllRows(gui, lab);
  const explained = rows.map((row): [Row, ReadonlySignal<string>] => [
    row,
    followSettings(row, { lab, view }, only !== undefined),
  ]);
  const rowFor = (wanted: Key): HTMLElement | undefined =>
    rows.find(({ key }) => key === wanted)?.controller.domElement;
  rowFor("fog.distance")?.after(distanceChoice(lab));
  view.features.subscribe((features) => features && markUnsupported(panel, features));
  if (only) return;

  rowFor("opacity")?.after(colorEquation(lab));
  rowFor("blend.opAlpha")?.after(alphaEquationLine(lab));
  flashOnChange(
    rowFor("fog.formula"),
    computed(() => lab.settings.value.fog.formula),
  );
  panel.append(el("div", { class: "panel-foot" }, helpLine(panel, explained), frameStats(lab, view)));
}
