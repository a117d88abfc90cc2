// The default scene's tree of nodes, flattened to meshes with their world matrices.
import { mat4 } from "gl-matrix";
import { InputError } from "../../../model/errors";
import { LIMITS } from "../../../model/limits";
import { type Gltf, type GltfPrimitive, itemOf, refuseDamaged } from "./schema";

export interface Placement {
  mesh: number;
  /** Plain numbers: 32 bits would lose a model that stands far from its origin. */
  world: number[];
  /** The accessors of EXT_mesh_gpu_instancing. */
  instances?: Record<string, number>;
  skin?: number;
  /** The world matrix of every node in the scene, for a skin's joints. */
  nodeWorlds: Map<number, number[]>;
}

export const MODES = { triangles: 4, strip: 5, fan: 6 };

export const identity = (): number[] => Array.from(mat4.create());

export function triangleCount(mode: number, corners: number): number {
  if (mode < MODES.triangles) return 0;
  return mode === MODES.triangles ? Math.floor(corners / 3) : Math.max(corners - 2, 0);
}

function rootsOf(gltf: Gltf): number[] {
  if (gltf.scenes.length > 0) return itemOf(gltf, "scenes", gltf.scene).nodes;
  const children = new Set(gltf.nodes.flatMap((node) => node.children));
  return [...gltf.nodes.keys()].filter((index) => !children.has(index));
}

/** Depth first, and without recursion, since a file may nest as deeply as it likes. */
export function placementsOf(gltf: Gltf): Placement[] {
  const placements: Placement[] = [];
  const nodeWorlds = new Map<number, number[]>();
  const waiting = rootsOf(gltf)
    .map((index) => ({ index, parent: identity() }))
    .reverse();
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { index, parent } = next;
    if (nodeWorlds.has(index)) refuseDamaged(`nodes[${index}] is its own ancestor, or has two parents`);
    const node = itemOf(gltf, "nodes", index);
    const { rotation, translation, scale, mesh, skin } = node;
    const local = node.matrix ?? mat4.fromRotationTranslationScale(identity(), rotation, translation, scale);
    const world = identity();
    mat4.multiply(world, parent, local);
    nodeWorlds.set(index, world);
    const instances = node.extensions.EXT_mesh_gpu_instancing?.attributes;
    if (mesh !== undefined) placements.push({ mesh, world, skin, nodeWorlds, instances });
    for (const child of node.children.toReversed()) waiting.push({ index: child, parent: world });
  }
  return placements;
}

export function checkCount(count: number, limit: number, what: string): void {
  if (count <= limit) return;
  const [has, most] = [count, limit].map((number) => number.toLocaleString("en"));
  throw new InputError(`The model has ${has} ${what}, and the limit is ${most}.`);
}

export const instanceCount = (gltf: Gltf, { instances = {} }: Placement): number =>
  Math.max(1, ...Object.values(instances).map((index) => itemOf(gltf, "accessors", index).count));

/** The triangles that the JSON declares. */
function declaredTriangles(gltf: Gltf, { mode, indices, attributes }: GltfPrimitive): number {
  if (!("POSITION" in attributes)) return 0;
  return triangleCount(mode, itemOf(gltf, "accessors", indices ?? attributes.POSITION).count);
}

/** Refuses too large a model from its JSON alone. */
export function checkDeclaredSize(gltf: Gltf, placements: Placement[]): void {
  const perMesh = gltf.meshes.map(({ primitives }) =>
    primitives.reduce((sum, primitive) => sum + declaredTriangles(gltf, primitive), 0),
  );
  let [draws, triangles] = [0, 0];
  for (const placement of placements) {
    const copies = instanceCount(gltf, placement);
    draws += copies * Math.max(itemOf(gltf, "meshes", placement.mesh).primitives.length, 1);
    triangles += copies * perMesh[placement.mesh];
  }
  checkCount(triangles, LIMITS.modelTriangles, "triangles");
  checkCount(draws, LIMITS.modelDraws, "primitives to draw");
}
