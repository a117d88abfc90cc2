// Finding a page's canvases, and a pixel in one.
import type { Gl, Point } from "./gl/state";

export type Realm = Window & typeof globalThis;

export interface Survey {
  /** This window, and those of its frames of the same origin. Each has classes of its own. */
  realms: Realm[];
  canvases: HTMLCanvasElement[];
  foreignFrames: HTMLIFrameElement[];
}

export function surveyPage(): Survey {
  const survey: Survey = { realms: [window], canvases: [], foreignFrames: [] };
  const search = (root: Document | ShadowRoot): void => {
    for (const element of root.querySelectorAll("*")) {
      if (element.shadowRoot) search(element.shadowRoot);
      if (element.localName === "canvas") survey.canvases.push(element as HTMLCanvasElement);
      if (element.localName !== "iframe") continue;
      const inner = (element as HTMLIFrameElement).contentDocument;
      if (!inner?.defaultView) survey.foreignFrames.push(element as HTMLIFrameElement);
      else {
        survey.realms.push(inner.defaultView);
        search(inner);
      }
    }
  };
  search(document);
  return survey;
}

export function areaOf(element: Element): number {
  const { width, height } = element.getBoundingClientRect();
  return width * height;
}

/** A point of this window, in CSS pixels from the element's top left. Null if it lies outside. */
export function pointIn(element: Element, [clientX, clientY]: Point): Point | null {
  const { left, top, width, height } = element.getBoundingClientRect();
  let [x, y] = [clientX - left, clientY - top];
  const view = element.ownerDocument.defaultView;
  const frame = view === window ? null : view?.frameElement;
  if (frame) {
    const inFrame = pointIn(frame, [clientX, clientY]);
    if (!inFrame) return null;
    [x, y] = [inFrame[0] - frame.clientLeft - left, inFrame[1] - frame.clientTop - top];
  }
  return x >= 0 && y >= 0 && x < width && y < height ? [x, y] : null;
}

/** Whether the canvas has been handed to an OffscreenCanvas. No context is made by asking for one of no kind. */
export function isTransferred(canvas: HTMLCanvasElement): boolean {
  try {
    canvas.getContext("none");
    return false;
  } catch {
    return true;
  }
}

/** Asking a canvas for a context would make one if it had none, so only one that shows something is asked. */
export function otherContextOf(canvas: HTMLCanvasElement): "2d" | "webgpu" | undefined {
  try {
    if (canvas.toDataURL() === (canvas.cloneNode() as HTMLCanvasElement).toDataURL()) return undefined;
  } catch {
    // Another origin's image has been drawn on it.
  }
  return (["2d", "webgpu"] as const).find((kind) => canvas.getContext(kind));
}

/** The canvas's own pixel under a point in CSS pixels, through its border, padding, scale and object-fit. */
export function pixelAt(canvas: HTMLCanvasElement, gl: Gl, point: Point): Point | null {
  const buffer = [gl.drawingBufferWidth, gl.drawingBufferHeight];
  const { width, height } = canvas.getBoundingClientRect();
  let pixel = point.map(Math.floor);
  // One that is not laid out has no CSS size, so the point is taken in its own pixels.
  if (width * height > 0) {
    const style = getComputedStyle(canvas);
    const inset = (side: string): number =>
      parseFloat(style.getPropertyValue(`border-${side}-width`)) +
      parseFloat(style.getPropertyValue(`padding-${side}`));
    // The offset size is rounded, so it shows a transform only by a larger difference.
    const scaleOf = (shown: number, laidOut: number): number =>
      Math.abs(shown - laidOut) < 1 ? 1 : shown / laidOut;
    const scale = [scaleOf(width, canvas.offsetWidth), scaleOf(height, canvas.offsetHeight)];
    const start = [inset("left"), inset("top")];
    const box = [
      width / scale[0] - start[0] - inset("right"),
      height / scale[1] - start[1] - inset("bottom"),
    ];
    const zooms = box.map((side, axis) => side / buffer[axis]);
    const fits: Partial<Record<string, number>> = {
      contain: Math.min(...zooms),
      cover: Math.max(...zooms),
      none: 1,
      "scale-down": Math.min(...zooms, 1),
    };
    pixel = point.map((place, axis) => {
      const zoom = fits[style.objectFit] ?? zooms[axis];
      const margin = (box[axis] - zoom * buffer[axis]) / 2;
      return Math.floor((place / scale[axis] - start[axis] - margin) / zoom + 1e-6);
    });
  }
  return pixel.every((place, axis) => place >= 0 && place < buffer[axis]) ? (pixel as Point) : null;
}
