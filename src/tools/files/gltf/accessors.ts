// Buffers to arrays of numbers. glTF Transform undoes interleaving, sparse storage, Draco and meshopt.
// It trusts the file's offsets and counts, so they are checked first.
import { type Accessor, type GLTF, Logger, WebIO } from "@gltf-transform/core";
import { EXTMeshoptCompression, KHRDracoMeshCompression } from "@gltf-transform/extensions";
import { InputError, messageOf } from "../../../model/errors";
import { LIMITS } from "../../../model/limits";
import { bytesOf } from "../drop/bytes";
import { checkCount } from "./placements";
import { COMPONENTS, COMPONENT_BYTES, type Gltf, itemOf, refuseDamaged } from "./schema";

/** `count` elements of `size` numbers each, to be multiplied by `scale`. */
export interface Attribute {
  values: ArrayLike<number>;
  size: number;
  count: number;
  scale: number;
}

/** A buffer that only stands in for meshopt's output has no bytes. */
export type Buffers = (Blob | undefined)[];

const NORMALIZED_RANGE: Partial<Record<number, number>> = { 5120: 127, 5121: 255, 5122: 32767, 5123: 65535 };

/** Those that some view is stored in. A meshopt model's fallback buffer is not among them. */
export const usedBuffers = (gltf: Gltf): Set<number> =>
  new Set(gltf.bufferViews.map((view) => (view.extensions.EXT_meshopt_compression ?? view).buffer));

/** The stored bytes of a buffer view. */
export function bytesOfView(gltf: Gltf, buffers: Buffers, index: number): Blob {
  const view = itemOf(gltf, "bufferViews", index);
  const { buffer, byteOffset, byteLength } = view.extensions.EXT_meshopt_compression ?? view;
  const bytes = buffers[buffer] ?? refuseDamaged(`buffers[${buffer}] has no data`);
  if (byteOffset + byteLength > bytes.size)
    refuseDamaged(`bufferViews[${index}] ends beyond its buffer, which may be cut short`);
  return bytes.slice(byteOffset, byteOffset + byteLength);
}

type Place = Pick<Gltf["accessors"][number], "bufferView" | "byteOffset">;

function checkRanges(gltf: Gltf, buffers: Buffers): void {
  let unpacked = 0;
  const lengths = gltf.bufferViews.map(({ extensions: { EXT_meshopt_compression: packed } }, index) => {
    const stored = bytesOfView(gltf, buffers, index).size;
    if (packed) unpacked += packed.count * packed.byteStride;
    return packed ? packed.count * packed.byteStride : stored;
  });
  for (const [index, accessor] of gltf.accessors.entries()) {
    const checkFits = (at: Place, count: number, bytes: number): void => {
      if (at.bufferView === undefined) return;
      const stride = itemOf(gltf, "bufferViews", at.bufferView).byteStride ?? bytes;
      if (at.byteOffset + (count - 1) * stride + bytes > lengths[at.bufferView])
        refuseDamaged(`accessors[${index}] ends beyond its buffer view`);
      unpacked += at === accessor ? 0 : count * bytes;
    };
    const { count, sparse } = accessor;
    const elementBytes = COMPONENTS[accessor.type] * COMPONENT_BYTES[accessor.componentType];
    checkFits(accessor, count, elementBytes);
    if (sparse) {
      checkFits(sparse.indices, sparse.count, COMPONENT_BYTES[sparse.indices.componentType]);
      checkFits(sparse.values, sparse.count, elementBytes);
    }
    unpacked += count * elementBytes;
  }
  checkCount(Math.ceil(unpacked / 2 ** 20), LIMITS.modelBytes / 2 ** 20, "MB of geometry once unpacked");
}

/** The library is shown only what leads to numbers, and so never an address. */
async function unpack(gltf: Gltf, buffers: Buffers): Promise<Accessor[]> {
  const dracoPrimitives = gltf.meshes
    .flatMap(({ primitives }) => primitives)
    .filter(({ extensions }) => extensions.KHR_draco_mesh_compression)
    .map(({ attributes, indices, extensions }) => ({ attributes, indices, extensions }));
  const io = new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT));
  const used: string[] = [];
  if (dracoPrimitives.length > 0) {
    const { loadDraco } = await import("./draco");
    io.registerExtensions([KHRDracoMeshCompression]).registerDependencies({
      "draco3d.decoder": await loadDraco(),
    });
    used.push(KHRDracoMeshCompression.EXTENSION_NAME);
  }
  if (gltf.bufferViews.some(({ extensions }) => extensions.EXT_meshopt_compression)) {
    const { MeshoptDecoder } = await import("meshoptimizer/decoder");
    await MeshoptDecoder.ready;
    io.registerExtensions([EXTMeshoptCompression]).registerDependencies({
      "meshopt.decoder": MeshoptDecoder,
    });
    used.push(EXTMeshoptCompression.EXTENSION_NAME);
  }

  const resources: Record<string, Uint8Array<ArrayBuffer>> = {};
  for (const [index, buffer] of buffers.entries()) resources[index] = await bytesOf(buffer ?? new Blob());
  const json: GLTF.IGLTF = {
    asset: { version: "2.0" },
    extensionsUsed: used,
    buffers: gltf.buffers.map(({ byteLength }, index) => ({ byteLength, uri: String(index) })),
    bufferViews: gltf.bufferViews,
    accessors: gltf.accessors,
    meshes: [{ primitives: dracoPrimitives }],
  };
  try {
    return (await io.readJSON({ json, resources })).getRoot().listAccessors();
  } catch (error) {
    throw new InputError(`The model is damaged: its geometry cannot be unpacked. ${messageOf(error)}`);
  }
}

/** Gives the attribute of an accessor, which must have one of these sizes. */
export type AttributeReader = (accessor: number, ...sizes: number[]) => Attribute;

export async function readAccessors(gltf: Gltf, buffers: Buffers): Promise<AttributeReader> {
  checkRanges(gltf, buffers);
  const accessors = await unpack(gltf, buffers);
  return (index, ...sizes) => {
    const { type, normalized, componentType } = itemOf(gltf, "accessors", index);
    const size = COMPONENTS[type];
    if (!sizes.includes(size)) refuseDamaged(`accessors[${index}] cannot be ${type} where it is used`);
    const values = (accessors[index].getArray() ?? []) as ArrayLike<number>;
    const scale = 1 / ((normalized && NORMALIZED_RANGE[componentType]) || 1);
    return { values, size, count: Math.floor(values.length / size), scale };
  };
}
