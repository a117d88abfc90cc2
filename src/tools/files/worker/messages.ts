// What passes between the page and the worker.
import type { Decoders } from "../images/image";
import { messageOf } from "../../../model/errors";

export type Outcome = { result: unknown } | { failure: string };

/** The worker's call of a decoder on the page. The outcome goes to the port that comes with it. */
export interface DecodeRequest {
  decoder: keyof Decoders;
  args: unknown[];
}

export type WorkerMessage = Outcome | DecodeRequest | { doing: string; share: number };

/** Smaller arrays are quicker copied: a model may have tens of thousands. */
const LEAST_TRANSFERRED = 2 ** 16;

/** The large arrays within a message. The sender loses them. */
export function transferablesIn(value: unknown, found = new Set<ArrayBuffer>()): Set<ArrayBuffer> {
  if (ArrayBuffer.isView(value)) {
    if (value.buffer.byteLength >= LEAST_TRANSFERRED) found.add(value.buffer as ArrayBuffer);
  } else if (typeof value === "object" && value)
    for (const member of Object.values(value)) transferablesIn(member, found);
  return found;
}

export async function sendOutcome(
  port: { postMessage(message: Outcome, options?: StructuredSerializeOptions): void },
  work: Promise<unknown>,
): Promise<void> {
  try {
    const result = await work;
    port.postMessage({ result }, { transfer: [...transferablesIn(result)] });
  } catch (error) {
    port.postMessage({ failure: messageOf(error) });
  }
}
