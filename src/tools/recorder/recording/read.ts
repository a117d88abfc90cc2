// Reads a file that the recorder saved. Nothing in it is trusted.
import { imageDimensionsFromData } from "image-dimensions";
import { InputError, describe } from "../../../model/errors";
import { isRecord } from "../../../model/objects";
import { RECORDING_FORMAT, RECORDING_LIMITS, type Recording } from "./format";
import { decodeText, withoutFences } from "../../../saved/json-file";
import { checkFileSize } from "../../../model/limits";
import { parseRecording } from "./schema";

const MARK = new RegExp(`"format"\\s*:\\s*"${RECORDING_FORMAT}"`);
const HEAD_BYTES = 1024;

const textOf = async (blob: Blob): Promise<string> =>
  withoutFences(decodeText(new Uint8Array(await blob.arrayBuffer())).text);

/** Counted first, so that a huge recording is refused before it is read. */
function count(json: Record<string, unknown>, list: string, what: string, limit: number): number {
  const length = Array.isArray(json[list]) ? json[list].length : 0;
  if (length > limit) {
    const [has, may] = [length, limit].map((number) => number.toLocaleString("en"));
    throw new InputError(`The recording has ${has} ${what}, and the limit is ${may}.`);
  }
  return length;
}

/** By its header, since a small file can unpack to a huge picture. */
function checkPicture(address: string): void {
  let size;
  try {
    const header = atob(address.slice(0, 200).split(",")[1].slice(0, 128));
    size = imageDimensionsFromData(Uint8Array.from(header, (letter) => letter.charCodeAt(0)));
  } catch {
    // It is not base64, which the refusal below covers.
  }
  const { pictureSide } = RECORDING_LIMITS;
  if (size?.type !== "png" || Math.max(size.width, size.height) > pictureSide)
    throw new InputError(
      `The recording is damaged: canvas.picture is not a PNG of at most ${pictureSide} pixels a side.`,
    );
}

export function readRecording(json: unknown): Recording {
  if (!isRecord(json)) throw new InputError("The recording is damaged: it is not an object.");
  if (json.version !== 1)
    throw new InputError(
      `The recording's version is ${describe(json.version)}, and this lab reads version 1.`,
    );
  const { draws, transfers } = RECORDING_LIMITS;
  const drawCount = count(json, "draws", "draws", draws);
  count(json, "shaders", "shaders", draws);
  count(json, "transfers", "clears and blits", transfers);
  count(json, "targets", "targets", draws + 2 * transfers);
  const recording = parseRecording(json, drawCount);
  checkPicture(recording.canvas.picture);
  return recording;
}

/** Null for a file that does not call itself a recording, whatever its name. */
export async function readRecordingFile(file: Blob): Promise<Recording | null> {
  const head = await textOf(file.slice(0, HEAD_BYTES));
  // The recorder puts its mark first, but a tool that sorts keys does not.
  const mayBeOne = file.size <= RECORDING_LIMITS.bytes && /^\s*\{\s*"/.test(head);
  if (!MARK.test(head) && !mayBeOne) return null;
  checkFileSize(file.size, RECORDING_LIMITS.bytes);
  const text = await textOf(file);
  if (!MARK.test(text)) return null;
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new InputError("The recording is damaged: it is not valid JSON. It may have been cut short.");
  }
  return readRecording(json);
}
