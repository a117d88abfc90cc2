// A held frame in another window. Its answers are untrusted, as a file is.
import * as v from "valibot";
import { isRecord } from "../../../model/objects";
import type { Recording } from "../recording/format";
import type { HeldFrame } from "../recording/held-frame";
import { readRecording } from "../recording/read";
import { outline } from "../recording/schema";

const CHANGED_FRAME = v.object({
  picture: v.instance(ImageBitmap),
  hash: v.number(),
  changesPixel: v.boolean(),
  recording: v.optional(v.unknown()),
  sharedBy: v.optional(v.number()),
});

export function remoteFrame(
  { canvas }: Recording,
  call: (name: keyof HeldFrame, args: unknown[]) => Promise<unknown>,
): HeldFrame {
  // These come with no picture.
  const read = (json: unknown): Recording => readRecording(isRecord(json) ? { ...json, canvas } : json);
  return {
    async attempt(...args) {
      const { recording, ...rest } = v.parse(CHANGED_FRAME, await call("attempt", args));
      return { ...rest, ...(recording !== undefined && { recording: read(recording) }) };
    },
    async keep(...args) {
      await call("keep", args);
    },
    probe: async (...args) => read(await call("probe", args)),
    outline: async (...args) => v.parse(v.array(v.nullable(outline)), await call("outline", args)),
  };
}
