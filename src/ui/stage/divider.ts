import { effect } from "@preact/signals-core";
import { saturate } from "../../model/math";
import { assign, byId, el, onArrows, onDrag } from "../dom";
import type { Lab } from "../lab";

/** The line between A and B. */
export function mountDivider(lab: Lab): void {
  const picture = byId("picture");
  const divider = el(
    "div",
    {
      id: "divider",
      role: "slider",
      tabindex: 0,
      "aria-label": "Divider between A and B",
      "aria-valuemin": 0,
      "aria-valuemax": 100,
    },
    el("span", { class: "box" }, "A ‹ › B"),
  );
  picture.append(divider);

  const moveTo = (place: (from: number) => number): void => {
    const comparison = lab.comparison.peek();
    if (comparison)
      lab.compare(
        { ...comparison, divider: Math.round(1000 * saturate(place(comparison.divider))) / 1000 },
        "divider",
      );
  };
  onDrag(divider, ({ clientX }) => {
    const { left, width } = picture.getBoundingClientRect();
    moveTo(() => (clientX - left) / width);
  });
  onArrows(divider, (x, y) => moveTo((from) => from + (x - y) / 100));

  effect(() => {
    const comparison = lab.comparison.value;
    divider.hidden = comparison?.show !== "split" || lab.card.value !== null;
    const percent = 100 * (comparison?.divider ?? 0);
    divider.style.left = `${percent}%`;
    assign(divider, { "aria-valuenow": Math.round(percent) });
  });
}
