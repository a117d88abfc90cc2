import { effect } from "@preact/signals-core";
import { MODES, modeOf, modePatch } from "../model/settings/modes";
import type { Dock } from "./tools/dock";
import { assign, button, byId, el, svg } from "./dom";
import type { Lab } from "./lab";

const PLAY = "M3 1l9 6-9 6z";
const PAUSE = "M2 1h4v12H2zM8 1h4v12H8z";

export function modeButtons(lab: Lab): HTMLElement {
  const buttons = MODES.map((mode) => {
    const element = button(
      [el("kbd", {}, String(mode.digit)), ` ${mode.label}`],
      () => lab.patch(modePatch(mode)),
      {
        class: "tab",
        title: `Show ${mode.description}`,
      },
    );
    effect(
      () =>
        void assign(element, {
          "aria-pressed": mode === modeOf(lab.settings.value),
          disabled: lab.card.value !== null,
        }),
    );
    return element;
  });
  return el("div", { role: "group", "aria-label": "Mode" }, buttons);
}

export function pauseButton(lab: Lab, key = ""): HTMLElement {
  const icon = svg("path", { fill: "currentColor" });
  const pause = button(
    svg("svg", { width: 14, height: 14, "aria-hidden": true }, icon),
    () => lab.patch({ paused: !lab.settings.peek().paused }),
    { class: "tab icon" },
  );
  lab.settings.subscribe(({ paused }) => {
    const action = paused ? "Play" : "Pause";
    assign(pause, { "aria-label": action, title: action + key });
    assign(icon, { d: paused ? PLAY : PAUSE });
  });
  return pause;
}

export function mountBar(lab: Lab, dock: Dock): void {
  const help = button("?", () => dock.toggle("help"), {
    class: "tab icon",
    "aria-label": "Help",
    title: "Keys and gestures",
  });
  byId("bar").append(modeButtons(lab), pauseButton(lab, " (Space)"), help);
}
