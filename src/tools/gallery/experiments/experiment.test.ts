import { expect, test } from "vitest";
import { applyPatch } from "../../../model/settings/settings";
import { findExperiment, setupOf, wordsForB } from ".";

test("B keeps its words until a setting that tells the sides apart is changed", () => {
  const experiment = findExperiment("linear-exp");
  const after = (patch) => wordsForB(experiment, applyPatch(setupOf(experiment).settings, patch));
  expect([after({ opacity: 0.2 }), after({ fog: { formula: "exp2" } })]).toEqual([
    experiment.sides.b,
    "as you have set it",
  ]);
});
