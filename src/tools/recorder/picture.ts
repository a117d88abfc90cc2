// The recorded picture in place of the lab's scene, with its pixel marked.
import type { ReadonlySignal } from "@preact/signals-core";
import { clamp } from "../../model/math";
import { assign, byId, el, onArrows } from "../../ui/dom";
import type { ToolContext } from "../../ui/dock/tool";
import { counted } from "../../ui/widgets/history-rows";
import type { Lifetime } from "../../ui/widgets/widgets";
import type { OpenRecording, PageLink } from "./open";
import { traceOutline } from "./outlines";
import type { Recording } from "./recording/format";

/** A click on the picture, or an arrow key on the marker, asks the page for another pixel. */
function acceptPixels(
  frame: HTMLElement,
  marker: HTMLElement,
  page: PageLink,
  { canvas, pixel }: Recording,
): void {
  const ask = (x: number, y: number): void => {
    if (page.state.peek() === "ended") return;
    page.ask({ blendLab: "pixel", x: clamp(x, 0, canvas.width - 1), y: clamp(y, 0, canvas.height - 1) });
  };
  frame.classList.add("askable");
  frame.addEventListener("pointerdown", (event) => {
    if (event.button !== 0 || (event.target as Element).closest(".divider, .fault-mark")) return;
    const { left, top, width, height } = frame.getBoundingClientRect();
    // Or the browser would take the focus from the marker.
    event.preventDefault();
    marker.focus({ preventScroll: true });
    ask(
      Math.floor(((event.clientX - left) / width) * canvas.width),
      Math.floor(((event.clientY - top) / height) * canvas.height),
    );
  });
  onArrows(marker, (right, down) => {
    const { x, y } = page.asked.peek() ?? pixel;
    ask(x + right, y + down);
  });
}

/** `isShown` may read signals. The draw that is pointed at is outlined, or else the one with a fault. */
export function mountPicture(
  lifetime: Lifetime,
  { view }: ToolContext,
  { name, recording, picture, page }: OpenRecording,
  isShown: () => boolean,
  { pointed, faulty = -1 }: { pointed: ReadonlySignal<number | undefined>; faulty?: number },
): { figure: HTMLElement; frame: HTMLElement } {
  const { width, height, webgl } = recording.canvas;
  const { x, y } = recording.pixel;
  const canvas = el("canvas", {
    width: picture.width,
    height: picture.height,
    role: "img",
    "aria-label": `The recorded picture, with pixel ${x}, ${y} marked`,
  });
  // A small picture is enlarged, and its pixels are the subject.
  if (width < 400) canvas.style.imageRendering = "pixelated";
  canvas.getContext("2d")?.drawImage(picture, 0, 0);
  const outline = el("canvas", { class: "outline", "aria-hidden": true });
  lifetime.effect(() =>
    traceOutline(outline, recording.draws[pointed.value ?? faulty]?.outline, pointed.value !== undefined),
  );
  const marker = page
    ? el("button", { id: "marker", type: "button" })
    : el("span", { class: "recorded-marker" });
  lifetime.effect(() => {
    const at = page?.asked.value ?? recording.pixel;
    marker.style.left = `${(100 * (at.x + 0.5)) / width}%`;
    marker.style.top = `${(100 * (at.y + 0.5)) / height}%`;
    if (page) assign(marker, { "aria-label": `Inspected pixel ${at.x}, ${at.y}. Arrow keys move it.` });
  });
  const frame = el("div", { class: "frame" }, canvas, outline, marker);
  if (page) acceptPixels(frame, marker, page, recording);
  const figure = el(
    "figure",
    { id: "recorded" },
    frame,
    el(
      "figcaption",
      { class: "quiet" },
      el("span", { translate: "no" }, name),
      ` · ${width}×${height} · WebGL ${webgl} · ${counted(recording.draws.length, "draw")}`,
    ),
  );
  figure.style.setProperty("--aspect", String(width / height));

  // The scene behind it is not drawn.
  const show = (shown: boolean): void => {
    if (shown) byId("stage").append(figure);
    else figure.remove();
    view.inView.value = !shown;
  };
  lifetime.effect(() => show(isShown()));
  lifetime.onStop(() => show(false));
  return { figure, frame };
}
