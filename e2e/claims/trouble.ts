import { expect } from "../support/lab";
import { gap, luma, pixel, places, shareDiffering, shareWhere } from "../support/pictures";
import { FAR_HILL, GROUND, NEAR_HILL, SKY, awayFromSky, chroma } from "./measures";

export const TROUBLE = {
  "glowing-rectangles": async ({ a, b, vary }) => {
    const sparkless = await vary({ blend: { writeMask: "" } });
    const darkCorners = places(b).filter(
      (at) =>
        gap(pixel(b, ...at), pixel(sparkless, ...at).slice(0, 3)) <= 1 &&
        luma(pixel(a, ...at)) > luma(pixel(b, ...at)) + 15,
    );
    expect(darkCorners.length).toBeGreaterThan(100);
  },
  "range-eye": ({ a, b }) => {
    const reddest = (picture, region) =>
      Math.max(
        ...places(picture, region)
          .map((at) => pixel(picture, ...at))
          .map(([red, green]) => red - green),
      );
    const [edge, inner] = [
      [0, 0.38, 0.15, 0.43],
      [0.25, 0.38, 0.36, 0.43],
    ];
    expect(Math.abs(reddest(b, edge) - reddest(b, inner))).toBeLessThan(8);
    expect(reddest(a, edge)).toBeGreaterThan(reddest(a, inner) + 40);
  },
  "vertex-pixel": ({ a, b }) => {
    expect(awayFromSky(b, GROUND)).toBe(0);
    expect(awayFromSky(a, GROUND)).toBeGreaterThan(100);
  },
  "w-z": async ({ b, vary }) => expect(shareDiffering(b, await vary({ fog: { enabled: false } }), 1)).toBe(0),
  "start-equals-end": ({ a, b }) => {
    expect([awayFromSky(b), awayFromSky(a, FAR_HILL)]).toEqual([0, 0]);
    expect(awayFromSky(a, NEAR_HILL)).toBeGreaterThan(100);
  },
  "sky-mismatch": ({ a, b }) => {
    const top = [0, 0, 1, 0.3];
    expect(
      shareWhere(a, b, (matched, blue) => gap(matched, SKY) === 0 && chroma(blue) > 100, top),
    ).toBeGreaterThan(0.2);
    expect(shareWhere(b, b, (color) => gap(color, SKY) === 0, top)).toBeGreaterThan(0.1);
  },
  popping: async ({ vary }) => {
    // The fourth gateway's front crosses the far plane between these two places.
    const jump = async (range) =>
      shareDiffering(
        await vary({ camera: { far: 186 }, fog: { range } }),
        await vary({ camera: { far: 200 }, fog: { range } }),
        25,
        [0.3, 0.2, 0.7, 0.38],
      );
    expect(await jump(500)).toBeGreaterThan(0.05);
    expect(await jump(185)).toBe(0);
  },
  bands: ({ a, b }) => {
    const steps = (picture) =>
      places(picture, [0, 0.5, 0.99, 1]).filter(
        ([x, y]) => gap(pixel(picture, x, y), pixel(picture, x + 1, y)) > 0,
      ).length;
    expect(new Set(places(a, [0, 0.4, 1, 1]).map((at) => pixel(a, ...at)[0])).size).toBeLessThanOrEqual(16);
    expect(steps(b)).toBeGreaterThan(8 * steps(a));
  },
  "wrong-side-of-water": async ({ a, b, lab }) => {
    const wrong = places(a).filter((at) => gap(pixel(a, ...at), pixel(b, ...at).slice(0, 3)) > 40);
    const { fragments } = await lab.inspect(...wrong[wrong.length >> 1]);
    expect(fragments.at(-1).object).toBe("water");
    expect(fragments.at(-2).distance).toBeLessThan(fragments.at(-1).distance);
  },
  "water-behind-glass": async ({ lab }) => {
    const { fragments } = await lab.inspect(104, 64);
    expect(fragments.some(({ object, outcome }) => object.endsWith("pane") && outcome === "drawn")).toBe(
      true,
    );
    expect(fragments.at(-1)).toMatchObject({ object: "water", outcome: "depth-failed" });
  },
  "dark-fringes": ({ a, b }) => {
    const smoke = [0.4, 0, 0.7, 0.25];
    expect(
      shareWhere(a, b, (straight, premultiplied) => luma(straight) < luma(premultiplied) - 3, smoke),
    ).toBeGreaterThan(0.05);
  },
  "cutout-distance": async ({ a, b, vary }) => {
    const solid = await vary({ cutout: { enabled: false } });
    expect(shareDiffering(b, solid, 12)).toBeGreaterThan(2 * shareDiffering(a, solid, 12));
  },
  "square-holes": ({ a, b }) =>
    expect(shareWhere(a, b, (whole, holed) => luma(whole) > luma(holed) + 30)).toBeGreaterThan(0.001),
  "sort-key": async ({ a, b, vary }) => {
    expect(shareDiffering(a, b, 20, [0.5, 0, 1, 1])).toBeGreaterThan(0.05);
    const turned = { camera: { yaw: -10 } };
    expect(
      shareDiffering(await vary(turned), await vary({ ...turned, sortKey: "distance" }), 20),
    ).toBeLessThan(0.01);
  },
  auto: async ({ b, vary }) => expect(shareDiffering(b, await vary({ fog: { enabled: false } }), 1)).toBe(0),
  "w-scale": async ({ b, vary }) => {
    const halved = await vary({ camera: { wScale: 1 }, fog: { start: 7.5, range: 87.5 } });
    expect(shareDiffering(b, halved, 1)).toBe(0);
  },
};
