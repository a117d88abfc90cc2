// A skinned mesh in the pose that its joints rest in. As stored, a figure often lies on its back.
import { mat3, mat4, vec3 } from "gl-matrix";
import type { AttributeReader } from "../gltf/accessors";
import { type Placement, identity } from "../gltf/placements";
import { type Gltf, itemOf, refuseDamaged } from "../gltf/schema";
import type { Shape } from "./shape";

/** Gives a joint's matrix within the mesh's node, so that the node places a posed shape as it would any other. */
export type Skeleton = (joint: number) => number[];

export function skeletonOf(
  gltf: Gltf,
  { skin, world, nodeWorlds }: Placement,
  read: AttributeReader,
): Skeleton | null {
  const intoNode = identity();
  if (skin === undefined || !mat4.invert(intoNode, world)) return null;
  const { joints, inverseBindMatrices } = itemOf(gltf, "skins", skin);
  const binds = inverseBindMatrices === undefined ? null : read(inverseBindMatrices, 16).values;
  const matrices: number[][] = [];
  const matrixOf = (joint: number): number[] => {
    const node = joints[joint] ?? refuseDamaged(`a vertex follows joint ${joint} of ${joints.length}`);
    const matrix = identity().map((usual, part) => binds?.[16 * joint + part] ?? usual);
    mat4.multiply(matrix, nodeWorlds.get(node) ?? world, matrix);
    mat4.multiply(matrix, intoNode, matrix);
    return matrix;
  };
  return (joint) => (matrices[joint] ??= matrixOf(joint));
}

export function posed(shape: Shape, skeleton: Skeleton | null): Shape {
  const { joints, weights } = shape;
  if (!skeleton || !joints || !weights) return shape;
  const [positions, normals] = [shape.positions.slice(), shape.normals.slice()];
  const [matrix, rotation] = [identity(), mat3.create()];
  for (let vertex = 0; 3 * vertex < positions.length; vertex++) {
    matrix.fill(0);
    for (let at = 4 * vertex; at < 4 * vertex + 4; at++)
      if (weights[at] > 0) mat4.multiplyScalarAndAdd(matrix, matrix, skeleton(joints[at]), weights[at]);
    // The last entry is the sum of the weights, which transformMat4 divides by.
    if (matrix[15] === 0) continue;
    const position = positions.subarray(3 * vertex, 3 * vertex + 3);
    const normal = normals.subarray(3 * vertex, 3 * vertex + 3);
    vec3.transformMat4(position, position, matrix);
    vec3.transformMat3(normal, normal, mat3.fromMat4(rotation, matrix));
  }
  return { ...shape, positions, normals };
}
