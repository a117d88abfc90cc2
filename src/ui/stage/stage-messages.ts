// What the stage says about itself: to screen readers, and when it is not showing the scene as set.
import { computed, effect } from "@preact/signals-core";
import { modeOf } from "../../model/settings/modes";
import { SCHEMA } from "../../model/settings/schema";
import type { SceneName } from "../../model/settings/settings";
import { assign, brief, button, byId, el, fill } from "../dom";
import type { Lab } from "../lab";
import type { LiveView } from "./live-view";
import { dismiss, notify } from "../notices";

const SCENES: Record<SceneName, string> = {
  valley: "A lake among grassy hills, with a wire crate and wooden crates in it",
  book: "The book's demo: grassy hills, a lake and a wire crate",
  panes: "Panes of tinted glass in a lake, separate on the left and crossing on the right",
  embers: "Camp fires with sparks and smoke at dusk, from near to far",
  plain: "A flat plain with a ring of red posts and an avenue of gateways",
  dawn: "A low sun glows through mist on a lake, among wooded ridges",
  chart: "A test chart: translucent discs, and a white strip under more and more black layers",
  yours: "Your own texture or model, or a sample in its place",
};

function describePicture(lab: Lab): void {
  const announcer = el("p", { class: "unseen", role: "status" });
  byId("stage").append(announcer);
  let announced: string | undefined;
  effect(() => {
    const settings = lab.settings.value;
    const mode = modeOf(settings);
    const modeText = mode ? `Mode ${mode.digit}: ${mode.description}` : "Lighting and fog, without textures";
    const view = settings.view === "color" ? "" : ` ${SCHEMA.view.options[settings.view]} view.`;
    const card = lab.card.value;
    const label = card ? `The card ${card.name}. ${card.about}` : `${SCENES[settings.scene]}. ${modeText}.`;
    assign(byId("canvas"), { "aria-label": label + view });
    if (announced !== undefined && announced !== modeText) announcer.textContent = modeText;
    announced = modeText;
  });
}

function showCard(lab: Lab): void {
  effect(() => {
    const card = lab.card.value;
    byId("stage").classList.toggle("has-card", card !== null);
    if (!card) return dismiss("card");
    byId("picture").style.setProperty("--aspect", String(card.size.width / card.size.height));
    const back = button("Back to the scene", () => lab.showCard(null));
    notify("card", "info", [el("strong", {}, card.name), el("p", {}, card.about.slice(0, 300)), back], false);
  });
}

/** A view or a draw limit outlasts the Views tool, and would then look like a fault. */
function explainView(lab: Lab): void {
  const words = computed(() => {
    const { view, drawLimit } = lab.settings.value;
    const parts = [
      view !== "color" && `${SCHEMA.view.options[view]} view.`,
      drawLimit >= 0 && `Stopped after draw ${drawLimit}.`,
    ];
    return parts.filter(Boolean).join(" ");
  });
  const restore = button("Show the whole picture", () => lab.patch({ view: "color", drawLimit: -1 }), {
    class: "link",
  });
  words.subscribe((text) => (text ? notify("view", "info", [text, " ", restore], false) : dismiss("view")));
}

/** The frame rate, and whether quality was lowered to keep it up. */
export function frameStats(lab: Lab, view: LiveView): HTMLElement {
  const rate = el("span", { id: "frame-rate" });
  const reason = el("span");
  const reduced = el(
    "p",
    { id: "reduced" },
    reason,
    " ",
    button("Keep full quality", () => lab.patch({ adaptive: false }), { class: "link" }),
  );
  effect(() => {
    const time = view.meter.reading.value;
    const still = lab.settings.value.paused || lab.card.value;
    const gpu = time?.gpu ? ` · GPU ${brief(time.gpu, 2)} ms` : "";
    fill(
      rate,
      still || !time
        ? still
          ? "Paused"
          : "… fps"
        : `${Math.round(1000 / time.interval)} fps · ${time.interval.toFixed(1)} ms${gpu}`,
    );
  });
  effect(() => {
    const quality = view.reduced.value;
    reduced.hidden = !quality;
    if (quality)
      fill(
        reason,
        quality.scale < 1
          ? `Reduced to ${100 * quality.scale}% size for speed.`
          : "Antialiasing is off for speed.",
      );
  });
  return el("div", { class: "stats" }, rate, reduced);
}

/** The old picture stays up while a new one is made ready. The styles show this only once that has taken a while. */
function showProgress({ preparation }: LiveView): void {
  const bar = el("progress", { "aria-label": "Preparing the picture" });
  const holder = el("p", { id: "preparing", class: "box" }, "Preparing the picture", bar);
  byId("stage").append(holder);
  preparation.progress.subscribe((share) => {
    holder.hidden = share === null;
    assign(bar, { value: share || undefined });
    assign(byId("canvas"), { "aria-busy": share !== null });
  });
}

export function mountStageMessages(lab: Lab, view: LiveView): void {
  describePicture(lab);
  showProgress(view);
  showCard(lab);
  explainView(lab);
  effect(() => {
    if (!view.lost.value) return dismiss("context");
    notify(
      "context",
      "error",
      "The graphics context was lost. The picture returns, with your settings, when the browser restores it.",
    );
  });
}
