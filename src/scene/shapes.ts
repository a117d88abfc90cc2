import { mat4, quat, vec3 } from "gl-matrix";
import type { Indices, Mesh } from "../model/pipeline/frame";
import { type Vec3, mix, smoothstep, toByte } from "../model/math";

export type HeightFunction = (x: number, z: number) => number;

/** Geometry before it is placed in a scene. */
export interface Shape {
  positions: ArrayLike<number>;
  normals: ArrayLike<number>;
  uvs: ArrayLike<number>;
  indices: ArrayLike<number>;
}

export const IDENTITY = mat4.create();

/** Scales evenly, turns by degrees about x, y and z, then moves. */
export const placement = (at: Vec3, scale = 1, [x, y, z]: Vec3 = [0, 0, 0]): mat4 =>
  mat4.fromRotationTranslationScale(mat4.create(), quat.fromEuler(quat.create(), x, y, z), at, [
    scale,
    scale,
    scale,
  ]);

/** The supplied fog factor: mist that lies on the water and thins with altitude. */
export const mistAt = (altitude: number): number => toByte(mix(0.3, 1, smoothstep(-3, 16, altitude)));

/** 65535 is the index that restarts a primitive, so 16 bits serve one vertex fewer. */
const createIndices = (length: number, vertices: number): Indices =>
  vertices < 65536 ? new Uint16Array(length) : new Uint32Array(length);

/** `world` is where the mesh will stand, which decides its mist. */
export function toMesh(id: string, shape: Shape, world = IDENTITY): Mesh {
  const positions = new Float32Array(shape.positions);
  const fogFactors = new Uint8Array(positions.length / 3);
  for (let vertex = 0; vertex < fogFactors.length; vertex++) {
    const at = 3 * vertex;
    fogFactors[vertex] = mistAt(
      world[1] * positions[at] + world[5] * positions[at + 1] + world[9] * positions[at + 2] + world[13],
    );
  }
  const indices = createIndices(shape.indices.length, fogFactors.length);
  indices.set(shape.indices);
  return {
    id,
    positions,
    normals: new Float32Array(shape.normals),
    uvs: new Float32Array(shape.uvs),
    fogFactors,
    indices,
  };
}

/** The book's order: row by row, each cell as two triangles that are clockwise from above. */
export function gridIndices(size: number): Indices {
  const indices = createIndices(6 * (size - 1) ** 2, size * size);
  let at = 0;
  for (let row = 0; row < size - 1; row++) {
    for (let corner = row * size; corner < (row + 1) * size - 1; corner++, at += 6) {
      indices[at] = corner;
      indices[at + 1] = indices[at + 4] = corner + 1;
      indices[at + 2] = indices[at + 3] = corner + size;
      indices[at + 5] = corner + size + 1;
    }
  }
  return indices;
}

export const evenlySpaced = (count: number, width: number): number[] =>
  Array.from({ length: count }, (_, index) => width * (index / (count - 1) - 0.5));

/** A grid with a line at each of `lines` in x, and in −z. One unit of uv spans the book's 160 units. */
export function grid(lines: number[], heightAt: HeightFunction): Shape {
  const count = lines.length ** 2;
  const [positions, normals, uvs] = [3, 3, 2].map((size) => new Float32Array(size * count));
  const step = 1e-5;
  let vertex = 0;
  for (const minusZ of lines) {
    for (const x of lines) {
      const z = -minusZ;
      const y = heightAt(x, z);
      const slopeX = (heightAt(x + step, z) - y) / step;
      const slopeZ = (heightAt(x, z + step) - y) / step;
      const length = Math.sqrt(slopeX * slopeX + 1 + slopeZ * slopeZ);
      positions.set([x, y, z], 3 * vertex);
      normals.set([-slopeX / length, 1 / length, -slopeZ / length], 3 * vertex);
      uvs.set([0.5 + x / 160, 0.5 - z / 160], 2 * vertex);
      vertex++;
    }
  }
  return { positions, normals, uvs, indices: gridIndices(lines.length) };
}

interface Face {
  normal: Vec3;
  /** The signs of x, y and z at each corner, clockwise from outside. */
  corners: string;
  uv(x: number, y: number, z: number): [number, number];
}

/** In the book's drawing order. */
const FACES: Face[] = [
  { normal: [0, 0, -1], corners: "--- -+- ++- +--", uv: (x, y) => [x, -y] },
  { normal: [0, 0, 1], corners: "--+ +-+ +++ -++", uv: (x, y) => [-x, -y] },
  { normal: [0, 1, 0], corners: "-+- -++ +++ ++-", uv: (x, _, z) => [x, -z] },
  { normal: [0, -1, 0], corners: "--- +-- +-+ --+", uv: (x, _, z) => [-x, -z] },
  { normal: [-1, 0, 0], corners: "--+ -++ -+- ---", uv: (_, y, z) => [-z, -y] },
  { normal: [1, 0, 0], corners: "+-- ++- +++ +-+", uv: (_, y, z) => [z, -y] },
];

export function quadIndices(quads: number): Indices {
  const indices = createIndices(6 * quads, 4 * quads);
  for (let at = 0; at < indices.length; at++)
    indices[at] = 4 * Math.floor(at / 6) + [0, 1, 2, 0, 2, 3][at % 6];
  return indices;
}

function faces(list: Face[], size: Vec3): Shape {
  const corners = list.flatMap((face) =>
    face.corners
      .split(" ")
      .map((signs) => ({ face, unit: signs.split("").map((sign) => (sign === "+" ? 0.5 : -0.5)) })),
  );
  return {
    positions: corners.flatMap(({ unit }) => unit.map((value, axis) => value * size[axis])),
    normals: corners.flatMap(({ face }) => face.normal),
    uvs: corners.flatMap(({ face, unit: [x, y, z] }) => face.uv(x, y, z).map((value) => 0.5 + value)),
    indices: quadIndices(list.length),
  };
}

/** About the origin, with one whole texture on each face. */
export const box = (size: Vec3 = [1, 1, 1]): Shape => faces(FACES, size);

/** An upright rectangle about the origin, facing −z. */
export const rectangle = (width: number, height: number): Shape => faces([FACES[0]], [width, height, 0]);

export type Part = [shape: Shape, world: mat4];

/** Many placed shapes as one, for one draw. */
export function merge(parts: Part[]): Shape {
  const merged: Record<keyof Shape, number[]> = { positions: [], normals: [], uvs: [], indices: [] };
  for (const [{ positions, normals, uvs, indices }, world] of parts) {
    const first = merged.positions.length / 3;
    const turn = mat4.getRotation(quat.create(), world);
    for (let at = 0; at < positions.length; at += 3) {
      merged.positions.push(
        ...vec3.transformMat4([0, 0, 0], [positions[at], positions[at + 1], positions[at + 2]], world),
      );
      merged.normals.push(
        ...vec3.transformQuat([0, 0, 0], [normals[at], normals[at + 1], normals[at + 2]], turn),
      );
    }
    merged.uvs.push(...Array.from(uvs));
    merged.indices.push(...Array.from(indices, (index) => first + index));
  }
  return merged;
}
