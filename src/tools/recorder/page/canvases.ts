// Finding a page's canvases.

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

/** Through a slot or a shadow root too. */
export const parentOf = (element: Element): Element | null =>
  element.assignedSlot ??
  element.parentElement ??
  (element.getRootNode() as Partial<ShadowRoot>).host ??
  null;

export function areaOf(element: Element): number {
  const { width, height } = element.getBoundingClientRect();
  return width * height;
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
