import { computed, effect, signal } from "@preact/signals-core";
import { type Controller, GUI } from "lil-gui";
import { whyUnavailable } from "../../model/settings/availability";
import { alphaEquation, writeEquation } from "../../model/pipeline/blend";
import type { Features } from "../../model/pipeline/features";
import { FIELDS, type Key } from "../../model/settings/settings";
import { assign, byId, el, fill, maths } from "../dom";
import type { Lab } from "../lab";
import type { LiveView } from "../stage/live-view";
import { wakeOn } from "../signals";
import { frameStats } from "../stage/stage-messages";
import { addControls, addPresets } from "./controls";
import { FOLDERS, SCENE_KEYS } from "./layout";

interface Row {
  controller: Controller;
  /** Null for the presets, which are no setting. */
  key: Key | null;
  help: string;
}

/** The blend equation as it stands, for colour and for alpha. */
function equation(lab: Lab): HTMLElement {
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
  effect(() => void fill(element, text.value.split("\n").map(maths)));
  lab.card.subscribe((card) => (element.hidden = card !== null));
  return element;
}

function addRows(gui: GUI, lab: Lab): Row[] {
  const rowsOf = (parent: GUI, keys: Key[]): Row[] =>
    keys.flatMap((key) =>
      addControls(parent, lab, key).map((controller) => ({ controller, key, help: FIELDS[key].help })),
    );
  const rows = rowsOf(gui, ["scene", ...SCENE_KEYS]);
  for (const { title, open = false, keys } of FOLDERS) {
    const folder = gui.addFolder(title).open(open);
    // lil-gui's animation waits for a transition that our styles do not have.
    folder.openAnimated = (opening) => folder.open(opening);
    const isBlending = keys.includes("blend.src");
    if (isBlending)
      rows.push({
        controller: addPresets(folder, lab),
        key: null,
        help: "Sets the source, the destination and the operation together.",
      });
    rows.push(...rowsOf(folder, keys));
    if (isBlending) folder.$children.append(equation(lab));
  }
  return rows;
}

function markUnsupported(panel: HTMLElement, { floatTargets }: Features): void {
  const weighted = panel.querySelector<HTMLOptionElement>("option[value=weighted]");
  if (!weighted || floatTargets || weighted.disabled) return;
  weighted.disabled = true;
  weighted.append(": needs float targets");
}

export function mountPanel(lab: Lab, view: LiveView): void {
  const panel = byId("panel");
  const gui = new GUI({ container: panel, injectStyles: false });
  gui.$title.remove();
  const rows = addRows(gui, lab);

  const reasonFor = ({ key }: Row): string | null =>
    lab.card.value ? "The card on stage has its own states." : key && whyUnavailable(key, lab.settings.value);

  effect(() => {
    wakeOn(lab.settings);
    for (const row of rows) {
      const { controller, key, help } = row;
      const reason = reasonFor(row);
      controller.updateDisplay();
      if (key && SCENE_KEYS.includes(key)) controller.show(!reason);
      if (controller.domElement.title === (reason ?? help)) continue;
      assign(controller.domElement, { title: reason ?? help, "data-key": key ?? "preset" });
      controller.domElement.classList.toggle("lil-disabled", reason !== null);
      for (const input of controller.domElement.querySelectorAll("input, select")) {
        assign(input, { disabled: reason !== null, "aria-description": reason ?? help });
      }
    }
  });
  view.features.subscribe((features) => features && markUnsupported(panel, features));

  // A finger cannot hover for a tooltip, so the foot explains whichever control was last reached.
  const pointedAt = signal<Row | null>(null);
  for (const row of rows)
    assign(row.controller.domElement, {
      pointerenter: () => (pointedAt.value = row),
      focusin: () => (pointedAt.value = row),
    });
  assign(panel, {
    pointerleave: (event) => (event as PointerEvent).pointerType === "mouse" && (pointedAt.value = null),
  });
  const help = el("p", { class: "help" });
  effect(() => {
    const row = pointedAt.value;
    const reason = row && reasonFor(row);
    fill(help, reason ? `No effect now. ${reason}` : row?.help);
  });
  panel.append(el("div", { class: "panel-foot" }, help, frameStats(lab, view)));
}
