import type { Features } from "../pipeline/features";
import type { Key, Patch, Settings } from "../settings/settings";
import type { Subject } from "./subject";

export interface Fix {
  label: string;
  patch: Patch;
  /** For someone's own program: the smallest change that fixes it, in its API. */
  code?: string;
  /** The lines of pasted code that `code` takes the place of. */
  replaces?: string;
  /** For a recording: whether the fix was tried on the page, and ended the finding. */
  tried?: boolean;
  /** The whole pasted text with the fix made in it. Absent where it cannot be placed safely. */
  text?: string;
  /** The names in `code` that stand for the program's own. */
  placeholders?: string[];
}

export interface Warning {
  /** Stable, so that programs can look for it. */
  id: string;
  title: string;
  cause: string;
  /** The settings that cause it. */
  keys?: Key[];
  /** The line of pasted code that set one of them. */
  line?: number;
  /** The index of the pasted code's state that it is about. */
  state?: number;
  /** On a card or in a recording, the index of the draw that it is about. */
  draw?: number;
  /** For someone's own program: the settings that the warning rests on and the program did not give. */
  assumes?: Key[];
  /** The name of someone's own texture or model, if it is about one. */
  file?: string;
  cure?: Fix;
}

/** A warning with the fixes worth trying, the gentlest first. */
export interface WarningWithFixes extends Omit<Warning, "cure"> {
  keys: Key[];
  fixes: Fix[];
}

export type Check = (settings: Settings, subject: Subject, features: Features) => WarningWithFixes | false;

export const fix = (label: string, patch: Patch): Fix => ({ label, patch });

/** A change of state, and the same with the fog that the new state may need. */
export const withItsFog = (label: string, patch: Patch): Fix[] => [
  fix(label, patch),
  fix(`${label}, with blend-aware fog`, { ...patch, fog: { ...patch.fog, apply: "blend-aware" } }),
];
