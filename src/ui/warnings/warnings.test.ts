import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readCard } from "../../saved/card";
import { findExperiment, setupOf } from "../../tools/gallery/experiments";
import { diagnoseCard } from "../../model/warnings/cards";
import { Lab } from "../lab";
import { warningsOfExperiment, warningsOn } from "./warnings";

test("an experiment's own fault is known as such, and the API still gives it", () => {
  const lab = new Lab({ ...setupOf(findExperiment("glowing-rectangles")), time: 0 });
  lab.patch({ fog: { apply: "mix", range: 0 } });
  expect(warningsOn(lab).map(({ id }) => id)).toEqual(["empty-range", "additive-under-mix"]);
  expect(warningsOfExperiment(lab).map(({ warning }) => warning.id)).toEqual(["additive-under-mix"]);
});

const triangle = (z, color, state = {}, x = 0) => ({
  vertices: [
    [-1, -1],
    [0, 1],
    [1, -1],
  ].map(([right, up]) => ({ position: [x + right, up, z], color })),
  ...state,
});
const warningsOf = (card) => diagnoseCard(readCard(card)).map(({ id, draw }) => `${draw} ${id}`);
const cardOf = (...draws) => ({
  size: [8, 8],
  projection: { type: "orthographic", height: 8, near: 0, far: 100 },
  draws,
});
const [WHITE, GLASS] = [
  [1, 1, 1, 1],
  [0.9, 0.2, 0.2, 0.5],
];

test.each([
  [[triangle(9, WHITE), triangle(5, GLASS, { blend: {} })], []],
  [[triangle(5, GLASS, { blend: {} }), triangle(9, WHITE)], ["0 depth-write-wrong-order"]],
  [[triangle(5, GLASS, { blend: {} }), triangle(9, WHITE, {}, 3)], []],
  [[triangle(5, GLASS, { blend: {}, depthWrite: false }), triangle(9, WHITE)], ["0 blended-before-opaque"]],
  [[triangle(9, WHITE), triangle(5, GLASS, { blend: { src: "one" } })], ["1 premultiplied-mismatch"]],
  [[triangle(9, WHITE), triangle(5, GLASS, { blend: { writeMask: "" } })], ["1 draw-invisible"]],
  [[triangle(50, GLASS, { blend: { dst: "one" }, fog: {} })], ["0 additive-under-mix"]],
  [[triangle(50, WHITE, { fog: { formula: "exp", density: 1 } })], ["0 all-fog"]],
])("a card's warnings name their draw: case %#", (draws, warnings) =>
  expect(warningsOf(cardOf(...draws))).toEqual(warnings),
);

test("supplied fog without a fogFactor says what we take, and what Windows does", () => {
  const draw = triangle(5, WHITE, { fog: { formula: "supplied" } });
  expect(diagnoseCard(readCard(cardOf(draw)))[0].cause).toMatch(/as clear.*Windows is reported to fog/);
  for (const vertex of draw.vertices) vertex.fogFactor = 1;
  expect(warningsOf(cardOf(draw))).toEqual([]);
});

test("the example of the depth write trap raises that warning", () =>
  expect(warningsOf(JSON.parse(readFileSync("cards/depth-write-trap.json", "utf8"))).join()).toContain(
    "depth-write-wrong-order",
  ));
