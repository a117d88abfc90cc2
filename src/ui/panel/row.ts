// One control of the panel, kept in step with the settings.
import { type ReadonlySignal, computed } from "@preact/signals-core";
import { type Controller, OptionController } from "lil-gui";
import { formulaToRead, whyUnavailable } from "../../model/settings/availability";
import type { Key } from "../../model/settings/settings";
import { assign } from "../dom";
import type { ToolContext } from "../dock/tool";
import { HIDDEN_WHEN_IDLE } from "./layout";

export interface Row {
  controller: Controller;
  /** Null for the presets, which are no setting. */
  key: Key | null;
  help: string;
}

const SWITCHES = {
  exp: "Moving it switches to exponential fog.",
  linear: "Moving it switches to linear fog.",
};

/** Returns what to say of the row. A figure's rows stand `alone`: they never hide, and never change the formula. */
export function followSettings(
  { controller, key, help }: Row,
  { lab, view }: ToolContext,
  alone: boolean,
): ReadonlySignal<string> {
  const element = assign(controller.domElement, { "data-key": key ?? "preset" });
  const inputs = [...element.querySelectorAll("input, select, textarea")];
  const switchesTo = computed(() => (key && !alone ? formulaToRead(key, lab.settings.value) : null));
  const reason = computed(() => {
    if (lab.card.value) return "The open card has its own states.";
    const settings = lab.settings.value;
    const fog = { ...settings.fog, formula: switchesTo.value ?? settings.fog.formula };
    return key && whyUnavailable(key, { ...settings, fog }, view.features.value);
  });
  const words = computed(
    () => reason.value ?? (switchesTo.value ? `${SWITCHES[switchesTo.value]} ${help}` : help),
  );
  const hides = !alone && key !== null && HIDDEN_WHEN_IDLE.includes(key);

  // A dropdown's text is written only when it changes, since a browser translates it anew each time.
  computed(() => {
    const settings = lab.settings.value;
    return controller instanceof OptionController ? (controller.getValue() as unknown) : settings;
  }).subscribe(() => controller.updateDisplay());
  switchesTo.subscribe((formula) => element.classList.toggle("unused", formula !== null));
  reason.subscribe((why) => {
    if (hides) controller.show(!why);
    assign(element, { "aria-disabled": why !== null }).classList.toggle("lil-disabled", why !== null);
    for (const input of inputs) assign(input, { disabled: why !== null });
  });
  words.subscribe((text) => {
    element.title = text;
    for (const input of inputs) assign(input, { "aria-description": text });
  });
  return computed(() => (reason.value ? (hides ? "" : `No effect now. ${reason.value}`) : words.value));
}
