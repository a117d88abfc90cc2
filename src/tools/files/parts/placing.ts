// Shapes into the lab's world. Transforms are baked into the vertices, since a draw's own may not stretch or mirror.
import { mat3, mat4, vec3 } from "gl-matrix";
import { type Vec3, rgbOf } from "../../../model/math";
import type { ModelPart, OwnModel } from "../../../model/pipeline/assets";
import { identity } from "../gltf/placements";
import { refuseDamaged } from "../gltf/schema";
import type { Shape } from "./shape";

export interface Instance {
  shape: Shape;
  /** Its positions before any skin moved them. */
  unposed: Float32Array;
  material: number;
  world: number[];
}

type Box = [min: Vec3, max: Vec3];

const emptyBox = (): Box => [rgbOf(() => Infinity), rgbOf(() => -Infinity)];
const middleOf = ([min, max]: Box): Vec3 => rgbOf((axis) => (min[axis] + max[axis]) / 2);

/** Transforms the positions, widens `box` to hold them, and keeps them if there is somewhere to. */
function transform(positions: Float32Array, m: number[], [min, max]: Box, into?: Float32Array): void {
  for (let at = 0; at < positions.length; at += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const value =
        m[axis] * positions[at] +
        m[4 + axis] * positions[at + 1] +
        m[8 + axis] * positions[at + 2] +
        m[12 + axis];
      min[axis] = Math.min(min[axis], value);
      max[axis] = Math.max(max[axis], value);
      if (into) into[at + axis] = value;
    }
  }
}

/** By the adjugate, which turns normals as the inverse does but exists even for a shape squashed flat. */
function transformNormals(normals: Float32Array, linear: mat3, sign: number): Float32Array {
  const m = Array.from(mat3.adjoint(identity(), linear));
  const turned = new Float32Array(normals.length);
  for (let at = 0; at < normals.length; at += 3) {
    const x = m[0] * normals[at] + m[1] * normals[at + 1] + m[2] * normals[at + 2];
    const y = m[3] * normals[at] + m[4] * normals[at + 1] + m[5] * normals[at + 2];
    const z = m[6] * normals[at] + m[7] * normals[at + 1] + m[8] * normals[at + 2];
    const scale = sign / Math.sqrt(x * x + y * y + z * z);
    const usable = Number.isFinite(scale) && scale !== 0;
    turned[at] = usable ? x * scale : 0;
    turned[at + 1] = usable ? y * scale : 1;
    turned[at + 2] = usable ? z * scale : 0;
  }
  return turned;
}

function flipWinding(indices: Uint32Array): Uint32Array {
  const turned = indices.slice();
  for (let at = 0; at < indices.length; at += 3) {
    turned[at + 1] = indices[at + 2];
    turned[at + 2] = indices[at + 1];
  }
  return turned;
}

function bake({ shape, material, world }: Instance, toWorld: number[], index: number): ModelPart {
  const matrix = identity();
  mat4.multiply(matrix, toWorld, world);
  const linear = mat3.fromMat4(identity(), matrix);
  // True of most, since the change of handedness is itself a mirror. A node's negative scale undoes it.
  const mirrors = mat3.determinant(linear) <= 0;
  const [box, positions] = [emptyBox(), new Float32Array(shape.positions.length)];
  transform(shape.positions, matrix, box, positions);
  const mesh = {
    uvs: shape.uvs,
    colors: shape.colors,
    id: `model part ${index}`,
    positions,
    normals: transformNormals(shape.normals, linear, mirrors ? -1 : 1),
    // glTF's fronts are anticlockwise, and ours clockwise.
    indices: mirrors ? flipWinding(shape.indices) : shape.indices,
  };
  return { material, mesh, center: middleOf(box) };
}

function boundsOf(instances: Instance[], positionsOf: (instance: Instance) => Float32Array): Box {
  const box = emptyBox();
  for (const instance of instances) transform(positionsOf(instance), instance.world, box);
  if (!Number.isFinite(vec3.distance(...box))) refuseDamaged("some of its positions are not finite numbers");
  return box;
}

/** `bounds` are those of the vertices as stored, under their nodes. */
export function place(instances: Instance[]): Pick<OwnModel, "parts" | "foot"> & { bounds: Box } {
  const box = boundsOf(instances, ({ shape }) => shape.positions);
  const skinned = instances.some(({ shape, unposed }) => shape.positions !== unposed);
  const scale = 2 / (vec3.distance(...box) || 1);
  const middle = middleOf(box);

  // Negating z changes the handedness and leaves the picture unmirrored: glTF's front, +z, then faces the camera.
  const toWorld = identity();
  mat4.scale(toWorld, toWorld, [scale, scale, -scale]);
  mat4.translate(toWorld, toWorld, [-middle[0], -middle[1], -middle[2]]);
  return {
    bounds: skinned ? boundsOf(instances, ({ unposed }) => unposed) : box,
    foot: (box[0][1] - middle[1]) * scale,
    parts: instances.map((instance, index) => bake(instance, toWorld, index)),
  };
}
