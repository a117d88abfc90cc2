// What each half of an experiment shows now, after any swap or change.
import { keysOf } from "../objects";
import { DEFAULTS, type Settings, applyChanges, differingKeys } from "./settings";
import type { Recipe } from "./setup";

export const SIDES = ["a", "b"] as const;
export type Side = (typeof SIDES)[number];

export function sidesOf({ changes, pinned = {} }: Recipe): Record<Side, Settings> {
  const b = applyChanges(DEFAULTS, changes);
  return { a: applyChanges(b, pinned), b };
}

/** The experiment's words for these settings. They stop being true once one that tells the sides apart has changed. */
export function describeSide(recipe: Recipe, settings: Settings): { words: string; isFaulty: boolean } {
  const [original, telling] = [sidesOf(recipe), keysOf(recipe.pinned ?? {})];
  const side = SIDES.find(
    (name) => !differingKeys(original[name], settings).some((key) => telling.includes(key)),
  );
  return side && recipe.sides
    ? { words: recipe.sides[side], isFaulty: recipe.sides.faulty === side }
    : { words: "as you have set it", isFaulty: false };
}
