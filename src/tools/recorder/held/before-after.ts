// Their picture with a change laid over its right side, under a divider.
import { type ReadonlySignal, signal } from "@preact/signals-core";
import { el } from "../../../ui/dom";
import { divider } from "../../../ui/widgets/divider";
import type { Lifetime } from "../../../ui/widgets/widgets";
import type { Recording } from "../recording/format";

export function mountBeforeAfter(
  lifetime: Lifetime,
  frame: HTMLElement,
  { canvas, pixel }: Recording,
  after: ReadonlySignal<ImageBitmap | undefined>,
): void {
  const changed = el("canvas", { class: "after", role: "img", "aria-label": "The picture with the change" });
  frame.firstElementChild!.after(changed);
  // It starts a little left of the pixel, so that the pixel shows the change.
  const place = signal(Math.max(pixel.x / canvas.width - 0.06, 0));
  const { element, show } = divider(
    frame,
    { name: "Divider between before and after", handle: "Before ‹ › After" },
    (share) => (place.value = share),
  );
  lifetime.effect(() => {
    const picture = after.value;
    changed.hidden = element.hidden = !picture;
    if (picture)
      Object.assign(changed, { width: picture.width, height: picture.height })
        .getContext("2d")
        ?.drawImage(picture, 0, 0);
  });
  lifetime.effect(() => {
    show(place.value);
    changed.style.clipPath = `inset(0 0 0 ${100 * place.value}%)`;
  });
}
