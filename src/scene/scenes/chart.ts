// A flat test chart, for colour figures that can be checked by hand. It is the same left and right of the middle,
// so that a comparison shows all of it on both sides.
import type { Rgb, Vec3 } from "../../model/math";
import type { Mesh } from "../../model/pipeline/frame";
import { type Scene, type Thing, blendedDraw, opaqueDraw } from "../draws";
import { IDENTITY, type Part, type Shape, merge, placement, rectangle, toMesh } from "../shapes";
import { LAYERS, STRIP } from "./chart-layout";

const SIDES = 96;

function disc(radius: number): Shape {
  const rim = Array.from({ length: SIDES }, (_, corner) => (2 * Math.PI * corner) / SIDES);
  return {
    positions: rim.flatMap((angle) => [radius * Math.sin(angle), radius * Math.cos(angle), 0]),
    normals: rim.flatMap(() => [0, 0, -1]),
    uvs: rim.flatMap(() => [0, 0]),
    indices: rim.slice(2).flatMap((_, corner) => [0, corner + 1, corner + 2]),
  };
}

const flat = (object: string, mesh: Mesh, color: Rgb, at: Vec3): Thing => ({
  object,
  mesh,
  world: placement(at),
  // All sort by one point, so they keep this order.
  center: [0, 0, 0],
  look: { color, unlit: true },
  twoSided: true,
});

const [LARGE, SMALL] = [11, 6.5].map((radius) => toMesh(`disc ${radius}`, disc(radius)));
const PAPER_MESH = toMesh("strip", rectangle(STRIP.width, STRIP.height));
const PAPER = flat("white strip", PAPER_MESH, [1, 1, 1], [0, STRIP.y, 0.01]);

const layers = LAYERS.flatMap((count, step) => {
  const layer = rectangle(STRIP.width * (1 - (step + 1) / (LAYERS.length + 1)), STRIP.height);
  return Array.from({ length: count - (LAYERS[step - 1] ?? 0) }, (): Part => [layer, IDENTITY]);
});

const OVERLAYS: Thing[] = [
  flat("black layers", toMesh("layers", merge(layers)), [0, 0, 0], [0, STRIP.y, 0]),
  flat("white disc", LARGE, [1, 1, 1], [0, 10, 0]),
  ...[-1, 1].flatMap((side) => [
    flat("red disc", SMALL, [1, 0.1, 0.1], [13 * side, 14.5, 0]),
    flat("green disc", SMALL, [0.1, 1, 0.2], [18.5 * side, 10, 0]),
    flat("blue disc", SMALL, [0.1, 0.3, 1], [13 * side, 5.5, 0]),
  ]),
];

export const chart: Scene = (context) => [
  opaqueDraw(context, PAPER),
  ...OVERLAYS.map((thing) => blendedDraw(context, thing, [1, 1, 1])),
];
