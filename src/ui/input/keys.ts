import { MODES, modePatch } from "../../model/settings/modes";
import { orbit, resetView, zoom } from "./camera-moves";
import type { Dock } from "../dock/dock";
import { ARROWS } from "../dom";
import type { Lab } from "../lab";

const DEGREES_PER_PRESS = 3;
const ZOOM_PER_PRESS = 1.08;

const OWN_KEYS = "textarea, [contenteditable], input[type=text], input[type=number], dialog, dialog *";
const LEFT_BY: Partial<Record<string, string>> = {
  Escape: "textarea, input[type=text], input[type=number]",
  Enter: "input[type=text], input[type=number]",
};
const USES_ARROWS = "input[type=range], select, [role=slider], #marker, #dock *";
const USES_SPACE = "button:not(#marker), input:not([type=range]), select, summary";

export function listenToKeys(lab: Lab, dock: Dock): void {
  // A control keeps the focus after a click, but only someone who came by keyboard means Space for it.
  let clicked: Element | null = null;
  // Watching the focus itself also catches a label's box, and a control that a click hands the focus on to.
  let pointerLast = false;
  const rememberFocus = (): unknown => (clicked = pointerLast ? document.activeElement : null);
  window.addEventListener("pointerdown", () => (pointerLast = true), true);
  window.addEventListener("pointerup", rememberFocus, true);
  window.addEventListener("focusin", rememberFocus, true);

  const undoAction = ({ key, shiftKey }: KeyboardEvent): (() => void) | undefined => {
    const letter = key.toLowerCase();
    if (letter === "y" || (letter === "z" && shiftKey)) return () => lab.redo();
    return letter === "z" ? () => lab.undo() : undefined;
  };

  const plainAction = (
    { code, key, shiftKey, repeat }: KeyboardEvent,
    target: Element,
  ): (() => void) | undefined => {
    // By position, since the digits need Shift on AZERTY.
    const mode = MODES.find(({ digit }) => code === `Digit${digit}` || code === `Numpad${digit}`);
    if (mode) return () => !lab.card.peek() && lab.patch(modePatch(mode));
    const arrow = ARROWS[key];
    if (arrow && target.matches(USES_ARROWS)) return undefined;
    if (arrow && shiftKey && arrow[1])
      return () => zoom(lab, (radius) => radius * ZOOM_PER_PRESS ** arrow[1]);
    if (arrow) return () => orbit(lab, DEGREES_PER_PRESS * arrow[0], DEGREES_PER_PRESS * arrow[1]);
    if (key === " " && target !== clicked && target.matches(USES_SPACE)) return undefined;
    const actions: Partial<Record<string, () => void>> = {
      " ": () => !repeat && lab.patch({ paused: !lab.settings.peek().paused }),
      r: () => resetView(lab),
      i: () => dock.toggle("inspector"),
      "?": () => dock.toggle("help"),
      escape: () => dock.close(),
      "+": () => zoom(lab, (radius) => radius / ZOOM_PER_PRESS),
      "=": () => zoom(lab, (radius) => radius / ZOOM_PER_PRESS),
      "-": () => zoom(lab, (radius) => radius * ZOOM_PER_PRESS),
    };
    return actions[key.toLowerCase()];
  };

  // A text field keeps the digits, so there must be a way out of it. The panel's fields have their own.
  window.addEventListener("keydown", ({ key, target, isComposing }) => {
    const fields = LEFT_BY[key];
    if (fields && !isComposing && target instanceof HTMLElement && target.matches(fields)) target.blur();
  });

  // In the capture phase, because lil-gui stops key events at its controls.
  window.addEventListener(
    "keydown",
    (event) => {
      pointerLast = false;
      const target = event.target instanceof Element ? event.target : document.body;
      if (event.altKey || target.matches(OWN_KEYS)) return;
      const action = event.ctrlKey || event.metaKey ? undoAction(event) : plainAction(event, target);
      if (!action) return;
      event.preventDefault();
      action();
    },
    true,
  );
}
