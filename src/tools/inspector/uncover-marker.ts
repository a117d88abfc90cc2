import { assign } from "../../ui/dom";

/** Pixels round the marker's centre that stay in view. */
const SURROUNDINGS = 40;
/** From each side of the window to the inner edge of its cards, as in styles/layout.css. */
const COLUMNS = { left: 360, right: 330 };

/** Tells the styles which column the marker is in, and which small cards still lie over it after that. */
export function uncoverMarker(marker: HTMLElement): void {
  const { left, top, width, height } = marker.getBoundingClientRect();
  const [x, y] = [left + width / 2, top + height / 2];
  const onRight = x > innerWidth - COLUMNS.right - SURROUNDINGS ? "right" : undefined;
  assign(marker, { "data-column": x < COLUMNS.left + SURROUNDINGS ? "left" : onRight });
  for (const card of document.querySelectorAll("#curve, #notes")) {
    card.classList.remove("covers-marker");
    const box = card.getBoundingClientRect();
    const gap = Math.max(box.left - x, x - box.right, box.top - y, y - box.bottom);
    card.classList.toggle("covers-marker", marker.isConnected && box.height > 0 && gap < SURROUNDINGS);
  }
}
