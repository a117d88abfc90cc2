import { effect } from "@preact/signals-core";
import { MODES, modeOf, modePatch } from "../model/settings/modes";
import type { Dock } from "./dock/dock";
import { assign, button, byId, el, svg } from "./dom";
import type { Lab } from "./lab";

const PLAY = "M3 1l9 6-9 6z";
const PAUSE = "M2 1h4v12H2zM8 1h4v12H8z";
const UNDO = "M5 2L2 5l3 3M2 5h6.5a3.5 3.5 0 010 7H5";
const REDO = "M9 2l3 3-3 3M12 5H5.5a3.5 3.5 0 000 7H9";
const RESET = "M2.3 8.5a5 5 0 10.5-4M2 1.5V5h3.5";

export function modeButtons(lab: Lab): HTMLElement {
  const buttons = MODES.map((mode) => {
    const element = button(
      [el("kbd", {}, String(mode.digit)), ` ${mode.label}`],
      () => lab.patch(modePatch(mode)),
      {
        class: "tab",
        "aria-label": `${mode.digit} ${mode.label}`,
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

/** Its word goes where there is no room for it. */
function iconButton(label: string, path: string, title: string, click: () => void): HTMLButtonElement {
  const icon = svg("svg", { width: 14, height: 14, "aria-hidden": true }, svg("path", { d: path }));
  return button([icon, el("span", {}, label)], click, { class: "tab action", "aria-label": label, title });
}

function historyButtons(lab: Lab): HTMLElement[] {
  const undo = iconButton("Undo", UNDO, "Undo (Ctrl+Z)", () => lab.undo());
  const redo = iconButton("Redo", REDO, "Redo (Ctrl+Shift+Z)", () => lab.redo());
  const reset = iconButton("Reset", RESET, "Back to the demo as it starts", () =>
    lab.reset({ paused: lab.settings.peek().paused }),
  );
  lab.steps.subscribe(({ canUndo, canRedo }) => {
    undo.disabled = !canUndo;
    redo.disabled = !canRedo;
  });
  return [reset, undo, redo];
}

export function mountBar(lab: Lab, dock: Dock): void {
  const help = button("?", () => dock.toggle("help"), {
    class: "tab icon",
    "aria-label": "Help",
    title: "Help",
  });
  byId("bar").append(modeButtons(lab), pauseButton(lab, " (Space)"), help, ...historyButtons(lab));
}
