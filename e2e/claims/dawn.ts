import { expect } from "../support/lab";
import { colorCount, luma, meanColor, shareDiffering, shareWhere } from "../support/pictures";

const SKY = [0, 0, 1, 0.15];
const LAND = [0, 0.25, 1, 0.42];
const LAKE = [0, 0.6, 1, 1];

const warmth = (picture, region) => meanColor(picture, region)[0] - meanColor(picture, region)[2];
const bedAlphaAt = async (lab, y) =>
  (await lab.inspect(80, y)).fragments.find(({ object }) => object === "lake bed").source[3];

/** It changes the lake, and leaves the sky alone. */
function isOnTheLake({ a, b }, share) {
  expect(shareDiffering(a, b, 6, LAKE)).toBeGreaterThan(share);
  expect(shareDiffering(a, b, 1, SKY)).toBe(0);
}

export const DAWN = {
  dawn: async ({ b, lab }) => {
    expect(colorCount(b)).toBeGreaterThan(3000);
    expect((await lab.inspect(80, 100)).fragments.map(({ object }) => object)).toContain("water");
  },
  "dawn-glow": ({ a, b }) => expect(warmth(b, LAND)).toBeGreaterThan(warmth(a, LAND) + 20),
  "dawn-height": ({ a, b }) =>
    expect(shareWhere(a, b, (uniform, height) => luma(height) < luma(uniform) - 10, LAND)).toBeGreaterThan(
      0.3,
    ),
  "dawn-mist": ({ a, b }) =>
    expect(shareWhere(a, b, (clear, misty) => luma(misty) > luma(clear) + 1)).toBeGreaterThan(0.02),
  "dawn-reflections": (seen) => isOnTheLake(seen, 0.5),
  "dawn-fresnel": async ({ lab }) =>
    expect(await bedAlphaAt(lab, 118)).toBeGreaterThan((await bedAlphaAt(lab, 72)) + 0.2),
  "dawn-ripples": (seen) => isOnTheLake(seen, 0.02),
  "dawn-lanterns": ({ a, b }) =>
    expect(shareWhere(a, b, (dark, lit) => lit[0] > dark[0] + 20)).toBeGreaterThan(0.005),
  "dawn-cutouts": ({ a, b }) =>
    expect(shareWhere(a, b, (solid, cut) => luma(cut) > luma(solid) + 20)).toBeGreaterThan(0.01),
  "dawn-tone-map": ({ a, b }) => {
    const cutOff = (picture) => shareWhere(picture, picture, ([red]) => red === 255);
    expect(cutOff(a)).toBeGreaterThan(2 * cutOff(b));
  },
  "dawn-linear-light": async ({ a, b, lab }) => {
    expect(shareDiffering(a, b, 10)).toBeGreaterThan(0.3);
    expect((await lab.inspect(80, 100)).path.linearLight).toBe(true);
  },
};
