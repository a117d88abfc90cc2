import { createCamera } from "../src/model/pipeline/camera";
import { fogFactor, isFromDepthBuffer, measureOf } from "../src/model/pipeline/fog";
import { DEFAULTS } from "../src/model/settings/settings";
import { patchOf, sample } from "./support/arbitraries";
import { fogDistance } from "./support/fog-values";
import { integrateMedium } from "./support/integrate";
import { SMALL, expect, test } from "./support/lab";
import { colorCount, gap, pixel, shareDiffering } from "./support/pictures";

const SIDE = 33;
const POSE = { eye: [0, 0, 0], right: [1, 0, 0], up: [0, 1, 0], forward: [0, 0, 1] };
const PERSPECTIVE = { type: "perspective", fovY: 90, near: 1, far: 400 };
/** The middle row's rays are level. */
const PIXELS = [
  [16, 16],
  [3, 16],
  [2, 2],
  [30, 5],
  [9, 29],
  [20, 19],
  [14, 12],
];

/** A white wall at `z` in black fog, so that a pixel's level is 255 f. */
function wall(z, fog, projection = PERSPECTIVE) {
  const half = projection.type === "perspective" ? z : projection.height / 2;
  // On the rasteriser's sixteenth-pixel grid, so that snapping moves nothing.
  const corners = [
    [-1.5, -1.5],
    [-1.5, 5],
    [5, -1.5],
  ].map(([x, y]) => [x * half, y * half, z]);
  const vertices = corners.map((position) => ({ position, color: [1, 1, 1, 0.6] }));
  const pointAt = (x, y) => [half * ((2 * x + 1) / SIDE - 1), half * (1 - (2 * y + 1) / SIDE), z];
  return {
    corners,
    pointAt,
    card: { size: [SIDE, SIDE], projection, draws: [{ vertices, fog: { ...fog, color: [0, 0, 0] } }] },
  };
}

test("the GLSL agrees with its TypeScript version over random states", { tag: "@slow" }, async ({ lab }) => {
  // A card has no fog pass: depth-buffer.spec.ts holds that to per-pixel fog.
  const states = sample(patchOf(/^fog\.(?!enabled|apply|dither|color|glow|sky|skips)/), 540).filter(
    ({ fog }) => fog.formula !== "supplied" && !isFromDepthBuffer({ ...fog, enabled: true }),
  );
  let partlyFogged = 0;
  for (const [index, state] of states.entries()) {
    const lens = index % 2 ? PERSPECTIVE : { type: "orthographic", height: 90, near: 0, far: 200 };
    const projection = { ...lens, wScale: [1, 0.5, 3][index % 3] };
    const device = measureOf(state.fog, projection) === "device";
    const fog = {
      ...DEFAULTS.fog,
      ...state.fog,
      ...(device
        ? { start: state.fog.start / 400, range: state.fog.range / 400, density: 20 * state.fog.density }
        : { start: state.fog.start / 5, density: state.fog.density / 8 }),
    };
    const { card, corners, pointAt } = wall(10 + ((index * 37) % 150), fog, projection);
    const picture = await lab.card(card);
    const camera = createCamera(POSE, projection, 1);
    const factorAt = (point) => fogFactor(fog, fog.formula, fogDistance(fog, camera, point));
    for (const [x, y] of PIXELS) {
      const point = pointAt(x, y);
      const [up, right] = [
        (point[1] - corners[0][1]) / (corners[1][1] - corners[0][1]),
        (point[0] - corners[0][0]) / (corners[2][0] - corners[0][0]),
      ];
      // The wall faces the camera, so affine and perspective interpolation agree on it.
      const weights = fog.interpolation === "flat" ? [1, 0, 0] : [1 - up - right, up, right];
      const factor =
        fog.stage === "vertex"
          ? corners.reduce((sum, corner, at) => sum + weights[at] * factorAt(corner), 0)
          : factorAt(point);
      if (factor > 0.05 && factor < 0.95) partlyFogged++;
      expect(
        gap(pixel(picture, x, y), [255 * factor, 255 * factor, 255 * factor, 153]),
        JSON.stringify({ fog, x, y }),
      ).toBeLessThanOrEqual(1.5);
    }
  }
  expect(partlyFogged).toBeGreaterThan(300);
});

const MEDIA = {
  "layered, eye in the band": { medium: "layered", base: -10, top: 25 },
  "layered, eye above": { medium: "layered", base: -30, top: -5 },
  "layered, eye below the base": { medium: "layered", base: 8, top: 20 },
  "layered, top equal to base": { medium: "layered", base: 6, top: 6 },
  "layered, eye on a sharp top": { medium: "layered", base: 0, top: 0 },
  "layered, top under base": { medium: "layered", base: 6, top: -6 },
  height: { medium: "height", base: -4, falloff: 0.06 },
  "height, no falloff": { medium: "height", base: 4, falloff: 0 },
  "height, steep": { medium: "height", base: -1, falloff: 3 },
  "volume, eye outside": { medium: "volume", center: [5, 3, 35], radius: 20 },
  "volume, eye inside": { medium: "volume", center: [-4, 0, 5], radius: 30 },
  "volume, round the wall": { medium: "volume", center: [0, 0, 60], radius: 50 },
  "volume, behind the eye": { medium: "volume", center: [0, 0, -40], radius: 30 },
};

test("the media agree with numerical integration within 2 levels", async ({ lab }) => {
  for (const [name, medium] of Object.entries(MEDIA)) {
    const { card, pointAt } = wall(60, { ...medium, formula: "exp", density: 0.02 });
    const picture = await lab.card(card);
    for (const [x, y] of PIXELS) {
      const point = pointAt(x, y);
      const factor = Math.exp(-0.02 * Math.hypot(...point) * integrateMedium(medium, POSE.eye, point));
      expect(gap(pixel(picture, x, y), [255 * factor]), `${name} at ${x}, ${y}`).toBeLessThanOrEqual(2);
    }
  }
});

test("a table of n entries gives n amounts of fog, and a large one matches pixel fog", async ({ lab }) => {
  const fog = { start: 60, range: 40 };
  const steps = await lab.card(wall(60, { ...fog, stage: "table", tableSize: 5 }).card);
  expect(colorCount(steps)).toBe(5);
  for (const formula of ["linear", "exp", "exp2"]) {
    const [table, exact] = [
      await lab.card(wall(60, { ...fog, formula, stage: "table" }).card),
      await lab.card(wall(60, { ...fog, formula }).card),
    ];
    expect(shareDiffering(table, exact, 1)).toBe(0);
  }
});

test("the ramp multiplies by f, whatever the fog colour", async ({ lab }) => {
  const { card } = wall(50, { start: 0, range: 100, distance: "eye", apply: "ramp" });
  card.draws[0].fog.color = [1, 0, 1];
  expect(gap(pixel(await lab.card(card), 16, 16), [127.5, 127.5, 127.5, 153])).toBeLessThanOrEqual(0.5);
});

test("dither moves no pixel by more than one level", async ({ lab }) => {
  const [plain, dithered] = [
    await lab.picture({ scene: "plain" }),
    await lab.picture({ scene: "plain", fog: { dither: true } }),
  ];
  expect(shareDiffering(plain, dithered)).toBeGreaterThan(0.1);
  expect(shareDiffering(plain, dithered, 1, [0, 0.5, 1, 1])).toBe(0);
});

test("supplied fog is a byte that follows altitude, not distance", async ({ lab }) => {
  await lab.use({ fog: { formula: "supplied", start: 0, range: 1 } });
  const factorOf = async (x, y, object) =>
    (await lab.inspect(x, y, SMALL)).fragments.findLast((fragment) => fragment.object === object).fogFactor;
  const water = await factorOf(100, 110, "water");
  expect(255 * water).toBeCloseTo(Math.round(255 * water), 3);
  expect(await factorOf(10, 66, "terrain")).toBeGreaterThan(water + 0.3);
});
