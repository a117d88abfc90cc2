import { type ChoiceField, UNIT, numberField } from "./field";
import { LIMITS } from "../limits";
import {
  type Changes,
  KEYS,
  type SceneName,
  type Settings,
  VIEWPOINT_KEYS,
  applyChanges,
  defaultValues,
  differingKeys,
  valueAt,
} from "./settings";

/** The version of links and settings files. */
export const FORMAT_VERSION = 1;

/** Settings pinned as A, shown beside the present ones, which are B. */
export interface Comparison {
  a: Settings;
  show: "split" | "difference";
  /** The share of the width that shows A. */
  divider: number;
}

/** An experiment, as the changes that set it up. */
export interface Recipe {
  id: string;
  changes: Changes;
  /** How A differs from B, if it compares. */
  pinned?: Changes;
  /** What the two sides show, and the one that is wrong where the other is its fix. */
  sides?: { a: string; b: string; faulty?: "a" | "b" };
}

/** What links and files carry, and undo restores. */
export interface Setup {
  settings: Settings;
  comparison: Comparison | null;
  /** The experiment that this grew from. Files leave it out. */
  experiment?: Recipe;
  /** Whether the settings are left from an experiment whose comparison was closed. */
  fromExperiment?: boolean;
  /** Plain text, shown with the picture. */
  caption?: string;
}

/** A set-up with the clock's reading, in seconds. */
export interface Moment extends Setup {
  time: number;
}

export const SHOW_FIELD: ChoiceField<Comparison["show"]> = {
  kind: "choice",
  label: "Show",
  default: "split",
  options: { split: "Side by side", difference: "Difference" },
  help: "How A and B are compared.",
};

export const DIVIDER_FIELD = numberField(UNIT, 0.5);
export const TIME_FIELD = numberField({ min: 0, max: LIMITS.time });

/** The set-up with new present settings. Two halves only line up from one viewpoint, so A's moves with B's. */
export function withSettings(setup: Setup, settings: Settings): Setup {
  const { settings: before, comparison, experiment, caption } = setup;
  // Another scene leaves an experiment behind, and its A with it. Settings that the user pinned stay.
  if (before.scene !== settings.scene)
    return { settings, comparison: experiment ? null : comparison, caption };
  if (comparison?.a.scene !== settings.scene) return { ...setup, settings };
  const shared = VIEWPOINT_KEYS.filter((key) => valueAt(comparison.a, key) === valueAt(before, key));
  const a = applyChanges(
    comparison.a,
    Object.fromEntries(shared.map((key) => [key, valueAt(settings, key)])),
  );
  return { ...setup, settings, comparison: { ...comparison, a } };
}

/** What else changes when `changes` leave an experiment for another scene: its settings would stay on unseen. */
export function leavingExperiment(
  { settings, experiment, fromExperiment }: Setup,
  { scene }: Changes,
): Changes {
  if (!(experiment || fromExperiment) || !scene || scene === settings.scene) return {};
  return defaultValues(
    scene as SceneName,
    KEYS.filter((key) => key !== "paused" && key !== "adaptive"),
  );
}

/** An absent member and an empty one are the same. */
export const isSameSetup = (one: Setup, other: Setup): boolean =>
  differingKeys(one.settings, other.settings).length === 0 &&
  JSON.stringify(one.comparison) === JSON.stringify(other.comparison) &&
  one.experiment?.id === other.experiment?.id &&
  (one.caption ?? "") === (other.caption ?? "");

export const compareWith = (a: Settings): Comparison => ({
  a,
  show: SHOW_FIELD.default,
  divider: DIVIDER_FIELD.default,
});
