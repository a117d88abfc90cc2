// Ordering is a pure function on a list of draws.
import type { Pose } from "../model/pipeline/camera";
import type { Draw, Indices } from "../model/pipeline/frame";
import type { Settings } from "../model/settings/settings";

/** How far away a point counts as, when things are sorted. */
export type SortKey = (x: number, y: number, z: number) => number;

export function sortKeyOf({ sortKey }: Pick<Settings, "sortKey">, { eye, forward }: Pose): SortKey {
  const [eyeX, eyeY, eyeZ] = eye;
  return sortKey === "camera-z"
    ? (x, y, z) => (x - eyeX) * forward[0] + (y - eyeY) * forward[1] + (z - eyeZ) * forward[2]
    : (x, y, z) => Math.sqrt((x - eyeX) ** 2 + (y - eyeY) ** 2 + (z - eyeZ) ** 2);
}

/** Sorting is stable, so equal keys keep the submitted order. */
const sorted = (draws: Draw[], key: SortKey, direction: 1 | -1): Draw[] =>
  draws.toSorted((a, b) => direction * (key(...a.center) - key(...b.center)));

const MOST_ITEMS = 2 ** 21;

/** The places of `distances` from farthest to nearest, with ties in their given order. */
export function farToNear(distances: Float32Array): Uint32Array {
  // Positive floats sort as their bits do, and negative ones the other way round.
  // So key and place fit one double, and the fast native sort serves.
  const bits = new Uint32Array(distances.buffer, distances.byteOffset, distances.length);
  const packed = new Float64Array(bits.length);
  for (let place = 0; place < packed.length; place++)
    packed[place] = (bits[place] > 0x7fffffff ? bits[place] : 0x7fffffff - bits[place]) * MOST_ITEMS + place;
  packed.sort();
  const places = new Uint32Array(packed.length);
  for (let at = 0; at < packed.length; at++)
    places[at] = packed[at] - Math.floor(packed[at] / MOST_ITEMS) * MOST_ITEMS;
  return places;
}

/** The key of the middle of each triangle. */
export function triangleDistances({ mesh, world: m, triangles }: Draw, key: SortKey): Float32Array {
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
    distances[triangle] = key(
      m[0] * x + m[4] * y + m[8] * z + m[12],
      m[1] * x + m[5] * y + m[9] * z + m[13],
      m[2] * x + m[6] * y + m[10] * z + m[14],
    );
  }
  return distances;
}

/** Sorts all the draws' triangles together. Each run from one object becomes a draw. */
function sortTriangles(draws: Draw[], key: SortKey): Draw[] {
  const total = draws.reduce((sum, { triangles }) => sum + triangles.count / 3, 0);
  const distances = new Float32Array(total);
  const owners = new Uint16Array(total);
  let next = 0;
  const objects = draws.map((draw, owner) => {
    const start = next;
    next += draw.triangles.count / 3;
    distances.set(triangleDistances(draw, key), start);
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

export function orderDraws(draws: Draw[], order: Settings["order"], key: SortKey): Draw[] {
  const opaque = draws.filter((draw) => !draw.translucent);
  const blended = draws.filter((draw) => draw.translucent);
  switch (order) {
    case "submitted":
      return [...draws];
    case "front-to-back":
      return [...opaque, ...sorted(blended, key, 1)];
    case "blended-first":
      return [...sorted(blended, key, -1), ...opaque];
    case "triangles":
      return [...opaque, ...sortTriangles(blended, key)];
    // The two per-pixel methods fall back on this order for what they cannot handle.
    case "weighted":
    case "peeled":
    case "back-to-front":
      return [...opaque, ...sorted(blended, key, -1)];
  }
}
