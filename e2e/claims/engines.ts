// Faults of today's engines: fog as a pass, a shader without fog, a mesh over itself, hard sprites, unused alpha.
import { expect } from "../support/lab";
import { bytes, gap, luma, pixel, places, shareDiffering } from "../support/pictures";
import { SKY } from "./measures";

/** Where two pictures differ most. */
function mostUnlike(a, b) {
  const gapAt = (at) => gap(pixel(a, ...at), pixel(b, ...at));
  return places(a).reduce((most, at) => (gapAt(at) > gapAt(most) ? at : most));
}

const drawnAt = async (lab, at) =>
  (await lab.inspect(...at)).fragments.filter(({ outcome }) => outcome === "drawn");

export const ENGINES = {
  "alpha-ignored": async ({ a, b, vary }) => {
    expect(shareDiffering(a, b, 20)).toBeGreaterThan(0.05);
    expect(shareDiffering(b, await vary({ opacity: 0.1 }))).toBe(0);
    expect(shareDiffering(b, await vary({ blend: { enabled: false } }))).toBe(0);
  },
  "alpha-tested": async ({ a, b, vary }) => {
    expect(shareDiffering(a, b, 20)).toBeGreaterThan(0.05);
    expect(shareDiffering(b, await vary({ opacity: 0.9 }))).toBe(0);
  },
  "empty-target": async ({ a, b, lab }) => {
    const at = mostUnlike(a, b);
    expect(pixel(b, ...at).slice(0, 3)).toEqual([0, 0, 0]);
    expect(luma(pixel(a, ...at))).toBeGreaterThan(50);
    expect((await drawnAt(lab, at)).every(({ object }) => object.endsWith("pane"))).toBe(true);
    // Below the horizon, the glass tints the ground on both sides.
    expect(shareDiffering(a, b, 1, [0, 0.55, 1, 1])).toBe(0);
  },
  "post-fog": async ({ a, b, lab }) => {
    const at = mostUnlike(a, b);
    const [pane, pass] = (await drawnAt(lab, at)).slice(-2);
    expect(pane.object).toMatch(/pane$/);
    expect(pass.depthRead.depth).toBeGreaterThan(pane.depth);
    // Near glass has vanished in the fog of what is far behind it.
    expect(gap(pixel(b, ...at), SKY)).toBeLessThanOrEqual(2);
    expect(gap(pixel(a, ...at), SKY)).toBeGreaterThan(100);
  },
  "fogged-sky": ({ a, b, settings }) => {
    expect(gap(pixel(a, 80, 1), bytes(settings.background.color))).toBeLessThanOrEqual(1);
    expect(gap(pixel(b, 80, 1), bytes(settings.fog.color))).toBeLessThanOrEqual(1);
    expect(shareDiffering(a, b, 0, [0, 0.6, 1, 1])).toBe(0);
  },
  unfogged: async ({ a, b, lab, vary }) => {
    const at = mostUnlike(a, b);
    expect((await drawnAt(lab, at)).at(-1)).toMatchObject({ object: "water", fogFactor: 1 });
    expect(gap(pixel(a, ...at), SKY)).toBeLessThanOrEqual(2);
    expect(gap(pixel(b, ...at), SKY)).toBeGreaterThan(100);
    expect(
      shareDiffering(await vary({ opacity: 0 }), await vary({ opacity: 0, fog: { skips: "nothing" } })),
    ).toBe(0);
  },
  "depth-prepass": async ({ lab, vary }) => {
    const layers = async (depthPrepass) => {
      const at = [80, 64];
      const color = pixel(await vary({ depthPrepass }), ...at);
      const vase = (await drawnAt(lab, at)).filter(({ object }) => object === "turquoise glass");
      return { color, depths: vase.map(({ depth }) => depth) };
    };
    const [every, nearest] = [await layers(false), await layers(true)];
    expect(every.depths).toHaveLength(2);
    expect(nearest.depths).toEqual([Math.min(...every.depths)]);
    expect(gap(every.color, nearest.color)).toBeGreaterThan(15);
  },
  "soft-particles": async ({ a, b, vary }) => {
    const smokeless = await vary({ sprites: { groundSmoke: false } });
    // Places where the smoke's share of the picture ends from one row to the next.
    const hardLines = (picture) => {
      const smokeAt = (x, y) => luma(pixel(picture, x, y)) - luma(pixel(smokeless, x, y));
      return places(picture, [0, 0.55, 1, 0.98]).filter(([x, y]) => smokeAt(x, y) - smokeAt(x, y + 1) > 25)
        .length;
    };
    expect(hardLines(b)).toBeGreaterThan(60);
    expect(hardLines(a)).toBeLessThan(hardLines(b) / 4);
  },
  "clear-alpha": async ({ vary }) => {
    const skyOver = async (backdrop, patch = {}) =>
      pixel(await vary({ display: { backdrop }, ...patch }), 80, 2);
    expect(gap(await skyOver("black"), [26, 77, 230])).toBeLessThanOrEqual(1);
    expect(gap(await skyOver("white"), [255, 255, 255])).toBe(0);
    expect(gap(await skyOver("black", { background: { color: [0, 0, 0] } }), [0, 0, 0])).toBe(0);
  },
};
