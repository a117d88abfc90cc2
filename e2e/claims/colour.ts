import { expect } from "../support/lab";
import { gap, pixel, shareWhere } from "../support/pictures";
import { SKY } from "./measures";

/** In the chart's white disc. */
const DISC = [80, 40];

export const COLOUR = {
  "srgb-overlay": ({ a, b }) => {
    expect(gap(pixel(a, ...DISC), [128, 128, 128])).toBeLessThanOrEqual(1);
    expect(gap(pixel(b, ...DISC), [188, 188, 188])).toBeLessThanOrEqual(1);
  },
  "clipped-light": ({ a, b }) => {
    const burntOut = (picture) => shareWhere(picture, picture, ([red, green]) => red + green === 510);
    expect(burntOut(a)).toBeGreaterThan(0.005);
    expect(burntOut(b)).toBe(0);
  },
  "slow-fade": ({ a, b }) => {
    expect(gap(pixel(a, 80, 79), [20, 20, 20])).toBeLessThanOrEqual(2);
    expect(pixel(b, 80, 79).slice(0, 3)).toEqual([0, 0, 0]);
  },
  "render-target": async ({ vary }) => {
    const disc = async (display) => pixel(await vary({ display }), ...DISC);
    expect(gap(await disc({ alpha: "ignored" }), [128, 128, 128, 128])).toBeLessThanOrEqual(1);
    expect(gap(await disc({ backdrop: "black" }), [64, 64, 64])).toBeLessThanOrEqual(1);
    expect(
      gap(await disc({ backdrop: "black", alpha: "premultiplied" }), [128, 128, 128]),
    ).toBeLessThanOrEqual(1);
  },
  "page-shows-through": async ({ a, lab, vary }) => {
    const [{ cure }] = await lab.page.evaluate(() => window.blendLab.diagnose());
    const [white, black] = [
      await vary({ display: { backdrop: "white" } }),
      await vary({ display: { backdrop: "black" } }),
    ];
    expect(Math.abs(pixel(a, 100, 110)[3] - 0.75 * 255)).toBeLessThan(1);
    expect(Math.abs(pixel(white, 100, 110)[0] - pixel(black, 100, 110)[0] - 0.25 * 255)).toBeLessThan(1.5);
    // The fix is whole: the wire crate too leaves alpha 1, however it is cut.
    for (const method of ["clip", "blend", "coverage"]) {
      const { data } = await vary({ ...cure.patch, cutout: { method }, display: { alpha: "ignored" } });
      expect(Math.min(...data.filter((_, at) => at % 4 === 3)), method).toBe(255);
    }
  },
  "sky-skips": async ({ vary }) => {
    const fullFog = (skips) => vary({ fog: { start: -2, range: 1 }, background: { skips } });
    const spread = async (skips) => {
      const picture = await fullFog(skips);
      return gap(pixel(picture, 80, 0), pixel(picture, 80, 119).slice(0, 3));
    };
    expect(await spread("nothing")).toBeLessThanOrEqual(1);
    expect(await spread("tone-map")).toBeGreaterThan(30);
    expect(await spread("decoding")).toBeGreaterThan(20);
  },
  "washed-out": ({ a, b }) => {
    expect(gap(pixel(a, 0, 0), SKY)).toBeLessThanOrEqual(1);
    expect(gap(pixel(b, 0, 0), [225, 225, 225])).toBeLessThanOrEqual(1);
  },
};
