// The recorded picture in place of the lab's scene, with its pixel marked.
import { byId, el } from "../../ui/dom";
import type { ToolContext } from "../../ui/dock/tool";
import { counted } from "../../ui/widgets/history-rows";
import type { Lifetime } from "../../ui/widgets/widgets";
import type { OpenRecording } from "./open";

/** `isShown` may read signals. */
export function mountPicture(
  lifetime: Lifetime,
  { view }: ToolContext,
  { name, recording, picture }: OpenRecording,
  isShown: () => boolean,
): void {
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
  const marker = el("span", { class: "recorded-marker" });
  marker.style.left = `${(100 * (x + 0.5)) / width}%`;
  marker.style.top = `${(100 * (y + 0.5)) / height}%`;
  const figure = el(
    "figure",
    { id: "recorded" },
    el("div", {}, canvas, marker),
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
}
