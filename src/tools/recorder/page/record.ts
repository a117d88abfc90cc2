// Captures a frame and measures a pixel of it: by a replay where that is faithful, and otherwise on live frames.
import { LOAD_EARLIER } from "../recording/history";
import { showBanner } from "./banner";
import { type Realm, areaOf, surveyPage } from "./canvases";
import type { CapturedFrame } from "./frame/capture";
import { OBSTACLES } from "./frame/obstacles";
import type { Measured } from "./frame/recorder";
import { RETRIES, measurePixel, tryReplay } from "./frame/replay";
import type { Point } from "./gl/state";
import type { Places } from "./gl/targets";
import { pixelAt } from "./pointing";
import type { BlendLabRecorder } from "./public";
import { type Aim, Watch } from "./watch";

/** If the recording is not `live`, the page is still held on `frame`, until `letRun`. */
export interface Taken extends Measured {
  frame: CapturedFrame;
}

let watch: Watch | undefined;
/** Settles when the recordings asked for so far have ended. Null if there are none. */
let queue: Promise<unknown> | null = null;

export const letRun = (): void => watch?.release();

/** Holds the page on its next frame. If it draws none, the person is asked to move it, unless `givesUp`. */
export function nextFrame(aim: Aim, givesUp = false): Promise<CapturedFrame> {
  const control = new AbortController();
  const cancel = (): void => control.abort();
  let banner: HTMLElement | undefined;
  const askToMove = (): void => {
    const text = "The page draws only when something changes. Its next frame is recorded.";
    banner = showBanner("Move the scene", text, { Cancel: cancel });
    aim.onIdle?.();
  };
  return new Promise<CapturedFrame>((resolve, reject) => {
    aim.signal?.throwIfAborted();
    aim.signal?.addEventListener("abort", cancel, { signal: control.signal });
    letRun();
    watch = new Watch(
      { ...aim, onIdle: givesUp ? cancel : askToMove, signal: control.signal },
      resolve,
      reject,
    );
  }).finally(() => {
    banner?.remove();
    // The watch has ended, so this only removes the listener above.
    cancel();
  });
}

/** Aims at a pixel of a canvas that has been captured before. */
export const aimAgain = (aim: Aim, { element }: CapturedFrame, [x, y]: Point): Aim => ({
  ...aim,
  canvases: [element],
  isMeant: (canvas) => canvas === element,
  pixelOn: (_, gl) => [Math.min(x, gl.drawingBufferWidth - 1), Math.min(y, gl.drawingBufferHeight - 1)],
});

/** `reason` says why the frame is not replayed. `first` may have been measured while it was captured. */
export async function measureLive(aim: Aim, reason: string, first?: CapturedFrame): Promise<Taken> {
  const live: Places = new Map();
  let frame = first?.measured ? first : await nextFrame({ ...aim, live });
  for (let retries = RETRIES; frame.measured!.isPartial && retries > 0; retries--) {
    const next = await nextFrame({ ...aim, live }, true).catch(() => null);
    if (!next) break;
    frame = next;
  }
  letRun();
  const { recording } = frame.measured!;
  recording.live = reason;
  if (reason === OBSTACLES.differs)
    recording.gaps ??= [`Some of the page's calls may not have been seen. ${LOAD_EARLIER}`];
  return { ...frame.measured!, frame };
}

export async function takeFrame(aim: Aim): Promise<Taken> {
  try {
    const frame = await nextFrame(aim);
    aim.onCapture?.();
    const obstacle = tryReplay(frame);
    if (obstacle) return await measureLive(aimAgain(aim, frame, frame.at), obstacle, frame);
    return { ...measurePixel(frame, frame.at), frame };
  } catch (error) {
    letRun();
    throw error;
  }
}

/** One piece of work at a time. With an empty queue it starts synchronously, since the caller may draw in this same task. */
export function enqueue<Result>(start: () => Promise<Result>): Promise<Result> {
  const result = (queue ? queue.then(start) : start()).finally(() => queue === turn && (queue = null));
  const turn: Promise<unknown> = result.catch(() => {});
  queue = turn;
  return result;
}

/** Records a pixel, and lets the page run on once `whileHeld` has ended. */
export const recordOnce = (aim: Aim, whileHeld?: (taken: Taken) => Promise<void>): Promise<Taken> =>
  enqueue(async () => {
    const taken = await takeFrame(aim);
    try {
      await whileHeld?.(taken);
      return taken;
    } finally {
      letRun();
    }
  });

export function aimOf(at: Parameters<BlendLabRecorder["record"]>[0]): Aim {
  const { x, y, canvas } = { ...at };
  if (![x, y].every(Number.isFinite)) throw new Error("x and y must be numbers of CSS pixels.");
  if (canvas && canvas.localName !== "canvas") throw new Error("canvas must be a canvas element.");
  const survey = canvas
    ? {
        realms: [(canvas.ownerDocument.defaultView ?? window) as Realm],
        canvases: [canvas],
        foreignFrames: [],
      }
    : surveyPage();
  return {
    ...survey,
    isMeant: (other) => !canvas || other === canvas,
    pixelOn: (other, gl) => pixelAt(other, gl, [x, y]),
    rankOf: areaOf,
  };
}
