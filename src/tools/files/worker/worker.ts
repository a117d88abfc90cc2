import type { Report } from "../gltf/read-model";
import { JOBS, type JobName } from "./jobs";
import { type WorkerMessage, sendOutcome } from "./messages";

const report: Report = (doing, share) => postMessage({ doing, share } satisfies WorkerMessage);

// No added listener: WebKit runs this file again when a later chunk imports from it, and each job would run twice.
self.onmessage = ({ data }: MessageEvent<{ name: JobName; input: never }>) => {
  const job: (input: never, report: Report) => Promise<unknown> = JOBS[data.name];
  void sendOutcome(self, job(data.input, report));
};
