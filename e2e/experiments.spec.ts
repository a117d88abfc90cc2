import { readQuery } from "../src/exchange/saved/link";
import { EXPERIMENTS } from "../src/model/lessons/experiments";
import { DESKTOP, SMALL, drive, expect, press, test } from "./support/lab";
import {
  colorCount,
  gap,
  luma,
  meanColor,
  pixel,
  places,
  shareDiffering,
  shareWhere,
} from "./support/pictures";

const SKY = [191, 191, 191];
// Regions of the valley's opening view, as shares: left, top, right, bottom.
const NEAR_HILL = [0, 0.7, 0.2, 1];
const FAR_HILL = [0.1, 0.15, 0.25, 0.3];
const FAR_LAKE = [0.33, 0.41, 0.38, 0.44];
const HILLTOP = [0.72, 0.11, 0.76, 0.15];
const CRATE = [0.46, 0.4, 0.64, 0.6];
const GROUND = [0, 0.7, 1, 1];

const awayFromSky = (picture, region, sky = SKY) => gap(meanColor(picture, region), sky);
const brighter = (first, second) => first.some((level, channel) => level > second[channel] + 1);
const chroma = (color) => Math.max(...color) - Math.min(...color);

/** How much of a region's own colour the fog has left, from the picture with it and the one without. */
async function clearness({ b, vary, settings }, region) {
  const sky = settings.fog.color.map((channel) => 255 * channel);
  return awayFromSky(b, region, sky) / awayFromSky(await vary({ fog: { enabled: false } }), region, sky);
}

const withoutGlass = ({ vary }) => vary({ blend: { writeMask: "" } });

/** For each experiment, what its text claims. `a` and `b` are the pictures, and `vary` gives B with a change. */
const CLAIMS = {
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
  "draw-order": ({ a, b }) =>
    expect(
      shareWhere(a, b, (sorted, wrong) => sorted[0] > sorted[2] + 40 && wrong[2] > wrong[0]),
    ).toBeGreaterThan(0.005),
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
  "page-shows-through": ({ a, b }) => {
    expect(pixel(a, 100, 110)[0]).toBeGreaterThanOrEqual(254);
    expect(Math.abs(pixel(b, 100, 110)[0] - 0.75 * 255)).toBeLessThan(1);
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
};

const ALL = Object.values(EXPERIMENTS).flat();
let menu;

test.beforeAll(async ({ browser }, { project }) => {
  menu = drive(await browser.newPage(DESKTOP));
  // The pictures come from captures, so this page need not draw.
  await menu.page.addInitScript(() => Object.defineProperty(document, "hidden", { value: true }));
  await menu.page.goto(`${project.use.baseURL}?paused=1`);
  await press(menu.page, "Experiments");
});
test.afterAll(() => menu.page.close());

test("every experiment has a claim to check", () =>
  expect(Object.keys(CLAIMS)).toEqual(ALL.map(({ id }) => id)));

for (const { id, title, text, sides } of ALL) {
  test(title, async ({ lab }) => {
    await press(menu.page, title);
    await expect(menu.page.getByText(text)).toBeVisible();
    const { settings, comparison } = readQuery(
      new URL(await menu.page.evaluate(() => window.blendLab.link())).search,
    );
    const a = sides && (await lab.picture(comparison.a));
    const b = await lab.picture(settings);
    if (sides) expect(shareDiffering(a, b)).toBeGreaterThan(0);
    await CLAIMS[id]({ a, b, lab, settings, vary: (patch) => lab.picture([settings, patch], SMALL) });
  });
}
