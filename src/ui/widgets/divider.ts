import { saturate } from "../../model/math";
import { assign, el, onArrows, onDrag } from "../dom";

/** A line across a picture, to drag. Its place is a share of the width, which `move` is to pass on to `show`. */
export function divider(
  picture: HTMLElement,
  { name, handle }: { name: string; handle: string },
  move: (share: number) => void,
): { element: HTMLElement; show: (share: number) => void } {
  const element = el(
    "div",
    {
      class: "divider",
      role: "slider",
      tabindex: 0,
      "aria-label": name,
      "aria-valuemin": 0,
      "aria-valuemax": 100,
    },
    el("span", { class: "box" }, handle),
  );
  let place = 0;
  const moveTo = (share: number): void => move(Math.round(1000 * saturate(share)) / 1000);
  onDrag(element, ({ clientX }) => {
    const { left, width } = picture.getBoundingClientRect();
    moveTo((clientX - left) / width);
  });
  onArrows(element, (x, y) => moveTo(place + (x - y) / 100));
  picture.append(element);
  const show = (share: number): void => {
    place = share;
    assign(element, { "aria-valuenow": Math.round(100 * share) }).style.left = `${100 * share}%`;
  };
  return { element, show };
}
