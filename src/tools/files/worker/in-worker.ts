// Runs a job in the worker, so that the page stays alive. A long one shows its progress, and can be stopped.
import { InputError } from "../../../model/errors";
import type { Bitmap } from "../../../model/pipeline/frame";
import { button, el, fill } from "../../../ui/dom";
import { dismiss, notify } from "../../../ui/notices";
import type { Input, JobName, Output } from "./jobs";
import { type WorkerMessage, sendOutcome, transferablesIn } from "./messages";
import { decodeOnPage } from "./page-decoder";
// oxlint-disable-next-line import/default -- Vite makes this export.
import ReadingWorker from "./worker?worker";
import "./progress.css";

/** In milliseconds: a job's time before its progress shows, and a worker's before it is ended to free its memory. */
const [PROGRESS_DELAY, IDLE] = [250, 3000];

export class Cancelled extends Error {}

/** Bytes copied in one task. */
const COPIED_AT_ONCE = 2 ** 24;

/** A copy to give to a job. A message would make it all at once, and hold up the page. */
export async function copyInSlices({ width, height, pixels }: Bitmap): Promise<Bitmap> {
  const copy = new Uint8ClampedArray(pixels.length);
  for (let at = 0; at < pixels.length; at += COPIED_AT_ONCE) {
    if (at > 0) await new Promise((resume) => setTimeout(resume));
    copy.set(pixels.subarray(at, at + COPIED_AT_ONCE), at);
  }
  return { width, height, pixels: copy };
}

let spare: { worker: Worker; timer: number } | null = null;

function takeWorker(): Worker {
  const worker = spare?.worker ?? new ReadingWorker();
  clearTimeout(spare?.timer);
  spare = null;
  return worker;
}

/** One job at a time: callers queue through `enqueue`. Large arrays in `input` move to the worker. */
export async function inWorker<Name extends JobName>(
  title: string,
  name: Name,
  input: Input<Name>,
): Promise<Output<Name>> {
  const worker = takeWorker();
  const [bar, step] = [el("progress", { "aria-label": title }), el("p")];
  let timer = 0;
  try {
    const result = await new Promise((resolve, reject) => {
      const cancel = button("Cancel", () => reject(new Cancelled("It was cancelled.")));
      const content = el("div", { class: "progress" }, el("strong", {}, title), bar, step, cancel);
      timer = window.setTimeout(() => notify("progress", "info", content, false), PROGRESS_DELAY);
      worker.onerror = () =>
        reject(new Error("The reader stopped, or could not be loaded. Check the connection."));
      worker.onmessage = ({ data: reply, ports }: MessageEvent<WorkerMessage>) => {
        if ("result" in reply) resolve(reply.result);
        else if ("failure" in reply) reject(new InputError(reply.failure));
        else if ("decoder" in reply) void sendOutcome(ports[0], decodeOnPage(reply));
        else {
          bar.value = reply.share;
          fill(step, reply.doing);
        }
      };
      worker.postMessage({ name, input }, [...transferablesIn(input)]);
    });
    spare = { worker, timer: window.setTimeout(() => takeWorker().terminate(), IDLE) };
    return result as Output<Name>;
  } catch (error) {
    worker.terminate();
    throw error;
  } finally {
    clearTimeout(timer);
    dismiss("progress");
  }
}
