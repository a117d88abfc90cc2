import type { Recording } from "../recording/format";
import { showBanner } from "./banner";
import { type Realm, areaOf, surveyPage } from "./canvases";
import type { BlendLabRecorder } from "./public";
import { type Aim, Watch } from "./watch";

/** Settles when the recordings asked for so far have ended. Null if there are none. */
let queue: Promise<unknown> | null = null;

function watch(aim: Omit<Aim, "onIdle" | "signal">, control: AbortController): Promise<Recording> {
  let banner: HTMLElement | undefined;
  const onIdle = (): void => {
    banner = showBanner(
      "Move the scene",
      "The page draws only when something changes. Its next frame is recorded.",
      {
        Cancel: () => control.abort(),
      },
    );
  };
  return new Promise<Recording>((resolve, reject) => {
    control.signal.throwIfAborted();
    new Watch({ ...aim, onIdle, signal: control.signal }, resolve, reject);
  }).finally(() => banner?.remove());
}

/** With an empty queue it starts synchronously, since the caller may draw in this same task. */
export function enqueueRecording(
  aim: Omit<Aim, "onIdle" | "signal">,
  control = new AbortController(),
): Promise<Recording> {
  const start = (): Promise<Recording> => watch(aim, control);
  const recording = (queue ? queue.then(start) : start()).finally(() => queue === turn && (queue = null));
  const turn: Promise<unknown> = recording.catch(() => {});
  queue = turn;
  return recording;
}

export const record: BlendLabRecorder["record"] = async (at) => {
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
  return enqueueRecording({
    ...survey,
    pointOn: (other) => (!canvas || other === canvas ? [x, y] : null),
    rankOf: areaOf,
  });
};
