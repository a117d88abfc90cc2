// `blend-lab/diagnose`, which the package ships for Node. Its names are public: add to them, and rename none.
import { InputError } from "../../../model/errors";
import { isRecord } from "../../../model/objects";
import type { Warning as Diagnostic } from "../../../model/warnings/warning";
import { RECORDING_FORMAT, type Recording } from "../recording/format";
import { readRecording } from "../recording/read";
import { findingsOf } from ".";

export type { Diagnostic, Recording };

/** What a recording proves to be wrong, each with its fix. It throws if the recording is damaged. */
export function diagnose(recording: Recording): Diagnostic[] {
  if (Array.isArray(recording))
    throw new InputError("diagnose takes one recording. For several, use recordings.flatMap(diagnose).");
  if (!isRecord(recording) || recording.format !== RECORDING_FORMAT)
    throw new InputError(
      "diagnose takes a recording, as blendLabRecorder.record gives it or as JSON.parse reads its file.",
    );
  return findingsOf(readRecording(recording));
}
