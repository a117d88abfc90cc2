// The fog beyond the book's: a typed formula, Direct3D's choice of distance, glow, and the sample mask.
import { fogFactor } from "../src/model/pipeline/fog";
import { sunOf } from "../src/model/pipeline/lighting";
import { DEFAULTS } from "../src/model/settings/settings";
import { formulas, sample } from "./support/arbitraries";
import { glowShare } from "./support/fog-values";
import { DESKTOP, SMALL, control, expect, press, test, openTool } from "./support/lab";
import { gap, pixel, shareDiffering } from "./support/pictures";
import { FLAT, fullQuad } from "./support/references";

const WHITE = [1, 1, 1, 1];
const COLUMNS = 32;

/** A white ramp in black fog, whose column x lies at d = 4 x + 2. */
const ramp = (fog) => ({
  size: [COLUMNS, COLUMNS],
  projection: { ...FLAT, near: -1, far: 200 },
  draws: [
    {
      vertices: fullQuad(0, WHITE).map(({ position: [x, y], color }) => ({
        position: [x, y, 64 * (x + 1)],
        color,
      })),
      fog: { ...fog, distance: "eye", color: [0, 0, 0] },
    },
  ],
});

const UNDEFINED_IN_GLSL = [
  "1 - pow((d - start) / range, 2)",
  "0.5 + pow((d - 60) / range, 3)",
  "1 - saturate(sqrt((d - start) / range))",
  "exp(-log(d - 60))",
  "d < 60 ? 0.5 : sqrt(-1)",
  "smoothstep(end, start, d)",
  "1 / 0 + d",
  "pow(d - d, 0) / 2",
];

test("random formulas give in GLSL what their CPU version gives", { tag: "@slow" }, async ({ lab }) => {
  const figures = { start: 23, range: 77, density: 0.013, stage: "pixel" };
  const factorsNear = (expression, x) =>
    [-0.004, 0, 0.004].map((nudge) => fogFactor({ ...figures, expression }, "custom", 4 * x + 2 + nudge));
  const varies = (text) => new Set([3, 9, 15, 21, 27].map((x) => factorsNear(text, x)[1])).size > 2;
  const random = sample(formulas(), 600).filter(varies).slice(0, 50);
  expect(random).toHaveLength(50);
  const misses = [];
  let compared = 0;
  for (const expression of [...UNDEFINED_IN_GLSL, ...random]) {
    const picture = await lab.card(ramp({ ...figures, formula: "custom", expression }));
    for (let x = 0; x < COLUMNS; x++) {
      const levels = factorsNear(expression, x).map((factor) => 255 * factor);
      // At a jump, or where a huge value has lost its digits, 32 and 64 bits need not agree.
      if (Math.max(...levels) - Math.min(...levels) > 2) continue;
      compared++;
      const [level] = pixel(picture, x, 8);
      if (Math.abs(level - levels[1]) > 1.5) misses.push({ expression, x, level, levels });
    }
  }
  expect(misses).toEqual([]);
  expect(compared).toBeGreaterThan(0.9 * 58 * COLUMNS);
});

test("a typed formula is the built-in one that it spells, in every stage", async ({ lab }) => {
  for (const stage of ["pixel", "vertex", "table"]) {
    const typed = { stage, formula: "custom", expression: "1 - smoothstep(start, end, d)" };
    const [own, builtIn] = [
      await lab.card(ramp(typed)),
      await lab.card(ramp({ stage, formula: "smoothstep" })),
    ];
    expect(shareDiffering(own, builtIn, 1), stage).toBe(0);
  }
  await expect(lab.set({ opacity: 0, fog: { expression: "d +" } })).rejects.toThrow(
    /fog.expression, column 4/,
  );
  expect((await lab.get()).opacity).toBe(0.5);
});

test("auto takes camera z per vertex, device z under a plain orthographic matrix, and otherwise w", async ({
  lab,
}) => {
  const PERSPECTIVE = { type: "perspective", fovY: 20, near: 1, far: 10 };
  for (const [projection, stage, distance] of [
    [PERSPECTIVE, "pixel", 4],
    [{ ...PERSPECTIVE, wScale: 3 }, "table", 12],
    [{ ...PERSPECTIVE, wScale: 3 }, "vertex", 4],
    [FLAT, "pixel", 0.4],
    [FLAT, "vertex", 4],
    [{ ...FLAT, wScale: 3 }, "pixel", 3],
  ]) {
    const fog = { distance: "auto", stage, start: 0, range: 20, color: [0, 0, 0] };
    const card = { size: [4, 4], projection, draws: [{ vertices: fullQuad(4, WHITE), fog }] };
    expect((await lab.inspect(1, 2, { card })).fragments[0].distance).toBeCloseTo(distance, 4);
    expect(gap(pixel(await lab.card(card), 1, 2), [255 * (1 - distance / 20)])).toBeLessThan(1);
  }
  expect(await lab.picture({ camera: { wScale: 7 } })).toEqual(await lab.picture({}));
});

test("flat fog keeps each triangle's first vertex when triangles are sorted", async ({ lab }) => {
  const state = {
    scene: "panes",
    antialias: false,
    blend: { op: "max" },
    fog: { stage: "vertex", start: 40, range: 60 },
  };
  const flat = { fog: { interpolation: "flat" } };
  const [unsorted, sorted] = [
    await lab.picture([state, flat]),
    await lab.picture([state, flat, { order: "triangles" }]),
  ];
  expect(shareDiffering(unsorted, sorted)).toBe(0);
  // Alpha counts the layers here, so a fragment that peeling lost or drew twice would show.
  const alphaOnly = { blend: { dstAlpha: "one" }, opacity: 0.1, background: { alpha: 0 }, view: "alpha" };
  const [peeled, peeledFlat] = [
    await lab.picture([state, alphaOnly, { order: "peeled" }]),
    await lab.picture([state, alphaOnly, flat, { order: "peeled" }]),
  ];
  expect(shareDiffering(peeled, peeledFlat)).toBe(0);
  expect(shareDiffering(unsorted, await lab.picture(state), 2)).toBeGreaterThan(0.02);
});

test("fog glows toward the first light, and the sky with it", async ({ lab }) => {
  const fog = { ...DEFAULTS.fog, start: -2, range: 1, color: [0, 0, 0], glow: 0.8, glowColor: [1, 1, 1] };
  const camera = { theta: 45, phi: 90, radius: 20, fovY: 90 };
  const picture = await lab.picture(
    { scene: "plain", antialias: false, camera, fog },
    { width: 41, height: 41, time: 0 },
  );
  for (const y of [2, 6, 14, 19, 24, 30]) {
    const ray = [-Math.SQRT1_2, 1 - (2 * y + 1) / 41, -Math.SQRT1_2];
    expect(gap(pixel(picture, 20, y), [255 * glowShare(fog, ray, sunOf())]), `row ${y}`).toBeLessThan(1.5);
  }
  expect(pixel(picture, 20, 6)[0]).toBeGreaterThan(200);
});

test("blended draws reach as many samples as the mask has bits, or follow bit 0", async ({ lab }) => {
  const WATER = [24, 74];
  const state = { scene: "book", textures: false, opacity: 1, intensity: 0, fog: { enabled: false } };
  const redAt = async (antialias, sampleMask) =>
    pixel(await lab.picture([state, { antialias, blend: { sampleMask } }]), ...WATER)[0];
  const bed = await redAt(true, 0);
  expect(bed).toBeGreaterThan(60);
  for (const [mask, bits] of [
    [4, 1],
    [10, 2],
    [7, 3],
    [15, 4],
  ])
    expect(Math.abs((await redAt(true, mask)) - bed * (1 - bits / 4)), `mask ${mask}`).toBeLessThan(2);
  expect([await redAt(false, 1), (await redAt(false, 14)) > 60]).toEqual([0, true]);
  expect((await lab.inspect(...WATER, SMALL)).fragments.at(-1)).toMatchObject({
    object: "water",
    outcome: "masked",
  });
});

test.describe("on the page", () => {
  test.use(DESKTOP);

  test(
    "the picture follows a formula as it is typed, and a mistake is marked at its column",
    { tag: "@slow" },
    async ({ open, page }) => {
      const lab = await open("paused=1&scene=book&fog.distance=auto");
      const box = control(page, "fog.expression").locator("textarea");
      await expect(box).toBeHidden();
      await control(page, "fog.formula").locator("select").selectOption("custom");
      await box.fill("1 - d / end");
      await expect(page.locator("#curve")).toContainText("f = 1 - d / end");
      await box.pressSequentially(" * dd");
      await box.blur();
      await expect(page.locator("#formula-mistake")).toContainText("Column 15: dd is not known");
      await expect(box).toHaveValue("1 - d / end * dd");
      expect((await lab.get()).fog.expression).toBe("1 - d / end * d");
      await expect(page.locator("#distance-choice")).toContainText("It chose w, here camera z");
    },
  );

  test(
    "the running shader follows the mode, compiles as shown, and the modes can be timed",
    { tag: "@slow" },
    async ({ open, page }) => {
      await open("paused=1&scene=book&mode=1");
      await openTool(page, "code");
      await press(page, "Shaders");
      const code = page.locator("pre.running");
      await expect(code).toContainText("void main");
      await expect(code).not.toContainText("u_fogStart");
      await press(page, "3 Fog");
      await expect(code.locator('[data-modes="3"]').filter({ hasText: "applyFog(shaded" })).toHaveCount(1);
      const log = await code.evaluate(({ textContent }) => {
        const gl = document.createElement("canvas").getContext("webgl2");
        const shader = gl.createShader(gl.FRAGMENT_SHADER);
        const macros = "#define PREMULTIPLIED 0\n#define STAGE 0\n#define STAGE_VERTEX 1\n";
        gl.shaderSource(shader, `#version 300 es\nprecision highp float;\n${macros}${textContent}`);
        gl.compileShader(shader);
        return gl.getShaderInfoLog(shader);
      });
      expect(log).toBe("");
      await press(page, "Time the three modes");
      await expect(page.locator(".modes-table td:last-child")).toHaveText([/\d ms$/, /\d ms$/, /\d ms$/], {
        timeout: 60_000,
      });
    },
  );
});
