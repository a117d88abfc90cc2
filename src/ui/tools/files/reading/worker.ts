import type { Report } from "../../../../exchange/assets/read-model";
import { messageOf } from "../../../../model/errors";
import { JOBS, type JobName, type Reply } from "./jobs";

/** Smaller arrays are quicker copied: a model may have tens of thousands. */
const LEAST_HANDED_OVER = 2 ** 16;

/** The arrays within a result. */
function buffersIn(value: unknown, found = new Set<ArrayBuffer>()): Set<ArrayBuffer> {
  if (ArrayBuffer.isView(value)) found.add(value.buffer as ArrayBuffer);
  else if (typeof value === "object" && value)
    for (const member of Object.values(value)) buffersIn(member, found);
  return found;
}

function reply(message: Reply): void {
  const transfer = [...buffersIn(message)].filter(({ byteLength }) => byteLength >= LEAST_HANDED_OVER);
  postMessage(message, { transfer });
}

async function run({ name, input }: { name: JobName; input: never }): Promise<void> {
  const job: (input: never, report: Report) => Promise<unknown> = JOBS[name];
  try {
    reply({ result: await job(input, (doing, share) => reply({ doing, share })) });
  } catch (error) {
    reply({ failure: messageOf(error) });
  }
}

addEventListener("message", ({ data }: MessageEvent<Parameters<typeof run>[0]>) => void run(data));
