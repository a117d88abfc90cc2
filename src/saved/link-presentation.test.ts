import fc from "fast-check";
import { expect, test } from "vitest";
import { SEED } from "../../e2e/support/arbitraries";
import { EXPERIMENTS, findExperiment, recipeOf, setupOf } from "../tools/gallery/experiments";
import { DEFAULTS, applyPatch } from "../model/settings/settings";
import { withSettings } from "../model/settings/setup";
import { readQuery, writeQuery } from "./link";
import { readPresentation, writePresentation } from "./link-presentation";

test("any caption survives a link, and sets nothing else", () =>
  fc.assert(
    fc.property(
      fc.string({ unit: fc.constantFrom("&amp;", "=#", "&mode=1", "%", "+", "é", "🌫", "<b>", "a b") }),
      (caption) => {
        const given = { embed: true, controls: ["fog.start", "mode"], inspect: [0.25, 1] };
        const query =
          writeQuery({ settings: DEFAULTS, comparison: null, time: 0, caption }) + writePresentation(given);
        expect(readPresentation(query)).toEqual({ ...given, experiment: null, problems: [] });
        expect(readQuery(query)).toMatchObject({ settings: DEFAULTS, problems: [] });
        expect(readQuery(query).caption ?? "").toBe(caption);
      },
    ),
    { seed: SEED },
  ));

test.each([
  ["embed", { embed: true }],
  ["EMBED=yes", { embed: true }],
  ["embed=0", { embed: false }],
  ["controls=Fog.Start, opacity,,opacity", { controls: ["fog.start", "opacity"] }],
  ["controls=opacity,fog.stat", { controls: ["opacity"], problems: [expect.stringContaining("fog.stat")] }],
  ...["1.5,0", "0.5", "0.5,", "a,b", "0,0,0"].map((place) => [
    `inspect=${place}`,
    { inspect: null, problems: [expect.stringContaining("inspect must be")] },
  ]),
])("reading %#", (query, expected) => expect(readPresentation(query)).toMatchObject(expected));

test("a long caption is cut, and says so", () =>
  expect(readQuery(`caption=${"🌫".repeat(1001)}`)).toMatchObject({
    caption: "🌫".repeat(1000),
    problems: [expect.stringContaining("1000")],
  }));

test("each experiment's short link and its full link give its set-up", () => {
  expect(new Set(EXPERIMENTS.map(({ id }) => id)).size).toBe(EXPERIMENTS.length);
  for (const experiment of EXPERIMENTS) {
    const { settings, comparison } = setupOf(experiment);
    const full = writeQuery({ ...setupOf(experiment), time: 0 });
    for (const opened of [
      readQuery("", recipeOf(experiment)),
      readQuery(full, recipeOf(experiment)),
      readQuery(full),
    ])
      expect(opened, experiment.id).toMatchObject({ settings, comparison, problems: [] });
  }
});

test("other parameters apply to both sides, and a setting put back to its default stays there", () => {
  const experiment = findExperiment("linear-exp");
  const { settings, comparison } = readQuery("?fog.range=50", recipeOf(experiment));
  expect([comparison.a.fog, settings.fog]).toMatchObject([
    { formula: "linear", start: 60, range: 50 },
    { formula: "exp", start: 60, range: 50 },
  ]);

  const setup = setupOf(experiment);
  const changed = withSettings(setup, applyPatch(setup.settings, { fog: { start: 15, formula: "linear" } }));
  expect(readQuery(writeQuery({ ...changed, time: 0 }), recipeOf(experiment))).toMatchObject(changed);
});
