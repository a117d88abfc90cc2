import {
  DEFAULTS,
  type Patch,
  type Settings,
  applyPatch,
  differingKeys,
  readPatch,
} from "../../settings/settings";
import { type Recipe, type Setup, compareWith } from "../../settings/setup";

export interface Experiment {
  /** Links hold it, so it never changes. */
  id: string;
  title: string;
  text: string;
  tryThis: string;
  /** Other words that people might search for. */
  words?: string;
  /** On top of the defaults. In a comparison these are B. */
  settings: Patch;
  /** What the two halves show, and how A differs from B. */
  sides?: { a: string; b: string; patch: Patch };
  /** How the camera differs for the thumbnail. */
  closeUp?: Patch["camera"];
  /** A tool that carries the experiment on. */
  next?: { label: string; tool: "inspector" | "shaders" };
}

export const recipeOf = ({ id, settings, sides }: Experiment): Recipe => ({
  id,
  changes: readPatch(settings),
  pinned: sides && readPatch(sides.patch),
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

/** What B shows. Its own words stop being true once a setting that tells the sides apart has been changed. */
export function wordsForB(experiment: Experiment, settings: Settings): string {
  const { b = "", patch = {} } = experiment.sides ?? {};
  const telling = readPatch(patch);
  return differingKeys(setupOf(experiment).settings, settings).some((key) => key in telling)
    ? "as you have set it"
    : b;
}

export const versus = (a: string, b: string, patch: Patch): Experiment["sides"] => ({ a, b, patch });
