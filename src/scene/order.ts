// Ordering is a pure function on a list of draws.
import { vec3 } from "gl-matrix";
import type { Draw, Indices } from "../model/pipeline/frame";
import type { Vec3 } from "../model/math";
import type { Settings } from "../model/settings/settings";

/** What objects are sorted by. */
export const sortKey = (draw: Draw, eye: Vec3): number => vec3.distance(draw.center, eye);

/** Sorting is stable, so equal keys keep the submitted order. */
const sorted = (draws: Draw[], eye: Vec3, direction: 1 | -1): Draw[] =>
  draws.toSorted((a, b) => direction * (sortKey(a, eye) - sortKey(b, eye)));

const MOST_ITEMS = 2 ** 21;

/** The places of `distances` from farthest to nearest, with ties in their given order. */
export function farToNear(distances: Float32Array): Uint32Array {
  // Positive floats sort as their bits do, so key and place fit one double, and the fast native sort serves.
  const bits = new Uint32Array(distances.buffer, distances.byteOffset, distances.length);
  const packed = new Float64Array(bits.length);
  for (let place = 0; place < packed.length; place++)
    packed[place] = (0x7fffffff - bits[place]) * MOST_ITEMS + place;
  packed.sort();
  const places = new Uint32Array(packed.length);
  for (let at = 0; at < packed.length; at++)
    places[at] = packed[at] - Math.floor(packed[at] / MOST_ITEMS) * MOST_ITEMS;
  return places;
}

/** The distance from the eye to the middle of each triangle. */
export function triangleDistances({ mesh, world: m, triangles }: Draw, eye: Vec3): Float32Array {
  const { positions, heightField } = mesh;
  const { indices, first, count } = triangles;
  const distances = new Float32Array(count / 3);
  for (let triangle = 0; triangle < distances.length; triangle++) {
    let [x, y, z] = [0, 0, 0];
    for (let corner = 0; corner < 3; corner++) {
      const vertex = indices[first + 3 * triangle + corner];
      x += positions[3 * vertex] / 3;
      y += (heightField ? heightField.heights[vertex] : positions[3 * vertex + 1]) / 3;
      z += positions[3 * vertex + 2] / 3;
    }
    const dx = m[0] * x + m[4] * y + m[8] * z + m[12] - eye[0];
    const dy = m[1] * x + m[5] * y + m[9] * z + m[13] - eye[1];
    const dz = m[2] * x + m[6] * y + m[10] * z + m[14] - eye[2];
    distances[triangle] = Math.sqrt(dx * dx + dy * dy + dz * dz);
  }
  return distances;
}

/** Sorts all the draws' triangles together. Each run from one object becomes a draw. */
function sortTriangles(draws: Draw[], eye: Vec3): Draw[] {
  const total = draws.reduce((sum, { triangles }) => sum + triangles.count / 3, 0);
  const distances = new Float32Array(total);
  const owners = new Uint16Array(total);
  let next = 0;
  const objects = draws.map((draw, owner) => {
    const start = next;
    next += draw.triangles.count / 3;
    distances.set(triangleDistances(draw, eye), start);
    owners.fill(owner, start, next);
    const indices: Indices = draw.triangles.indices.slice(0, draw.triangles.count);
    return { draw, start, indices, written: 0 };
  });

  const runs: Draw[] = [];
  let previous = -1;
  for (const place of farToNear(distances)) {
    const object = objects[owners[place]];
    const { draw, indices } = object;
    if (owners[place] !== previous)
      runs.push({ ...draw, triangles: { indices, first: object.written, count: 0 } });
    previous = owners[place];
    const from = draw.triangles.first + 3 * (place - object.start);
    for (let corner = 0; corner < 3; corner++)
      indices[object.written++] = draw.triangles.indices[from + corner];
    runs[runs.length - 1].triangles.count += 3;
  }
  return runs;
}

export function orderDraws(draws: Draw[], order: Settings["order"], eye: Vec3): Draw[] {
  const opaque = draws.filter((draw) => !draw.translucent);
  const blended = draws.filter((draw) => draw.translucent);
  switch (order) {
    case "submitted":
      return draws;
    case "front-to-back":
      return [...opaque, ...sorted(blended, eye, 1)];
    case "blended-first":
      return [...sorted(blended, eye, -1), ...opaque];
    case "triangles":
      return [...opaque, ...sortTriangles(blended, eye)];
    // The two per-pixel methods fall back on this order for what they cannot handle.
    case "weighted":
    case "peeled":
    case "back-to-front":
      return [...opaque, ...sorted(blended, eye, -1)];
  }
}
