import { effect } from "@preact/signals-core";
import { MODES, modeOf, modePatch } from "../model/settings/modes";
import type { Dock } from "./tools/dock";
import { assign, button, byId, el, svg } from "./dom";
import type { Lab } from "./lab";

const PLAY = "M3 1l9 6-9 6z";
const PAUSE = "M2 1h4v12H2zM8 1h4v12H8z";

/** The three modes, pause and help. */
export function mountBar(lab: Lab, dock: Dock): void {
  const modes = MODES.map((mode) =>
    button([el("kbd", {}, String(mode.digit)), ` ${mode.label}`], () => lab.patch(modePatch(mode)), {
      class: "tab",
      title: `Show ${mode.description}`,
    }),
  );
  const icon = svg("path", { fill: "currentColor" });
  const pause = button(
    svg("svg", { width: 14, height: 14, "aria-hidden": true }, icon),
    () => lab.patch({ paused: !lab.settings.peek().paused }),
    { class: "tab icon" },
  );
  const help = button("?", () => dock.toggle("help"), {
    class: "tab icon",
    "aria-label": "Help",
    title: "Keys and gestures",
  });
  byId("bar").append(el("div", { role: "group", "aria-label": "Mode" }, modes), pause, help);

  effect(() => {
    const settings = lab.settings.value;
    for (const [index, mode] of MODES.entries())
      assign(modes[index], { "aria-pressed": mode === modeOf(settings), disabled: lab.card.value !== null });
    const action = settings.paused ? "Play" : "Pause";
    assign(pause, { "aria-label": action, title: `${action} (Space)` });
    assign(icon, { d: settings.paused ? PLAY : PAUSE });
  });
}
