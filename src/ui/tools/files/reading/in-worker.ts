// Runs a job in the worker, so that the page stays alive. A long one shows its progress, and can be stopped.
import { InputError } from "../../../../model/errors";
import { button, el, fill } from "../../../dom";
import { dismiss, notify } from "../../../notices";
import type { Input, JobName, Output, Reply } from "./jobs";
// oxlint-disable-next-line import/default -- Vite makes this export.
import ReadingWorker from "./worker?worker";
import "./progress.css";

/** In milliseconds: a job's time before its progress shows, and a worker's before it is ended to free its memory. */
const [PATIENCE, IDLE] = [250, 3000];

export class Cancelled extends Error {}

let spare: { worker: Worker; timer: number } | null = null;

function takeWorker(): Worker {
  const worker = spare?.worker ?? new ReadingWorker();
  clearTimeout(spare?.timer);
  spare = null;
  return worker;
}

function keepWorker(worker: Worker): void {
  spare = { worker, timer: window.setTimeout(() => takeWorker().terminate(), IDLE) };
}

/** One job at a time: callers take their turn through `inTurn`. */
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
      timer = window.setTimeout(() => notify("progress", "info", content, false), PATIENCE);
      worker.onerror = () =>
        reject(new Error("The reader stopped, or could not be loaded. Check the connection."));
      worker.onmessage = ({ data: reply }: MessageEvent<Reply>) => {
        if ("result" in reply) resolve(reply.result);
        else if ("failure" in reply) reject(new InputError(reply.failure));
        else {
          bar.value = reply.share;
          fill(step, reply.doing);
        }
      };
      worker.postMessage({ name, input });
    });
    keepWorker(worker);
    return result as Output<Name>;
  } catch (error) {
    worker.terminate();
    throw error;
  } finally {
    clearTimeout(timer);
    dismiss("progress");
  }
}
