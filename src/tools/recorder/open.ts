// Makes a recording the lab's open program.
import { batch } from "@preact/signals-core";
import { readRecordingFile } from "./recording/read";
import { InputError } from "../../model/errors";
import { findingsOf } from "./findings";
import type { Recording } from "./recording/format";
import { statesOf } from "./recording/states";
import type { Lab } from "../../ui/lab";
import { openDiagnosis } from "../diagnosis/open";

export interface OpenRecording {
  name: string;
  recording: Recording;
  picture: ImageBitmap;
}

/** It reads signals. */
export const recordingIn = (lab: Lab): OpenRecording | undefined =>
  lab.diagnosisFrom("recording")?.subject as OpenRecording | undefined;

async function decode(address: string): Promise<ImageBitmap> {
  try {
    const image = new Image();
    image.src = address;
    await image.decode();
    return await createImageBitmap(image);
  } catch {
    throw new InputError("The recording is damaged: its picture cannot be decoded.");
  }
}

/** Reads the file, and returns what opens it. Null if it is no recording. */
export async function prepareRecording(name: string, file: Blob): Promise<((lab: Lab) => null) | null> {
  const recording = await readRecordingFile(file);
  if (!recording) return null;
  const subject: OpenRecording = { name, recording, picture: await decode(recording.canvas.picture) };
  const [states, warnings] = [statesOf(recording), findingsOf(recording)];
  return (lab) => {
    batch(() => {
      if (lab.card.peek()) lab.showCard(null);
      openDiagnosis(lab, { source: "recording", subject, states, warnings, chosen: null });
      lab.tool.value = "recording";
    });
    return null;
  };
}
