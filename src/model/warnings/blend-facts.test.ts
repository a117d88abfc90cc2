import { expect, test } from "vitest";
import { FACTORS, OPERATIONS, blendPixel } from "../pipeline/blend";
import { fogTargetColor, solveNeutralSource } from "../pipeline/fog-target";
import { presetPatch } from "../settings/blend-presets";
import { DEFAULTS, applyPatch } from "../settings/settings";
import { describeBlend } from "./blend-words";

const STATES = Object.keys(FACTORS).flatMap((src) =>
  Object.keys(FACTORS).flatMap((dst) =>
    Object.keys(OPERATIONS).map((op) => ({
      ...DEFAULTS.blend,
      src,
      dst,
      op,
      constant: [0.3, 0.6, 0.8, 0.5],
    })),
  ),
);
const FOG = { ...DEFAULTS.fog, apply: "blend-aware", color: [0.2, 0.35, 0.45] };

/** How far a source leaves the fog's colour, in the worst of the channels. */
function error(blend, color, alpha, source1, channels = [0, 1, 2]) {
  const inputs = { source: [...color, alpha], source1, dest: [...FOG.color, 1], constant: blend.constant };
  const result = blendPixel(blend, inputs);
  return Math.max(...channels.map((channel) => Math.abs(result[channel] - FOG.color[channel])));
}

test("of all 17 × 17 × 5 states, a solved target vanishes for fragments that the solver never saw", () => {
  expect(STATES).toHaveLength(1445);
  const solved = STATES.filter((blend) => solveNeutralSource(blend, FOG.color));
  expect(solved.length).toBeGreaterThan(STATES.length / 2);
  for (const blend of solved)
    for (const alpha of [0.07, 0.41, 0.83]) {
      const source1 = [0.7, 0.2, 0.5, 1 - alpha / 2];
      const target = fogTargetColor(FOG, blend, source1, alpha);
      expect(error(blend, target, alpha, source1), JSON.stringify(blend)).toBeLessThan(1 / 255);
    }
});

test("where the solver finds none, a search finds no one colour either", () => {
  const levels = Array.from({ length: 256 }, (_, byte) => byte / 255);
  const serves = (blend, channel) => (level) =>
    [0.1, 0.5, 0.9].every(
      (alpha) =>
        error(
          blend,
          [level, level, level],
          alpha,
          [...Array(3).fill(alpha ** 2), (7 * alpha) % 1],
          [channel],
        ) < 0.002,
    );
  for (const blend of STATES.filter((state) => !solveNeutralSource(state, FOG.color)))
    expect(
      [0, 1, 2].every((channel) => levels.some(serves(blend, channel))),
      JSON.stringify(blend),
    ).toBe(false);
});

test.each([
  [presetPatch("opaque"), "replaces the destination; order matters"],
  [presetPatch("alpha"), "mixes with the destination; order matters"],
  [presetPatch("premultiplied"), "mixes with the destination; order matters"],
  [presetPatch("additive"), "adds light; order does not matter"],
  [{ blend: { src: "one", dst: "dest-alpha" } }, "adds light; order matters"],
  [presetPatch("screen"), "only brightens; order does not matter"],
  [presetPatch("multiply"), "only darkens; order does not matter"],
  [presetPatch("min"), "only darkens; order does not matter"],
  [{ blend: { src: "zero", dst: "zero" } }, "paints black; order does not matter"],
  [{ blend: { writeMask: "a" } }, "changes no colour"],
])("%j in words", (patch, words) => expect(describeBlend(applyPatch(DEFAULTS, patch))).toBe(words));
