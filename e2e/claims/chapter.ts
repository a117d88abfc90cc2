import { expect } from "../support/lab";
import { colorCount, gap, pixel, shareDiffering, shareWhere } from "../support/pictures";
import { CRATE, FAR_HILL, NEAR_HILL, brighter, chroma, clearness, withoutGlass } from "./measures";

/** Open water, in the view that the chapter's blending uses. */
const WATER = [80, 95];

export const CHAPTER = {
  lighting: ({ b }) => {
    expect(shareWhere(b, b, (color) => chroma(color) > 0)).toBe(0);
    expect(colorCount(b, [0.5, 0.5, 0.58, 0.6])).toBeLessThan(6);
  },
  textures: ({ a, b }) => {
    expect(
      shareWhere(a, b, (plain, textured) => chroma(plain) === 0 && chroma(textured) > 10),
    ).toBeGreaterThan(0.8);
    expect(shareWhere(b, b, ([, green, blue]) => green > blue + 20, CRATE)).toBeGreaterThan(0.1);
  },
  fog: async (seen) =>
    expect(await clearness(seen, FAR_HILL)).toBeLessThan((await clearness(seen, NEAR_HILL)) - 0.3),
  "draw-order": ({ a, b }) =>
    expect(
      shareWhere(a, b, (sorted, wrong) => sorted[0] > sorted[2] + 40 && wrong[2] > wrong[0]),
    ).toBeGreaterThan(0.005),
  "alpha-blending": async ({ a, b, vary }) => {
    const bed = pixel(await vary({ opacity: 0 }), ...WATER);
    const half = pixel(a, ...WATER).map((level, channel) => (level + bed[channel]) / 2);
    expect(gap(pixel(b, ...WATER), half.slice(0, 3))).toBeLessThanOrEqual(1.5);
  },
  operations: async (seen) => {
    const dry = await withoutGlass(seen);
    expect([shareWhere(dry, seen.a, brighter), shareWhere(seen.b, dry, brighter)]).toEqual([0, 0]);
  },
  "write-mask": async (seen) => {
    const [red, green] = pixel(await withoutGlass(seen), ...WATER);
    expect(pixel(seen.b, ...WATER).slice(0, 3)).toEqual([red, green, pixel(seen.a, ...WATER)[2]]);
  },
  "sample-mask": async ({ b, vary }) => {
    const blended = await vary({ blend: { enabled: true, sampleMask: 15 } });
    expect(gap(pixel(b, ...WATER), pixel(blended, ...WATER).slice(0, 3))).toBeLessThanOrEqual(2);
  },
  "water-first": async ({ lab }) => {
    const [water, ...later] = (await lab.inspect(...WATER)).fragments;
    expect(water).toMatchObject({ object: "water", outcome: "drawn" });
    expect(later.map(({ outcome }) => outcome)).toEqual(["depth-failed"]);
  },
  clipping: ({ a, b }) => expect(shareDiffering(a, b, 12, [0.4, 0.5, 0.6, 0.8])).toBeGreaterThan(0.4),
  "fog-by-hand": async ({ lab }) => {
    const { distance, lit, after } = (await lab.inspect(16, 90)).fragments.findLast(
      ({ outcome }) => outcome === "drawn",
    );
    const s = (distance - 20) / 100;
    expect(after[0]).toBeCloseTo(lit[0] + s * (0.75 - lit[0]), 2);
  },
  "three-modes": ({ a, b }) => {
    expect(shareWhere(a, a, (color) => chroma(color) > 0)).toBe(0);
    expect(shareWhere(b, b, (color) => chroma(color) > 5)).toBeGreaterThan(0.5);
  },
};
