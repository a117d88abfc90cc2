// Every primitive of every node, with the materials that they use. A mesh that is placed twice is read once.
import { mat4 } from "gl-matrix";
import { LIMITS } from "../../../model/limits";
import { type Model, type ModelMaterial, NEARLY_OPAQUE } from "../../../model/pipeline/assets";
import type { AttributeReader } from "../gltf/accessors";
import { type MaterialReader, materialAt } from "./materials";
import { overlapsItself } from "./overlap";
import { type Placement, checkCount, identity, instanceCount } from "../gltf/placements";
import type { Instance } from "./placing";
import { posed, skeletonOf } from "./pose";
import type { Gltf, GltfPrimitive } from "../gltf/schema";
import { type Shape, readShape } from "./shape";
import { leadingUseOf } from "./texture-uses";

interface Contents {
  instances: Instance[];
  materials: ModelMaterial[];
  primitives: Model["primitives"];
  triangles: number;
}

type Prepared = Pick<Instance, "shape" | "material"> | null;

/** One matrix, or with EXT_mesh_gpu_instancing one for each copy. */
function worldsOf(gltf: Gltf, placement: Placement, read: AttributeReader): number[][] {
  const { world, instances } = placement;
  if (!instances) return [world];
  return Array.from({ length: instanceCount(gltf, placement) }, (_, copy) => {
    const valueOf = (name: string, usual: number[]): number[] => {
      if (!(name in instances)) return usual;
      const { values, size, scale } = read(instances[name], usual.length);
      return usual.map((__, part) => values[size * copy + part] * scale);
    };
    const matrix = identity();
    mat4.fromRotationTranslationScale(
      matrix,
      valueOf("ROTATION", [0, 0, 0, 1]),
      valueOf("TRANSLATION", [0, 0, 0]),
      valueOf("SCALE", [1, 1, 1]),
    );
    mat4.multiply(matrix, world, matrix);
    return matrix;
  });
}

/** Adds to a material what one of its shapes shows of it. */
function addShapeFacts(shape: Shape, material: ModelMaterial): void {
  if (shape.colors?.some((value, at) => at % 4 === 3 && value < NEARLY_OPAQUE)) material.alpha = "smooth";
  material.overlapsItself ||= overlapsItself(shape, material.doubleSided);
}

export function readInstances(
  gltf: Gltf,
  placements: Placement[],
  read: AttributeReader,
  materials: MaterialReader,
): Contents {
  const contents: Contents = { instances: [], materials: [], primitives: [], triangles: 0 };
  const materialIndices = new Map<number | undefined, number>();
  const known = new Map<GltfPrimitive, Prepared>();

  const prepare = (primitive: GltfPrimitive): Prepared => {
    const shape = readShape(primitive, read, leadingUseOf(materialAt(gltf, primitive.material)));
    if (!shape) return null;
    const material =
      materialIndices.get(primitive.material) ??
      contents.materials.push(materials.read(primitive.material)) - 1;
    materialIndices.set(primitive.material, material);
    addShapeFacts(shape, contents.materials[material]);
    return { shape, material };
  };

  for (const placement of placements) {
    const worlds = worldsOf(gltf, placement, read);
    const skeleton = skeletonOf(gltf, placement, read);
    for (const primitive of gltf.meshes[placement.mesh].primitives) {
      if (!known.has(primitive)) known.set(primitive, prepare(primitive));
      const prepared = known.get(primitive);
      const triangles = prepared ? (worlds.length * prepared.shape.indices.length) / 3 : 0;
      // Draco may unpack to more than the JSON declared.
      checkCount((contents.triangles += triangles), LIMITS.modelTriangles, "triangles or more");
      if (prepared) {
        const { shape, material } = prepared;
        const drawn = { material, shape: posed(shape, skeleton), unposed: shape.positions };
        for (const world of worlds) contents.instances.push({ ...drawn, world });
      }

      const { name, alphaMode, alphaCutoff, doubleSided } = materialAt(gltf, primitive.material);
      contents.primitives.push({
        material: name || null,
        alphaMode,
        alphaCutoff: alphaMode === "MASK" ? alphaCutoff : null,
        doubleSided,
        triangles,
      });
    }
  }
  return contents;
}
