// What a recording's page is doing, and the buttons that step it or let it go.
import { assign, button, el } from "../../ui/dom";
import type { Lifetime } from "../../ui/widgets/widgets";
import type { PageLink } from "./open";

const STATES = {
  held: "The page is held. Click its picture, or use the arrow keys, for another pixel.",
  live: "The page cannot be held, so each pixel is measured on a new frame.",
  running: "The page is running. A click on its picture holds it again.",
  waiting: "The page draws only when something changes. Move its scene.",
  ended: "The page is no longer connected.",
};

export function heldControls(lifetime: Lifetime, page: PageLink): HTMLElement {
  const next = button("Next frame", () => page.ask({ blendLab: "next" }), { id: "next-frame" });
  const run = button("Let it run", () => page.ask({ blendLab: "run" }));
  const progress = el("progress", { "aria-label": "Measuring the pixel" });
  const status = el("p", { class: "quiet", role: "status" });
  lifetime.effect(() => {
    const state = page.state.value;
    status.textContent = STATES[state];
    assign(next, { disabled: state === "ended" });
    assign(run, { disabled: state !== "held" && state !== "waiting" });
    progress.hidden = !page.isBusy.value || state === "waiting";
  });
  return el("div", { class: "held" }, el("div", { class: "buttons" }, next, run, progress), status);
}
