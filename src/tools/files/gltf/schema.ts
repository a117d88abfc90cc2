// The parts of glTF's JSON that the lab reads, with their defaults. The rest is dropped here.
import * as v from "valibot";
import { InputError, describe, shorten } from "../../../model/errors";

const whole = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const finite = v.pipe(v.number(), v.finite());
const numbers = (length: number): v.GenericSchema<number[]> => v.pipe(v.array(finite), v.length(length));
const list = <Item extends v.GenericSchema>(
  item: Item,
): v.OptionalSchema<v.ArraySchema<Item, undefined>, []> => v.optional(v.array(item), []);
/** An object that may be left out, and then has its members' defaults. */
const group = <Entries extends v.ObjectEntries>(
  entries: Entries,
): v.GenericSchema<unknown, v.InferOutput<v.ObjectSchema<Entries, undefined>>> =>
  v.optional(v.object(entries), {} as never);
const indexByName = v.record(v.string(), whole);
const name = v.optional(v.string(), "");
const offset = v.optional(whole, 0);
const color = v.optional(numbers(4), [1, 1, 1, 1]);
const anything = v.optional(v.unknown());

export const COMPONENT_BYTES = { 5120: 1, 5121: 1, 5122: 2, 5123: 2, 5125: 4, 5126: 4 };
export const COMPONENTS = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT2: 4, MAT3: 9, MAT4: 16 };

const accessor = v.object({
  bufferView: v.optional(whole),
  byteOffset: offset,
  componentType: v.picklist([5120, 5121, 5122, 5123, 5125, 5126]),
  type: v.picklist(["SCALAR", "VEC2", "VEC3", "VEC4", "MAT2", "MAT3", "MAT4"]),
  normalized: v.optional(v.boolean(), false),
  count: whole,
  sparse: v.optional(
    v.object({
      count: whole,
      indices: v.object({
        bufferView: whole,
        byteOffset: offset,
        componentType: v.picklist([5121, 5123, 5125]),
      }),
      values: v.object({ bufferView: whole, byteOffset: offset }),
    }),
  ),
});

const span = { buffer: whole, byteOffset: offset, byteLength: whole };
const meshopt = v.object({
  ...span,
  byteStride: whole,
  count: whole,
  mode: v.picklist(["ATTRIBUTES", "TRIANGLES", "INDICES"]),
  filter: v.optional(v.picklist(["NONE", "OCTAHEDRAL", "QUATERNION", "EXPONENTIAL", "COLOR"]), "NONE"),
});
const bufferView = v.object({
  ...span,
  byteStride: v.optional(v.pipe(whole, v.minValue(1))),
  // The Khronos extension only adds to the older one, and one decoder reads both.
  extensions: v.pipe(
    group({
      EXT_meshopt_compression: v.optional(meshopt),
      KHR_meshopt_compression: v.optional(meshopt),
    }),
    v.transform((both) => ({
      EXT_meshopt_compression: both.EXT_meshopt_compression ?? both.KHR_meshopt_compression,
    })),
  ),
});

const primitive = v.object({
  attributes: indexByName,
  indices: v.optional(whole),
  material: v.optional(whole),
  mode: v.optional(v.picklist([0, 1, 2, 3, 4, 5, 6]), 4),
  extensions: group({
    KHR_draco_mesh_compression: v.optional(v.object({ bufferView: whole, attributes: indexByName })),
  }),
  targets: anything,
});

const transform = group({
  offset: v.optional(numbers(2), [0, 0]),
  rotation: v.optional(finite, 0),
  scale: v.optional(numbers(2), [1, 1]),
  texCoord: v.optional(whole),
});
const textureUse = v.object({
  index: whole,
  texCoord: offset,
  extensions: group({ KHR_texture_transform: transform }),
});

const material = v.object({
  name,
  alphaMode: v.optional(v.picklist(["OPAQUE", "MASK", "BLEND"]), "OPAQUE"),
  alphaCutoff: v.optional(finite, 0.5),
  doubleSided: v.optional(v.boolean(), false),
  pbrMetallicRoughness: group({
    baseColorFactor: color,
    baseColorTexture: v.optional(textureUse),
    roughnessFactor: v.optional(finite, 1),
    metallicFactor: v.optional(finite, 1),
    metallicRoughnessTexture: v.optional(textureUse),
  }),
  normalTexture: anything,
  occlusionTexture: anything,
  emissiveFactor: v.optional(numbers(3), [0, 0, 0]),
  emissiveTexture: v.optional(textureUse),
  extensions: group({
    KHR_materials_unlit: anything,
    KHR_materials_pbrSpecularGlossiness: v.optional(
      v.object({
        diffuseFactor: color,
        diffuseTexture: v.optional(textureUse),
        specularFactor: v.optional(numbers(3), [1, 1, 1]),
        specularGlossinessTexture: v.optional(textureUse),
      }),
    ),
    KHR_materials_transmission: v.optional(
      v.object({ transmissionFactor: v.optional(finite, 0), transmissionTexture: v.optional(textureUse) }),
    ),
    KHR_materials_emissive_strength: group({ emissiveStrength: v.optional(finite, 1) }),
  }),
});

const otherSource = v.optional(v.object({ source: v.optional(whole) }));
const wrap = v.optional(v.picklist([10497, 33071, 33648]), 10497);
const sampler = v.object({ magFilter: v.optional(whole), wrapS: wrap, wrapT: wrap });

const node = v.object({
  children: list(whole),
  mesh: v.optional(whole),
  skin: v.optional(whole),
  matrix: v.optional(numbers(16)),
  translation: v.optional(numbers(3), [0, 0, 0]),
  rotation: v.optional(numbers(4), [0, 0, 0, 1]),
  scale: v.optional(numbers(3), [1, 1, 1]),
  extensions: group({ EXT_mesh_gpu_instancing: v.optional(v.object({ attributes: indexByName })) }),
});

const GLTF = v.object({
  asset: v.object({ version: v.string() }),
  extensionsUsed: list(v.string()),
  extensionsRequired: list(v.string()),
  buffers: list(v.object({ uri: v.optional(v.string()), byteLength: whole })),
  bufferViews: list(bufferView),
  accessors: list(accessor),
  meshes: list(v.object({ primitives: v.array(primitive) })),
  materials: list(material),
  textures: list(
    v.object({
      source: v.optional(whole),
      sampler: v.optional(whole),
      extensions: group({ EXT_texture_webp: otherSource, EXT_texture_avif: otherSource }),
    }),
  ),
  samplers: list(sampler),
  images: list(v.object({ name, uri: v.optional(v.string()), bufferView: v.optional(whole) })),
  nodes: list(node),
  scene: offset,
  scenes: list(v.object({ nodes: list(whole) })),
  animations: list(v.unknown()),
  skins: list(v.object({ joints: v.array(whole), inverseBindMatrices: v.optional(whole) })),
});

export type Gltf = v.InferOutput<typeof GLTF>;
export type GltfPrimitive = v.InferOutput<typeof primitive>;
export type GltfMaterial = v.InferOutput<typeof material>;
export type TextureUse = v.InferOutput<typeof textureUse>;

export const DEFAULT_MATERIAL = v.parse(material, {});
export const DEFAULT_SAMPLER = v.parse(sampler, {});

export function refuseDamaged(fault: string): never {
  throw new InputError(`The model is damaged: ${fault}.`);
}

type ListName = { [Name in keyof Gltf]: Gltf[Name] extends unknown[] ? Name : never }[keyof Gltf];

/** Follows one of the indices by which glTF's parts name each other. */
export const itemOf = <Name extends ListName>(
  gltf: Gltf,
  listName: Name,
  index: number,
): Gltf[Name][number] =>
  gltf[listName][index] ?? refuseDamaged(`it uses ${listName}[${index}], which does not exist`);

export function parseGltf(json: unknown): Gltf {
  const header = v.safeParse(v.pick(GLTF, ["asset"]), json);
  if (!header.success) throw new InputError("It is not a glTF model: it has no asset.version.");
  const { version } = header.output.asset;
  if (!version.startsWith("2."))
    throw new InputError(`It is glTF ${shorten(version)}, and only 2.0 can be read.`);

  const result = v.safeParse(GLTF, json, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const path = v.getDotPath(issue)?.replace(/\.(\d+)/g, "[$1]");
  return refuseDamaged(
    issue.input === undefined ? `${path} is missing` : `${path} cannot be ${describe(issue.input)}`,
  );
}
