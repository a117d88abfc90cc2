// From a point on the screen to a pixel of a canvas, through frames, CSS transforms and object-fit.
import { parentOf } from "./canvases";
import type { Gl, Point } from "./gl/state";

/** The element's transform with those of its ancestors. Translations do not matter here. */
function transformOf(element: Element | null): DOMMatrix {
  if (!element) return new DOMMatrix();
  const { rotate, scale, transform, perspective } = getComputedStyle(element);
  const matrixOf = (value: string, written: string): DOMMatrix =>
    new DOMMatrix(value && value !== "none" ? written : "");
  // `rotate` reads "30deg", "y 30deg" or "1 1 0 30deg", and `scale` has one to three numbers.
  const turn = rotate.split(" ");
  const rotation =
    turn.length > 2 ? `rotate3d(${turn.join()})` : `rotate${turn.at(-2) ?? ""}(${turn.at(-1)})`;
  return transformOf(parentOf(element))
    .multiply(matrixOf(rotate, rotation))
    .multiply(matrixOf(scale, `scale(${scale.split(" ", 2).join()})`))
    .multiply(matrixOf(transform, transform))
    .multiply(matrixOf(perspective, `perspective(${perspective})`));
}

/** A point from the top left of the element's bounding rectangle, in its content box. Then that box's size. */
function inContentBox(element: Element, [x, y]: Point): [point: number[], size: number[]] {
  const style = getComputedStyle(element);
  const length = (name: string): number => parseFloat(style.getPropertyValue(name));
  const inset = (side: string): number => length(`border-${side}-width`) + length(`padding-${side}`);
  const start = [inset("left"), inset("top")];
  const insets = [start[0] + inset("right"), start[1] + inset("bottom")];
  const size = ["width", "height"].map(
    (name, axis) => length(name) - (style.boxSizing === "border-box" ? insets[axis] : 0),
  );
  const outer = size.map((side, axis) => side + insets[axis]);
  const { left, top, width, height } = element.getBoundingClientRect();
  const { a, b, c, d, m14, m24 } = transformOf(element);
  if (m14 || m24) {
    // Under a perspective, let the browser invert it, as it does for an event.
    const event = new PointerEvent("blendlab", { clientX: left + x, clientY: top + y });
    element.dispatchEvent(event);
    return [[event.offsetX - length("padding-left"), event.offsetY - length("padding-top")], size];
  }
  // The box's centre is the rectangle's. What the matrix leaves unexplained of the rectangle's size is CSS zoom.
  const zoom = width / (Math.abs(a) * outer[0] + Math.abs(c) * outer[1]);
  const fromCentre = new DOMMatrix([a, b, c, d, 0, 0])
    .scale(Math.abs(zoom - 1) < 1e-3 ? 1 : zoom)
    .inverse()
    .transformPoint({ x: x - width / 2, y: y - height / 2 });
  return [[fromCentre.x, fromCentre.y].map((place, axis) => place + outer[axis] / 2 - start[axis]), size];
}

/** A point of this window, in CSS pixels from the top left of the element's bounding rectangle. Null if it lies outside. */
export function pointIn(element: Element, point: Point): Point | null {
  const view = element.ownerDocument.defaultView;
  const frame = view === window ? null : view?.frameElement;
  const onFrame = frame && pointIn(frame, point);
  if (frame && !onFrame) return null;
  const [clientX, clientY] = frame && onFrame ? inContentBox(frame, onFrame)[0] : point;
  const { left, top, width, height } = element.getBoundingClientRect();
  const [x, y] = [clientX - left, clientY - top];
  return x >= 0 && y >= 0 && x < width && y < height ? [x, y] : null;
}

/** The canvas's own pixel under a point from the top left of its bounding rectangle. */
export function pixelAt(canvas: HTMLCanvasElement, gl: Gl, point: Point | null): Point | null {
  if (!point) return null;
  const buffer = [gl.drawingBufferWidth, gl.drawingBufferHeight];
  let pixel = point.map(Math.floor);
  // One that is not laid out has no CSS size, so the point is taken in its own pixels.
  if (canvas.offsetWidth * canvas.offsetHeight > 0) {
    const { objectFit, objectPosition } = getComputedStyle(canvas);
    // A point names the CSS pixel that starts there, which a mirror must not turn into the one before.
    const [inBox, box] = inContentBox(canvas, [point[0] + 0.01, point[1] + 0.01]);
    const zooms = box.map((side, axis) => side / buffer[axis]);
    const fits: Partial<Record<string, number>> = {
      contain: Math.min(...zooms),
      cover: Math.max(...zooms),
      none: 1,
      "scale-down": Math.min(...zooms, 1),
    };
    // Each axis reads "50%", "10px" or "calc(100% - 10px)".
    const positions = objectPosition.replace(/ ([+-]) /g, "$1").split(" ");
    pixel = inBox.map((place, axis) => {
      const zoom = fits[objectFit] ?? zooms[axis];
      const part = (unit: string): number =>
        Number(new RegExp(`(-?[\\d.]+)${unit}`).exec(positions[axis])?.[1] ?? 0);
      const margin = ((box[axis] - zoom * buffer[axis]) * part("%")) / 100 + part("px");
      return Math.floor((place - margin) / zoom);
    });
  }
  return pixel.every((place, axis) => place >= 0 && place < buffer[axis]) ? (pixel as Point) : null;
}
