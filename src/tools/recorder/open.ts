// Makes a recording the lab's open program.
import { batch, signal } from "@preact/signals-core";
import { readRecordingFile } from "./recording/read";
import { InputError } from "../../model/errors";
import type { Diagnosis } from "../../model/warnings/diagnosis";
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

/** It is null again once the lab's program is no recording. */
export const opened = signal<OpenRecording | null>(null);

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

function show(lab: Lab, file: OpenRecording, diagnosis: Diagnosis): void {
  batch(() => {
    if (lab.card.peek()) lab.showCard(null);
    openDiagnosis(lab, diagnosis);
    opened.value = file;
    lab.tool.value = "recording";
  });
  const stop = lab.diagnosis.subscribe((now) => {
    if (now?.states === diagnosis.states) return;
    if (opened.peek() === file) opened.value = null;
    file.picture.close();
    queueMicrotask(() => stop());
  });
}

/** Reads the file, and returns what opens it. Null if it is no recording. */
export async function prepareRecording(name: string, file: Blob): Promise<((lab: Lab) => null) | null> {
  const recording = await readRecordingFile(file);
  if (!recording) return null;
  const picture = await decode(recording.canvas.picture);
  const [states, warnings] = [statesOf(recording), findingsOf(recording)];
  return (lab) => {
    show(lab, { name, recording, picture }, { source: "recording", states, warnings, chosen: null });
    return null;
  };
}
