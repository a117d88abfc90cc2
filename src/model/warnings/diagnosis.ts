// Someone else's program, as read from pasted code or measured by the recorder.
import type { Patch } from "../settings/schema";
import type { Changes } from "../settings/settings";
import type { Warning } from "./warning";

/** One way in which the program draws. `settings` has only what the program gives. */
export interface DiagnosedState {
  name?: string;
  /** Where it comes from, in rising order: lines of the text, from 1, or indices of the recording's draws. */
  places: number[];
  settings: Patch;
  /** How many findings it has, so that those of a state that is not chosen do not go unseen. */
  findings?: number;
}

export interface Diagnosis {
  source: "code" | "recording";
  states: DiagnosedState[];
  /** The state that the lab's scene illustrates, if any. */
  chosen: number | null;
  /** Findings, then questions. They belong to the program, so no change of the lab's settings touches them. */
  warnings: Warning[];
}

/** How the lab's scene shows a chosen state. */
export interface Illustration {
  changes: Changes;
  /** The same with a fix, once one has been tried. */
  tried?: Changes;
  /** What those settings were before. */
  before: Changes;
  /** What differs from the program, in sentences. */
  remarks: string[];
}

export interface OpenDiagnosis extends Diagnosis {
  /** The text or the recording itself. Only its own tool reads it. */
  subject: unknown;
  illustration: Illustration;
}

/** A finding rests only on what the program gives. Any other warning is a question. */
export const isFinding = ({ assumes }: Warning): boolean => !assumes?.length;
