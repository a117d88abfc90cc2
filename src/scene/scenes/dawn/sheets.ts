// Meshes with a colour at each vertex, from lists of vertices or from a bent sheet of them.
import { vec3 } from "gl-matrix";
import { type Rgba, type Vec3, mix } from "../../../model/math";
import type { Mesh } from "../../../model/pipeline/frame";
import { toMesh } from "../../shapes";

export interface Vertex {
  at: Vec3;
  color: Rgba;
  uv?: [number, number];
  normal?: Vec3;
}

export interface Surface {
  vertices: Vertex[];
  indices: ArrayLike<number>;
}

const UP: Vec3 = [0, 1, 0];

export function meshOf(id: string, { vertices, indices }: Surface): Mesh {
  const [positions, normals, uvs, colors] = [3, 3, 2, 4].map(
    (size) => new Float32Array(size * vertices.length),
  );
  vertices.forEach(({ at, normal = UP, uv, color }, vertex) => {
    for (let axis = 0; axis < 3; axis++) {
      positions[3 * vertex + axis] = at[axis];
      normals[3 * vertex + axis] = normal[axis];
    }
    for (let channel = 0; channel < 4; channel++) colors[4 * vertex + channel] = color[channel];
    if (uv) uvs.set(uv, 2 * vertex);
  });
  return { ...toMesh(id, { positions, normals, uvs, indices }), colors };
}

/** Bearings are in radians, to the right of +z, which is where the first view looks. */
export const onBearing = (bearing: number, distance: number, y = 0): Vec3 => [
  distance * Math.sin(bearing),
  y,
  distance * Math.cos(bearing),
];

/** `count` steps round the compass, from due behind. */
export const compass = (count: number): number[] =>
  Array.from({ length: count + 1 }, (_, step) => Math.PI * ((2 * step) / count - 1));

/** A sheet round the origin, whose front faces up if its rings go outward, and inward if they rise. */
export function ringSheet<Ring>(
  bearings: number[],
  rings: Ring[],
  vertexAt: (bearing: number, ring: Ring) => Vertex,
): Surface {
  const width = bearings.length;
  const vertices = rings.flatMap((ring) => bearings.map((bearing) => vertexAt(bearing, ring)));
  const indices: number[] = [];
  vertices.forEach((vertex, index) => {
    const column = index % width;
    const [left, right] = [
      column ? index - 1 : index + width - 2,
      column < width - 1 ? index + 1 : index - width + 2,
    ];
    const across = vec3.subtract([0, 0, 0], vertices[right].at, vertices[left].at);
    const along = vec3.subtract(
      [0, 0, 0],
      (vertices[index + width] ?? vertex).at,
      (vertices[index - width] ?? vertex).at,
    );
    vertex.normal ??= vec3.normalize(along, vec3.cross(along, along, across)) as Vec3;
    if (column < width - 1 && index + width < vertices.length)
      indices.push(index, index + width, index + 1, index + 1, index + width, index + width + 1);
  });
  return { vertices, indices };
}

function atWaterline(from: Vertex, to: Vertex): Vertex {
  const share = from.at[1] / (from.at[1] - to.at[1]);
  const between = <List extends number[]>(a: List, b = a): List =>
    a.map((value, index) => mix(value, b[index], share)) as List;
  const [x, , z] = between(from.at, to.at);
  return {
    at: [x, 0, z],
    color: between(from.color, to.color),
    uv: from.uv && between(from.uv, to.uv),
    normal: from.normal && between(from.normal, to.normal),
  };
}

/** The part above the water, or below it. Whatever is mirrored must end there, or its foot would rise into view. */
export function cutAtWaterline({ vertices, indices }: Surface, side: "above" | "below"): Surface {
  const isKept = ({ at }: Vertex): boolean => at[1] > 0 === (side === "above");
  const places = new Map<Vertex, number>();
  const placeOf = (vertex: Vertex): number => places.get(vertex) ?? places.set(vertex, places.size).size - 1;
  const kept: number[] = [];
  for (let first = 0; first < indices.length; first += 3) {
    const outline: number[] = [];
    for (let corner = 0; corner < 3; corner++) {
      const [from, to] = [vertices[indices[first + corner]], vertices[indices[first + ((corner + 1) % 3)]]];
      if (isKept(from)) outline.push(placeOf(from));
      if (isKept(from) !== isKept(to))
        outline.push(placeOf(isKept(from) ? atWaterline(from, to) : atWaterline(to, from)));
    }
    for (let last = 2; last < outline.length; last++) kept.push(outline[0], outline[last - 1], outline[last]);
  }
  return { vertices: [...places.keys()], indices: kept };
}

export function joined(parts: Surface[]): Surface {
  let next = 0;
  return {
    vertices: parts.flatMap(({ vertices }) => vertices),
    indices: parts.flatMap(({ vertices, indices }) => {
      const first = (next += vertices.length) - vertices.length;
      return Array.from(indices, (index) => first + index);
    }),
  };
}
