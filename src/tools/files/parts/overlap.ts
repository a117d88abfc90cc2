// Whether a mesh can cover one pixel twice, so that the order of its own triangles shows.
// It is drawn small from a few sides, counting the layers over each sample.
import { vec3 } from "gl-matrix";
import type { Vec3 } from "../../../model/math";
import type { Shape } from "./shape";

/** Near the three axes, and four corners. Askew, so that no sample lies on a regular mesh's edges. */
const VIEW_DIRECTIONS: Vec3[] = [
  [0.11, 0.23, 1],
  [1, 0.19, 0.13],
  [0.17, 1, 0.07],
  [1, 0.83, 0.91],
  [-1, 0.79, 0.93],
  [0.97, 0.81, -1],
  [-0.89, 0.77, -1],
];
/** Below this share of the covered samples, overlaps are slips of the modelling. */
const NOTICEABLE = 0.01;

/** Each vertex's x and y, seen along `direction` and spread over a square of `side` samples. */
function project(positions: Float32Array, direction: Vec3, side: number, into: Float32Array): void {
  const across = vec3.cross(vec3.create(), direction, [0.05, 1, 0.9]);
  for (const [part, [x, y, z]] of [across, vec3.cross(vec3.create(), direction, across)].entries()) {
    let [low, high] = [Infinity, -Infinity];
    for (let from = 0, to = part; to < into.length; from += 3, to += 2) {
      into[to] = x * positions[from] + y * positions[from + 1] + z * positions[from + 2];
      low = Math.min(low, into[to]);
      high = Math.max(high, into[to]);
    }
    for (let to = part; to < into.length; to += 2) into[to] = ((into[to] - low) * side) / (high - low || 1);
  }
}

/** Counts each sample's layers: in `layers` those that face one way, and after them those that face the other. */
function countLayers(
  flat: Float32Array,
  indices: Uint32Array,
  side: number,
  layers: Uint8ClampedArray,
): void {
  for (let at = 0; at < indices.length; at += 3) {
    const a = 2 * indices[at];
    const b = 2 * indices[at + 1];
    const c = 2 * indices[at + 2];
    const firstRow = Math.ceil(Math.min(flat[a + 1], flat[b + 1], flat[c + 1]) - 0.5);
    const bottom = Math.max(flat[a + 1], flat[b + 1], flat[c + 1]);
    for (let y = firstRow + 0.5; y < bottom; y++) {
      // One edge crosses the row going down and one going up. Which is on the left says how the triangle faces.
      let [down, up] = [0, 0];
      for (let edge = 0; edge < 3; edge++) {
        const from = 2 * indices[at + edge];
        const to = 2 * indices[at + ((edge + 1) % 3)];
        if (flat[from + 1] <= y === flat[to + 1] <= y) continue;
        const x =
          flat[from] + ((flat[to] - flat[from]) * (y - flat[from + 1])) / (flat[to + 1] - flat[from + 1]);
        if (flat[from + 1] <= y) down = x;
        else up = x;
      }
      const row = (y - 0.5 + (down < up ? side : 0)) * side;
      for (let x = Math.ceil(Math.min(down, up) - 0.5); x + 0.5 < Math.max(down, up); x++) layers[row + x]++;
    }
  }
}

export function overlapsItself({ positions, indices }: Shape, doubleSided: boolean): boolean {
  const side = Math.min(Math.ceil(8 + 2 * Math.sqrt(indices.length)), 64);
  const samples = side * side;
  const flat = new Float32Array((2 * positions.length) / 3);
  const layers = new Uint8ClampedArray(2 * samples);
  return VIEW_DIRECTIONS.some((direction) => {
    project(positions, direction, side, flat);
    countLayers(flat, indices, side, layers.fill(0));
    let [covered, doubled] = [0, 0];
    for (let sample = 0; sample < samples; sample++) {
      const front = layers[sample];
      const back = layers[samples + sample];
      if (front + back > 0) covered++;
      // With culling, the back faces are what the opposite side sees.
      if ((doubleSided ? front + back : Math.max(front, back)) > 1) doubled++;
    }
    return doubled > Math.max(NOTICEABLE * covered, 1);
  });
}
