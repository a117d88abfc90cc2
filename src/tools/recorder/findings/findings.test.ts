// What must not be a finding, and the order of those that are. e2e/faulty/ has each fault on a real page.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { NO_BLEND, presetState } from "../../../model/settings/blend-presets";
import { diagnose } from "./public";

const FIXTURE = JSON.parse(readFileSync("e2e/fixtures/version-1/recording.json", "utf8"));
const GREY = [0.5, 0.5, 0.5, 1];
const BLENDED = { blend: { ...presetState("alpha"), dstAlpha: "inv-src-alpha" }, depthWrite: false };
const FOG = { kind: "mesh", fog: true, sceneFog: { color: [0.5, 0.5, 0.5], near: 1, far: 8 } };

const draw = (source, more = {}, pixel = {}) => ({
  call: "drawArrays",
  target: 0,
  shader: 0,
  blend: NO_BLEND,
  depthWrite: true,
  depthTest: "less",
  stencilTest: false,
  cutsOut: false,
  ...more,
  pixel: { outcome: "drawn", source, before: GREY, after: source, depth: 0.9, distance: 6, ...pixel },
});
const WALL = draw(GREY, { three: FOG, fog: [{ name: "fogNear", value: [1] }] }, { depth: 0.99 });

function idsOf(draws, channels = "rgba") {
  const targets = [{ type: "unorm", bits: 8, channels, samples: 0 }];
  const recording = {
    ...FIXTURE,
    pixel: { x: 0, y: 0, final: GREY },
    targets,
    shaders: [{}],
    draws,
    transfers: [],
  };
  return diagnose(recording).map(({ id }) => id);
}

const [RED, GREEN, HALF] = [
  [1, 0, 0, 1],
  [0, 1, 0, 0.5],
  [1, 0, 0, 0.5],
];
const unfogged = (more = {}, three = {}, pixel = {}) =>
  draw(RED, { ...more, three: { ...FOG, fog: false, ...three } }, pixel);
const glassOver = (source, depth, more = {}) => [
  draw(HALF, BLENDED),
  draw(source, { ...BLENDED, ...more }, { depth }),
];

test.each([
  ["alpha-ignored", [draw(HALF)]],
  ["fog-skipped", [unfogged()]],
  ["order-matters", glassOver(GREEN, 0.95)],
])("%s is found", (id, draws) => expect(idsOf([WALL, ...draws])).toEqual([id]));

test.each([
  ["a cut-out's edge", [draw(HALF, { cutsOut: true })]],
  ["an alpha that was never set", [draw([1, 0, 0, 0])]],
  ["an alpha that is masked", [draw(HALF, { blend: { ...NO_BLEND, writeMask: "rgb" } })]],
  ["a sky without fog", [unfogged({}, { surroundsCamera: true })]],
  ["an overlay without fog", [unfogged({ depthTest: null })]],
  ["light without fog", [unfogged({ ...BLENDED, blend: presetState("additive") })]],
  ["a near thing without fog", [unfogged({}, {}, { distance: 2 })]],
  ["a shader with fog of its own", [unfogged({}, { kind: "shader", hasFogCode: true })]],
  ["a decal in the same plane", glassOver(GREEN, 0.9000001)],
  ["unsorted smoke of one colour", glassOver(HALF, 0.95)],
  ["a label with no depth test", glassOver(GREEN, 0.95, { depthTest: null })],
])("%s is no fault", (_, draws) => expect(idsOf([WALL, ...draws])).toEqual([]));

test("on a canvas without alpha, a hand-written shader's alpha may be unused", () => {
  expect(idsOf([draw(HALF)], "rgb")).toEqual([]);
  expect(idsOf([WALL, draw(HALF, { three: { kind: "shader" } })], "rgb")).toEqual([]);
  expect(idsOf([WALL, draw(HALF)], "rgb")).toEqual(["alpha-ignored"]);
});

test("a finding on a draw that is covered comes last", () => {
  expect(idsOf([WALL, draw(HALF), unfogged()])).toEqual(["fog-skipped", "alpha-ignored"]);
  expect(idsOf([WALL, unfogged(), draw(HALF)])).toEqual(["alpha-ignored", "fog-skipped"]);
});

test("diagnose says what is wrong with its argument", () => {
  expect(() => diagnose([FIXTURE])).toThrow("flatMap");
  expect(() => diagnose(JSON.stringify(FIXTURE))).toThrow("JSON.parse");
  expect(() => diagnose({ ...FIXTURE, draws: [{}] })).toThrow("damaged: draws[0]");
});
