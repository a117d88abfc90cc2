// Makes a recording the lab's open program.
import { type Signal, batch } from "@preact/signals-core";
import { readRecordingFile } from "./recording/read";
import { InputError } from "../../model/errors";
import { findingsOf } from "./findings";
import type { Recording } from "./recording/format";
import type { HeldFrame } from "./recording/held-frame";
import type { Message, PageState, Requests, SampledTexture } from "./recording/messages";
import { statesOf } from "./recording/states";
import type { Lab } from "../../ui/lab";
import { openDiagnosis } from "../diagnosis/open";

/** The line to the page that a recording has come from. */
export interface PageLink {
  state: Signal<PageState | "ended">;
  /** Whether a request awaits its answer. */
  isBusy: Signal<boolean>;
  /** The pixel that was last asked for, until its recording is here. */
  asked: Signal<{ x: number; y: number } | null>;
  ask(request: Message<Requests>): void;
}

export interface OpenRecording {
  name: string;
  recording: Recording;
  picture: ImageBitmap;
  /** A file has neither of these. The textures are by draw. */
  page?: PageLink;
  textures?: Map<number, SampledTexture>;
  /** Absent also where the page cannot be held. */
  frame?: HeldFrame;
}

/** It reads signals. */
export const recordingIn = (lab: Lab): OpenRecording | undefined =>
  lab.diagnosisFrom("recording")?.subject as OpenRecording | undefined;

export async function decodePicture(address: string): Promise<ImageBitmap> {
  try {
    const image = new Image();
    image.src = address;
    await image.decode();
    return await createImageBitmap(image);
  } catch {
    throw new InputError("The recording is damaged: its picture cannot be decoded.");
  }
}

/** Works out the findings, and returns what opens the recording. */
export function openRecording(subject: OpenRecording): (lab: Lab) => null {
  const [states, warnings] = [statesOf(subject.recording), findingsOf(subject.recording)];
  return (lab) => {
    batch(() => {
      if (lab.card.peek()) lab.showCard(null);
      // A run of pixels is one step to undo.
      const gesture = subject.page && "held pixel";
      openDiagnosis(lab, { source: "recording", subject, states, warnings, chosen: null }, gesture);
      lab.tool.value = "recording";
    });
    return null;
  };
}

/** Reads the file, and returns what opens it. Null if it is no recording. */
export async function prepareRecording(name: string, file: Blob): Promise<((lab: Lab) => null) | null> {
  const recording = await readRecordingFile(file);
  return (
    recording && openRecording({ name, recording, picture: await decodePicture(recording.canvas.picture) })
  );
}
