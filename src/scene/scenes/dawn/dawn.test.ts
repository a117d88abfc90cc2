import { beforeAll, expect, test } from "vitest";
import { diagnose } from "../../../model/warnings";
import { DAWN_FIELDS } from "../../../model/settings/dawn";
import { applyPatch, defaultsOf } from "../../../model/settings/settings";
import { buildFrame } from "../../build-frame";
import { Lake } from "../../water/lake";
import { loadScene } from "..";
import { groundHeight } from "./land";
import { cutAtWaterline } from "./sheets";
import { crateWakes } from "./water/crates";
import { lanternWakes } from "./water/lanterns";

const DAWN = defaultsOf("dawn");
const drawsOf = (patch = {}, time = 0) =>
  buildFrame(applyPatch(DAWN, patch), { width: 1280, height: 720, time }, { lake: new Lake(true) }).draws;
const named = (name, ...args) => drawsOf(...args).find(({ object }) => object === name);
const pointsOf = ({ positions }) =>
  Array.from({ length: positions.length / 3 }, (_, vertex) => [
    ...positions.subarray(3 * vertex, 3 * vertex + 3),
  ]);

beforeAll(async () => {
  await loadScene("dawn");
  drawsOf();
}, 30_000);

test("the mirrored world goes under the bed, and the bed under the water", () => {
  const names = drawsOf().map(({ object }) => object);
  expect(names.findLastIndex((name) => name.startsWith("reflected"))).toBe(names.indexOf("lake bed") - 1);
  expect(names.slice(names.indexOf("lake bed"))).toEqual([
    "lake bed",
    "water",
    "ripples",
    "mist bank 1",
    "mist bank 2",
    "lantern light",
  ]);
});

test("nothing that is mirrored reaches under the water, where it would rise into view", () => {
  const mirrored = drawsOf({}, 7).filter((draw) => draw.mirrored);
  expect(mirrored.length).toBeGreaterThan(8);
  for (const { object, mesh } of mirrored)
    expect(Math.min(...pointsOf(mesh).map(([, y]) => y)), object).toBeGreaterThanOrEqual(0);
});

test.each([
  ["reflections", /^reflected/],
  ["ripples", /^ripples/],
  ["mist", /^mist/],
  ["lanterns", /lantern/],
])("dawn.%s takes its draws away", (effect, pattern) => {
  expect(DAWN_FIELDS).toHaveProperty(effect);
  const has = (on) => drawsOf({ dawn: { [effect]: on } }).some(({ object }) => pattern.test(object));
  expect([has(true), has(false)]).toEqual([true, false]);
});

test("the bed shows looking down and not looking across, unless Fresnel is off", () => {
  const alphas = (patch) => named("lake bed", patch).mesh.colors.filter((_, at) => at % 4 === 3);
  expect(Math.max(...alphas({}))).toBeCloseTo(0.93, 2);
  expect(Math.min(...alphas({}))).toBe(0);
  expect(new Set(alphas({ dawn: { fresnel: false } }))).toEqual(new Set([0.5]));
});

test("what floats stays afloat, and so does the eye all round its orbit", () => {
  const places = Array.from({ length: 100 }, (_, step) => ({ settings: DAWN, time: 7 * step }))
    .flatMap((context) => [...crateWakes(context), ...lanternWakes(context)])
    .map(({ at }) => groundHeight(at[0], at[2]));
  expect(Math.max(...places)).toBeLessThan(0);
  for (let turn = 0; turn < 2 * Math.PI; turn += 0.02)
    expect(
      groundHeight(DAWN.camera.radius * Math.cos(turn), DAWN.camera.radius * Math.sin(turn)),
    ).toBeLessThan(0);
});

test("a frame depends on its time alone", () => {
  const first = named("crates", {}, 5).mesh.positions;
  expect(named("crates", {}, 50).mesh.positions).not.toEqual(first);
  expect(named("crates", {}, 5).mesh.positions).toEqual(first);
});

test.each([
  { phi: 0 },
  { phi: 90 },
  { phi: 180 },
  { radius: 0.1 },
  { radius: 100_000 },
  { projection: "orthographic" },
  { near: 0.1, far: 0.2 },
])("every number is finite from the camera %j", (camera) => {
  for (const { object, mesh, world } of drawsOf({ camera }, 1e6))
    expect(
      [mesh.positions, mesh.colors, world].every((list) => list.every(Number.isFinite)),
      object,
    ).toBe(true);
});

test("a triangle is cut where it crosses the water, and its colour with it", () => {
  const vertices = [
    [0, 1, 0],
    [4, -3, 0],
    [0, -1, 2],
  ].map((at) => ({ at, color: [at[1], 0, 0, 1] }));
  const above = cutAtWaterline({ vertices, indices: [0, 1, 2] }, "above");
  expect(above.indices.map((index) => above.vertices[index])).toMatchObject([
    { at: [0, 1, 0] },
    { at: [1, 0, 0], color: [0, 0, 0, 1] },
    { at: [0, 0, 1] },
  ]);
  expect(cutAtWaterline({ vertices, indices: [0, 1, 2] }, "below").indices).toHaveLength(6);
});

test("its defaults raise no warning", () => expect(diagnose(DAWN)).toEqual([]));
