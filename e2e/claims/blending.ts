import { expect } from "../support/lab";
import { gap, shareDiffering, shareWhere } from "../support/pictures";
import { brighter, withoutGlass } from "./measures";

export const BLENDING = {
  additive: async (seen) => {
    expect(shareWhere(await withoutGlass(seen), seen.b, brighter)).toBe(0);
    expect(shareDiffering(seen.b, await seen.vary({ order: "front-to-back" }), 1)).toBe(0);
  },
  subtractive: async (seen) => expect(shareWhere(seen.b, await withoutGlass(seen), brighter)).toBe(0),
  multiply: async (seen) => expect(shareWhere(seen.b, await withoutGlass(seen), brighter)).toBe(0),
  screen: async (seen) => {
    expect(shareWhere(await withoutGlass(seen), seen.b, brighter)).toBe(0);
    expect(shareWhere(seen.b, await seen.vary({ blend: { dst: "one" } }), brighter)).toBe(0);
  },
  max: async (seen) => {
    expect(shareWhere(await withoutGlass(seen), seen.b, brighter)).toBe(0);
    expect(shareDiffering(seen.b, await seen.vary({ opacity: 0.1, blend: { src: "zero" } }))).toBe(0);
  },
  "tinted-glass": async ({ lab }) => {
    const { source, source1, before, after } = (await lab.inspect(72, 50)).fragments.at(-1);
    expect(source1[0]).toBeGreaterThan(4 * source1[1]);
    expect(
      gap(
        after,
        [0, 1, 2].map((channel) => Math.min(source[channel] + before[channel] * source1[channel], 1)),
      ),
    ).toBeLessThan(2 / 255);
  },
  crossing: ({ a, b }) => {
    const [left, right] = [
      [0.42, 0.45, 0.48, 0.55],
      [0.52, 0.45, 0.57, 0.55],
    ].map((half) => shareDiffering(a, b, 20, half));
    expect(Math.abs(left - right)).toBeGreaterThan(0.7);
  },
  weighted: ({ a, b }) => {
    expect(shareDiffering(a, b, 2, [0, 0.85, 1, 1])).toBeLessThan(0.05);
    expect(shareDiffering(a, b, 10)).toBeGreaterThan(0.02);
  },
};
