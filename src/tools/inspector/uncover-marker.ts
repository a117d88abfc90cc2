import { assign } from "../../ui/dom";

/** Pixels round the marker's centre that stay in view. */
const SURROUNDINGS = 40;
/** From each side of the window to the inner edge of its boxes, as in styles/layout.css. */
const COLUMNS = { left: 360, right: 330 };

/** Tells the styles which column the marker is in, and which small boxes still lie over it after that. */
export function uncoverMarker(marker: HTMLElement): void {
  const { left, top, width, height } = marker.getBoundingClientRect();
  const [x, y] = [left + width / 2, top + height / 2];
  const onRight = x > innerWidth - COLUMNS.right - SURROUNDINGS ? "right" : undefined;
  assign(marker, { "data-column": x < COLUMNS.left + SURROUNDINGS ? "left" : onRight });
  for (const box of document.querySelectorAll("#curve, #notes")) {
    box.classList.remove("covers-marker");
    const edges = box.getBoundingClientRect();
    const gap = Math.max(edges.left - x, x - edges.right, edges.top - y, y - edges.bottom);
    box.classList.toggle("covers-marker", marker.isConnected && edges.height > 0 && gap < SURROUNDINGS);
  }
}
