import { smoothstep } from "../../src/model/math";
import { expect } from "../support/lab";
import { colorCount, gap, luma, meanColor, pixel, shareDiffering, shareWhere } from "../support/pictures";
import { CRATE, FAR_HILL, FAR_LAKE, HILLTOP, NEAR_HILL, SKY, awayFromSky, clearness } from "./measures";

export const FOG = {
  "linear-exp": async ({ a, b, vary }) => {
    const clear = await vary({ fog: { enabled: false } });
    expect(shareDiffering(a, clear, 0, NEAR_HILL)).toBe(0);
    expect(shareDiffering(b, clear, 10, NEAR_HILL)).toBe(1);
    expect(shareWhere(a, b, (linear, exp) => gap(linear, SKY) === 0 && gap(exp, SKY) > 5)).toBeGreaterThan(
      0.02,
    );
  },
  "exp-exp2": ({ a, b }) => {
    expect(awayFromSky(b, NEAR_HILL)).toBeGreaterThan(awayFromSky(a, NEAR_HILL) + 10);
    expect(awayFromSky(b, FAR_HILL)).toBeLessThan(awayFromSky(a, FAR_HILL) - 3);
  },
  "table-size": async ({ vary }) => {
    const column = [0, 0.25, 0.005, 1];
    const flat = { textures: false, lights: 0, antialias: false, camera: { yaw: 180 } };
    expect(colorCount(await vary(flat), column)).toBeLessThanOrEqual(8);
    expect(colorCount(await vary({ ...flat, fog: { stage: "pixel" } }), column)).toBeGreaterThan(30);
  },
  haze: ({ a, b }) => {
    const bluing = (region) => meanColor(b, region)[2] - meanColor(a, region)[2];
    expect(bluing(NEAR_HILL)).toBeLessThan(30);
    expect(bluing(FAR_HILL)).toBeGreaterThan(55);
  },
  layered: async (seen) => {
    expect(await clearness(seen, FAR_LAKE)).toBeLessThan(0.15);
    expect(await clearness(seen, HILLTOP)).toBeCloseTo(1, 2);
  },
  height: async (seen) =>
    expect(await clearness(seen, HILLTOP)).toBeGreaterThan((await clearness(seen, FAR_LAKE)) + 0.4),
  volume: async (seen) => {
    expect(await clearness(seen, CRATE)).toBeLessThan(0.6);
    expect(await clearness(seen, FAR_HILL)).toBeCloseTo(1, 2);
  },
  supplied: async (seen) => {
    expect(await clearness(seen, HILLTOP)).toBeCloseTo(1, 1);
    const lakeFrom = (radius) => seen.vary({ lights: 0, textures: false, opacity: 1, camera: { radius } });
    expect(pixel(await lakeFrom(84), 100, 110)).toEqual(pixel(await lakeFrom(90), 100, 110));
  },
  ramp: ({ a, b }) =>
    expect(shareWhere(a, b, (mixed, ramped) => gap(mixed, SKY) < 10 && luma(ramped) < 10)).toBeGreaterThan(
      0.05,
    ),
  fallback: ({ a, b }) => {
    expect(shareDiffering(a, b, 14)).toBe(0);
    expect(shareWhere(a, b, (exp2, linear) => gap(linear, SKY) === 0 && gap(exp2, SKY) > 2)).toBeGreaterThan(
      0.02,
    );
  },
  smoothstep: ({ a, b }) => {
    expect(awayFromSky(b, NEAR_HILL)).toBeGreaterThan(awayFromSky(a, NEAR_HILL) + 8);
    expect(awayFromSky(b, FAR_HILL)).toBeLessThan(awayFromSky(a, FAR_HILL) - 3);
    expect(shareDiffering(a, b, 0.1 * 191)).toBe(0);
  },
  "own-formula": async ({ lab }) => {
    const { distance, fogFactor } = (await lab.inspect(80, 30)).fragments.findLast(
      ({ outcome }) => outcome === "drawn",
    );
    expect(fogFactor).toBeCloseTo(1 - smoothstep(40, 215, distance + 40 * Math.sin(distance / 4)), 2);
  },
  affine: ({ a, b }) => {
    const middleDistance = [0, 0.25, 0.2, 0.35];
    expect(awayFromSky(b, middleDistance)).toBeLessThan(awayFromSky(a, middleDistance) - 20);
  },
  flat: async ({ vary }) => {
    const levels = async (interpolation) =>
      colorCount(
        await vary({ textures: false, lights: 0, antialias: false, fog: { interpolation } }),
        [0, 0.6, 0.25, 1],
      );
    expect(await levels("flat")).toBeLessThan((await levels("perspective")) / 2);
  },
};
