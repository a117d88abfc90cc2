import { DEFAULTS, type Patch, type Settings, applyPatch, readPatch } from "../../../model/settings/settings";
import { type Recipe, type Setup, compareWith } from "../../../model/settings/setup";
import type { FixId } from "../../diagnosis/fixes/written";

export interface Experiment {
  /** Links hold it, so it never changes. */
  id: string;
  /** In plain words, as someone who has the fault would put it. */
  title: string;
  /** In the field's words. */
  subtitle: string;
  text: string;
  tryThis: string;
  /**
   * What people who want it write, as phrases between commas. A search fits a phrase if it has each of its words, in
   * any order. "a/b" is either word, and each word stands for its like in `search/vocabulary.ts`.
   */
  phrases?: string;
  /** On top of the defaults. In a comparison these are B. */
  settings: Patch;
  /** What the two halves show, and how A differs from B. */
  sides?: { a: string; b: string; patch: Patch };
  /** The side that is wrong, where the other is its fix. */
  faulty?: "a" | "b";
  /** Whether its subject lies along the horizon out to the left edge, where its text would cover it. */
  alongHorizon?: boolean;
  /** From the catalogue. Each API gets the first that has lines in it. */
  fixes?: FixId[];
  /** How the camera differs for the thumbnail. */
  closeUp?: Patch["camera"];
  /** A tool that carries the experiment on. */
  next?: { label: string; tool: "inspector" | "shaders" };
}

export type Words = Pick<Experiment, "title" | "subtitle" | "text" | "tryThis" | "phrases">;

export const recipeOf = ({ id, settings, sides, faulty }: Experiment): Recipe => ({
  id,
  changes: readPatch(settings),
  pinned: sides && readPatch(sides.patch),
  sides: sides && { a: sides.a, b: sides.b, faulty },
});

/** Keeps whether the clock runs, and whether quality may adapt. */
export function setupOf(experiment: Experiment, { paused, adaptive }: Settings = DEFAULTS): Setup {
  const { sides } = experiment;
  const settings = applyPatch(DEFAULTS, { paused, adaptive, ...experiment.settings });
  return {
    experiment: recipeOf(experiment),
    settings,
    comparison: sides ? compareWith(applyPatch(settings, sides.patch)) : null,
  };
}

export function faultAndFix(experiment: Experiment): { faulty: Settings; fixed: Settings } | null {
  const { settings: b, comparison } = setupOf(experiment);
  if (!experiment.faulty || !comparison) return null;
  return experiment.faulty === "a" ? { faulty: comparison.a, fixed: b } : { faulty: b, fixed: comparison.a };
}

export const versus = (a: string, b: string, patch: Patch): Experiment["sides"] => ({ a, b, patch });
