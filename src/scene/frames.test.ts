import { vec3, vec4 } from "gl-matrix";
import { expect, test } from "vitest";
import { DEFAULTS, applyPatch, defaultsOf } from "../model/settings/settings";
import { buildFrame } from "./build-frame";
import { hiddenHeights } from "./water/hidden/hill-shadow";
import { Lake } from "./water/lake";
import { loadScene } from "./scenes";
import { farToNear, orderDraws, sortKeyOf, triangleDistances } from "./order";
import { BOOK_TERRAIN } from "./scenes/book";
import { WaterCuller } from "./water/hidden";

await Promise.all(["panes", "embers", "plain"].map(loadScene));

const lake = new Lake(true);
const frameOf = (patch, time = 0, culler = null) =>
  buildFrame(applyPatch(DEFAULTS, patch), { width: 800, height: 600, time }, { lake, culler });
const names = (draws) => draws.map(({ object }) => object.replace(/separate |crossing | pane/g, ""));
const toPixel = ({ camera }, point) => {
  const [x, y] = vec3.transformMat4([], point, camera.viewProjection);
  return [400 * (1 + x), 300 * (1 - y)];
};

test("the book's camera puts known points where the original does", () => {
  const frame = frameOf({ scene: "book" });
  expect(frame.camera.eye).toEqual([-44.72136, 24.72136, -61.55367].map((value) => expect.closeTo(value, 4)));
  expect(toPixel(frame, [8, 5, -15])).toEqual([555.12, 275.06].map((value) => expect.closeTo(value, 1.9)));
  expect(toPixel(frame, [15.5, 12.5, -22.5])).toEqual(
    [676.49, 202.57].map((value) => expect.closeTo(value, 1.9)),
  );
  expect(frame.draws.map(({ object, triangles }) => [object, triangles.count / 3])).toEqual([
    ["wire crate", 12],
    ["terrain", 4802],
    ["water", 50_562],
  ]);
});

test("yaw turns to the right, on the spot", () => {
  const [ahead, turned] = [frameOf({}), frameOf({ camera: { yaw: 10 } })];
  expect(turned.camera.eye).toEqual(ahead.camera.eye);
  expect(toPixel(turned, [0, 0, 0])[0]).toBeLessThan(300);
});

test("the valley has crates on the shore, and crates that ride the waves", () => {
  const heights = (time, kind) =>
    frameOf({}, time)
      .draws.filter(({ object }) => object.startsWith(kind))
      .map(({ center }) => center[1]);
  expect(heights(0, "floating").length).toBeGreaterThanOrEqual(4);
  expect(heights(0, "floating").every((height) => height === 0)).toBe(true);
  expect(heights(20, "floating").every((height) => height !== 0)).toBe(true);
  expect(heights(0, "wooden").length).toBeGreaterThanOrEqual(2);
  expect(heights(20, "wooden")).toEqual(heights(0, "wooden"));
});

test.each([
  ["back-to-front", "frames terrain water blue green violet yellow red"],
  ["front-to-back", "frames terrain red yellow violet green blue water"],
  ["submitted", "frames terrain green red blue yellow violet water"],
  ["blended-first", "water blue green violet yellow red frames terrain"],
])("the order %s", (order, expected) =>
  expect(names(frameOf({ scene: "panes", order }).draws).join(" ")).toBe(expected),
);

test("equal sort keys keep the submitted order", () => {
  const { draws, camera } = frameOf({ scene: "embers" });
  expect(names(draws.slice(-3))).toEqual(["shadow 1", "smoke 1", "sparks 1"]);
  expect(names(orderDraws(draws, "front-to-back", sortKeyOf(DEFAULTS, camera)).slice(3, 6))).toEqual([
    "shadow 1",
    "smoke 1",
    "sparks 1",
  ]);
});

test("sorted triangles run far to near across objects, and none is lost", () => {
  const { draws, camera } = frameOf({ scene: "panes", order: "triangles" }, 3);
  const distances = draws
    .filter(({ translucent }) => translucent)
    .flatMap((draw) => Array.from(triangleDistances(draw, sortKeyOf(DEFAULTS, camera))));
  expect(distances).toHaveLength(50_562 + 10);
  expect(distances.every((distance, at) => at === 0 || distance <= distances[at - 1])).toBe(true);
});

test.each([0, 7, 10_000])("%d sprites are drawn in twelve batches", (count) => {
  const batches = frameOf({ scene: "embers", sprites: { count } }).draws.filter(({ object }) =>
    /smoke|sparks/.test(object),
  );
  expect([batches.length, batches.reduce((sum, { triangles }) => sum + triangles.count / 6, 0)]).toEqual([
    12,
    count,
  ]);
});

test("the plain's ground goes down to two triangles, and its avenue past the far plane", () => {
  const { draws } = frameOf({ scene: "plain", ground: { tessellation: 1 } });
  expect(draws.find(({ object }) => object === "ground").triangles.count).toBe(6);
  expect(Math.max(...draws.find(({ object }) => object === "avenue").mesh.positions)).toBeGreaterThan(
    defaultsOf("plain").camera.far + 600,
  );
});

test("the two sides of a comparison keep their meshes, and older ones are let go", () => {
  const groundOf = (tessellation) =>
    frameOf({ scene: "plain", ground: { tessellation } }).draws.find(({ object }) => object === "ground")
      .mesh;
  const [a, b] = [groundOf(2), groundOf(3)];
  expect(groundOf(2)).toBe(a);
  expect(groundOf(3)).toBe(b);
  // B's slider moves while A stays.
  for (const tessellation of [4, 5, 6]) {
    expect(groundOf(2)).toBe(a);
    groundOf(tessellation);
  }
  expect(groundOf(3)).not.toBe(b);
});

test("from the book's camera most of the water is left out", () => {
  expect(frameOf({ scene: "book" }, 20, new WaterCuller()).draws[2].triangles.count / 3).toBeLessThan(
    0.4 * 50_562,
  );
});

test("a list of water that is kept from frame to frame still has every cell that shows", () => {
  const culler = new WaterCuller();
  let kept = 0;
  let previous;
  for (let time = 20; time < 26; time += 0.03) {
    const { mesh, triangles } = frameOf({ scene: "book" }, time, culler).draws[2];
    kept += Number(triangles.indices === previous);
    previous = triangles.indices;
    const listed = new Uint8Array(160 * 160);
    for (const vertex of triangles.indices) listed[vertex] = 1;
    const hidden = hiddenHeights(
      BOOK_TERRAIN.mesh(),
      frameOf({ scene: "book" }, time).camera,
      mesh.heightField,
    );
    expect(
      mesh.heightField.heights.every((height, vertex) => listed[vertex] || height <= hidden[vertex]),
    ).toBe(true);
  }
  expect(kept).toBeGreaterThan(150);
});

test("sorted by camera z, things change places as the camera turns on the spot; by distance they do not", () => {
  const orders = (sortKey) =>
    new Set(
      [-40, 0, 40].map((yaw) => names(frameOf({ scene: "panes", sortKey, camera: { yaw } }).draws).join()),
    );
  expect([orders("distance").size, orders("camera-z").size]).toEqual([1, 3]);
  expect([...farToNear(new Float32Array([-2, 3, 0, -0.5, 3, 7]))]).toEqual([5, 1, 4, 2, 3, 0]);
});

test("with alpha kept, no draw writes it", () => {
  const { draws } = frameOf({ scene: "embers", target: { keepAlpha: true } });
  expect(new Set(draws.map(({ blend }) => blend.writeMask))).toEqual(new Set(["rgb"]));
});

test("water that is left out for a moving camera is really off screen or behind the ground", () => {
  const culler = new WaterCuller();
  const lists = new Set();
  for (let step = 0; step < 120; step++) {
    const patch = { scene: "book", camera: { theta: 200 + step, phi: 60 + step / 5 } };
    const { draws, camera } = frameOf(patch, 20, culler);
    const { mesh, triangles } = draws[2];
    lists.add(triangles.indices);
    const listed = new Uint8Array(160 * 160);
    for (const vertex of triangles.indices) listed[vertex] = 1;
    const shows = (height, vertex) => {
      const point = [mesh.positions[3 * vertex], height, mesh.positions[3 * vertex + 2]];
      const [x, y, , w] = vec4.transformMat4([], [...point, 1], camera.viewProjection);
      if (Math.max(Math.abs(x), Math.abs(y)) > w) return false;
      for (let share = 0; share < 1; share += 0.005) {
        const [alongX, alongY, alongZ] = vec3.lerp([], point, camera.eye, share);
        if (
          Math.max(Math.abs(alongX), Math.abs(alongZ)) < 80 &&
          alongY < BOOK_TERRAIN.heightAt(alongX, alongZ)
        )
          return false;
      }
      return true;
    };
    const lost = mesh.heightField.heights.filter(
      (height, vertex) => !listed[vertex] && shows(height, vertex),
    );
    expect(lost.length, `step ${step}`).toBe(0);
  }
  expect(lists.size).toBeLessThan(70);
});

test("a capture's list of water depends on its own frame alone", () => {
  const used = new WaterCuller(false);
  const listAt = (time, culler) => frameOf({ scene: "book" }, time, culler).draws[2].triangles.indices;
  listAt(20, used);
  expect(String(listAt(20.1, used))).toBe(String(listAt(20.1, new WaterCuller())));
});
