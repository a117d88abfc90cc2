import type { Features } from "../../pipeline/features";
import type { Key, Patch, Settings } from "../../settings/settings";
import type { Subject } from "./subject";

export interface Cure {
  label: string;
  patch: Patch;
}

export interface Diagnostic {
  /** Stable, so that programs can look for it. */
  id: string;
  title: string;
  cause: string;
  /** The settings that cause it. */
  keys?: Key[];
  /** The line of pasted code that set one of them. */
  line?: number;
  /** On a card, the index of the draw that it is about. */
  draw?: number;
  cure?: Cure;
}

/** A note with the cures worth trying, the gentlest first. */
export interface Finding extends Omit<Diagnostic, "cure"> {
  keys: Key[];
  cures: Cure[];
}

export type Check = (settings: Settings, subject: Subject, features: Features) => Finding | false;

export const cure = (label: string, patch: Patch): Cure => ({ label, patch });
