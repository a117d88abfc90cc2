import { computed, untracked } from "@preact/signals-core";
import { messageOf } from "../../model/errors";
import { clamp } from "../../model/math";
import { inspectPixel, resourcesToInspect } from "./measure/pixel-history";
import type { Tool, ToolContext } from "../../ui/dock/tool";
import { assign, byId, el, fill, onArrows, onDrag } from "../../ui/dom";
import { HistoryList } from "./history-list";
import { Lifetime } from "../../ui/widgets/widgets";
import { dependOn } from "../../ui/signals";
import { Preparation } from "../../ui/stage/preparation";
import { uncoverMarker } from "./uncover-marker";

/** Milliseconds between readings of a moving scene. */
const LIVE_INTERVAL = 500;

function pixelUnder({ lab, view }: ToolContext): [number, number] {
  const { width, height } = view.size.value;
  const [across, down] = lab.marker.value ?? [0.5, 0.5];
  // The nudge keeps a click on a pixel's very edge from rounding into the pixel before.
  return [
    clamp(Math.floor(across * width + 1e-6), 0, width - 1),
    clamp(Math.floor(down * height + 1e-6), 0, height - 1),
  ];
}

function mountMarker(lifetime: Lifetime, context: ToolContext): void {
  const { lab, view } = context;
  const marker = el("button", { id: "marker", type: "button" });
  byId("picture").append(marker);
  lifetime.onStop(() => {
    marker.remove();
    uncoverMarker(marker);
  });
  // A figure must not take the focus from the page that holds it.
  if (document.hasFocus()) marker.focus({ preventScroll: true });

  onArrows(marker, (right, down) => {
    const [x, y] = pixelUnder(context);
    lab.marker.value = [
      (x + right + 0.5) / view.size.peek().width,
      (y + down + 0.5) / view.size.peek().height,
    ];
  });
  const follow = ({ clientX, clientY }: PointerEvent): void => {
    const { left, top, width, height } = byId("picture").getBoundingClientRect();
    lab.marker.value = [(clientX - left) / width, (clientY - top) / height];
  };
  marker.addEventListener("pointerdown", follow);
  onDrag(marker, follow);
  lifetime.effect(() => {
    const [x, y] = pixelUnder(context);
    marker.style.left = `${(100 * (x + 0.5)) / view.size.value.width}%`;
    marker.style.top = `${(100 * (y + 0.5)) / view.size.value.height}%`;
    assign(marker, { "aria-label": `Inspected pixel ${x}, ${y}. Arrow keys move it.` });
    // New settings may bring a warning, which has its size only after this update.
    dependOn(lab.settings);
    queueMicrotask(() => uncoverMarker(marker));
  });
}

export const mount: Tool = (body, context) => {
  const { lab, view } = context;
  const lifetime = new Lifetime();
  const list = new HistoryList();
  lab.marker.value ??= [0.5, 0.5];
  mountMarker(lifetime, context);

  // In a comparison the marker asks the side it stands on.
  const side = computed(() => {
    const comparison = lab.card.value ? null : lab.comparison.value;
    if (!comparison) return { settings: lab.settings.value, name: "" };
    const inA =
      comparison.show === "split" &&
      pixelUnder(context)[0] < Math.round(comparison.divider * view.size.value.width);
    return inA ? { settings: comparison.a, name: " in A" } : { settings: lab.settings.value, name: " in B" };
  });

  const fail = (error: unknown): void => {
    preparation.stop();
    fill(body, el("p", {}, messageOf(error)));
  };
  const preparation = new Preparation(view.renderer, {
    resourcesOf: resourcesToInspect,
    retry: () => schedule(),
    fail,
  });
  let [reading, wanted, closed] = [false, false, false];

  const read = async (): Promise<void> => {
    const [x, y] = pixelUnder(context);
    const { settings, name } = side.value;
    const frames = preparation.whenReady([settings.scene], () => [view.frameOf(settings)]);
    if (!frames) return;
    const history = await inspectPixel(view.renderer, frames[0], view.size.value, x, y);
    if (closed) return;
    if (view.moving) history.notes.unshift("The scene is moving. Pause to hold the numbers still.");
    const focused = body.querySelector<HTMLElement>("summary:focus")?.dataset.id;
    fill(body, list.render(history, `Pixel ${x}, ${y}${name}`));
    [...body.querySelectorAll("summary")]
      .find(({ dataset }) => dataset.id === focused)
      ?.focus({ preventScroll: true });
    lab.inspected.value = name === " in A" ? [] : history.fragments;
  };
  // One reading at a time, and at most one a frame, however many changes there are.
  const readWhileWanted = async (): Promise<void> => {
    reading = true;
    assign(body, { "aria-busy": true });
    while (wanted) {
      await new Promise(requestAnimationFrame);
      wanted = false;
      if (!closed) await read().catch(fail);
    }
    reading = false;
    assign(body, { "aria-busy": preparation.progress.peek() !== null });
  };
  const schedule = (): void => {
    wanted = true;
    if (!reading) void readWhileWanted();
  };
  fill(body, el("p", { class: "quiet" }, "Reading the pixel…"));

  lifetime.effect(() => {
    dependOn(side, lab.marker, view.size, lab.card, lab.assets, lab.clockJumps, view.lost);
    untracked(schedule);
  });
  lifetime.onStop(lab.marker.subscribe(() => list.forgetFolds()));
  // Not under a pressed pointer, whose click would be lost with the element it began on.
  lifetime.every(LIVE_INTERVAL, () => view.moving && !lab.dragging && !reading && schedule());
  lifetime.onStop(() => {
    closed = true;
    preparation.stop();
    lab.inspected.value = [];
  });
  return lifetime.stop;
};
