import { DEFAULTS, type Patch, type Settings, applyPatch } from "../../settings/settings";
import { type Setup, compareWith } from "../../settings/setup";

export interface Experiment {
  id: string;
  title: string;
  text: string;
  tryThis: string;
  /** On top of the defaults. In a comparison these are B. */
  settings: Patch;
  /** What the two halves show, and how A differs from B. */
  sides?: { a: string; b: string; patch: Patch };
}

export function setupOf({ id, settings: patch, sides }: Experiment, { paused, adaptive }: Settings): Setup {
  const settings = applyPatch(DEFAULTS, { ...patch, paused, adaptive });
  return {
    experiment: id,
    settings,
    comparison: sides ? compareWith(applyPatch(settings, sides.patch)) : null,
  };
}

export const versus = (a: string, b: string, patch: Patch): Experiment["sides"] => ({ a, b, patch });
