// A draw's outline as pictures: traced over the recording's picture, or cut out of it for the draw's row.
import { el } from "../../ui/dom";
import type { Outline } from "./recording/format";
import { maskOf } from "./recording/outline";

const THUMBNAIL_SIDE = 64;
/** The lab's warm colour, at full strength on the edge and as a tint inside. */
const [EDGE, TINT] = [
  [255, 200, 87, 255],
  [255, 200, 87, 36],
];

/** The tint hides the picture's own colours, so it is only for a draw that is pointed at. */
export function traceOutline(
  canvas: HTMLCanvasElement,
  outline: Outline | undefined,
  isTinted: boolean,
): void {
  canvas.hidden = !outline;
  if (!outline) return;
  const { width, height } = outline;
  const [mask, image] = [maskOf(outline), new ImageData(width, height)];
  mask.forEach((isInside, cell) => {
    if (!isInside) return;
    const x = cell % width;
    const isInner = x > 0 && x < width - 1 && [-width, -1, 1, width].every((step) => mask[cell + step]);
    if (isTinted || !isInner) image.data.set(isInner ? TINT : EDGE, 4 * cell);
  });
  Object.assign(canvas, { width, height }).getContext("2d")?.putImageData(image, 0, 0);
}

/** The first and last column and row that it covers. */
function boundsOf({ width, height, runs }: Outline): [number, number, number, number] {
  let [left, top, right, bottom, start] = [width, height, 0, 0, 0];
  runs.forEach((length, index) => {
    const [first, last] = [start, (start += length) - 1];
    if (index % 2 === 0 || length === 0) return;
    const [firstRow, lastRow] = [Math.floor(first / width), Math.floor(last / width)];
    left = Math.min(left, firstRow < lastRow ? 0 : first % width);
    right = Math.max(right, firstRow < lastRow ? width - 1 : last % width);
    [top, bottom] = [Math.min(top, firstRow), lastRow];
  });
  return [left, top, right, bottom];
}

/** The part of the picture that the draw covers, enlarged to fit. */
export function thumbnailOf(picture: ImageBitmap, outline: Outline): HTMLElement {
  const canvas = el("canvas", {
    class: "cut-out",
    width: THUMBNAIL_SIDE,
    height: THUMBNAIL_SIDE,
    "aria-hidden": true,
  });
  const context = canvas.getContext("2d")!;
  const { width, height, runs } = outline;
  const [left, top, right, bottom] = boundsOf(outline);
  const scale = THUMBNAIL_SIDE / (Math.max(right - left, bottom - top, 0) + 1);
  context.translate(THUMBNAIL_SIDE / 2, THUMBNAIL_SIDE / 2);
  context.scale(scale, scale);
  context.translate(-(left + right + 1) / 2, -(top + bottom + 1) / 2);
  let cell = 0;
  runs.forEach((length, index) => {
    for (const end = cell + length; cell < end;) {
      const inRow = Math.min(end - cell, width - (cell % width));
      if (index % 2) context.rect(cell % width, Math.floor(cell / width), inRow, 1);
      cell += inRow;
    }
  });
  context.fill();
  context.globalCompositeOperation = "source-in";
  context.drawImage(picture, 0, 0, width, height);
  return canvas;
}
