// A glTF model, with the files that came with it, to parts and materials. The cheapest checks come first.
import { InputError } from "../../../model/errors";
import { LIMITS, checkFileSize } from "../../../model/limits";
import type { OwnModel, OwnTexture } from "../../../model/pipeline/assets";
import type { Decoders } from "../images/image";
import { type Buffers, readAccessors, usedBuffers } from "./accessors";
import { type Container, readContainer } from "./container";
import { checkRequiredExtensions, notDrawn } from "./not-drawn";
import { checkDeclaredSize, checkCount, placementsOf } from "./placements";
import { type Gltf, type GltfMaterial, itemOf } from "./schema";
import { SideFiles, isEmbedded, nameOfAddress } from "./side-files";
import type { DroppedFile } from "../drop/kinds";
import { readInstances } from "../parts/instances";
import { MaterialReader, materialAt } from "../parts/materials";
import { place } from "../parts/placing";
import { baseImagesOf, decodeTexture, drawnImagesOf, findImages } from "../parts/textures";

/** Told what is being done, and about how much of the whole is behind it. */
export type Report = (doing: string, share: number) => void;

function addressesOf(gltf: Gltf, imageIndices: Set<number>): string[] {
  const buffers = [...usedBuffers(gltf)].map((index) => itemOf(gltf, "buffers", index));
  const images = [...imageIndices].map((index) => itemOf(gltf, "images", index));
  return [...buffers, ...images].flatMap(({ uri }) => uri || []);
}

/** The side files that a model with these materials cannot be drawn without. */
export const neededAddresses = (gltf: Gltf, materials: GltfMaterial[]): string[] =>
  addressesOf(gltf, baseImagesOf(gltf, materials));

/** Those of `files` that `readModel` may read. */
export async function sideFilesOf<File extends DroppedFile>(model: File, files: File[]): Promise<File[]> {
  const { gltf } = await readContainer(model.file);
  const side = new SideFiles(model.path, files);
  const addresses = addressesOf(gltf, drawnImagesOf(gltf, gltf.materials));
  return [
    ...new Set(addresses.flatMap((address) => (isEmbedded(address) ? [] : (side.find(address) ?? [])))),
  ];
}

function findBuffers({ gltf, binary }: Container, side: SideFiles): Buffers {
  const used = usedBuffers(gltf);
  const buffers = gltf.buffers.map(({ uri }, index) => {
    if (!used.has(index)) return undefined;
    return uri ? side.get(uri) : index === 0 ? binary : undefined;
  });
  const bytes = buffers.reduce((sum, buffer) => sum + (buffer?.size ?? 0), 0);
  checkCount(Math.ceil(bytes / 2 ** 20), LIMITS.modelBytes / 2 ** 20, "MB of buffers");
  return buffers;
}

export async function readModel(
  { name, path, file }: DroppedFile,
  others: DroppedFile[],
  decoders: Decoders,
  report: Report = () => {},
): Promise<OwnModel> {
  checkFileSize(file.size, LIMITS.modelBytes);
  const container = await readContainer(file);
  const { gltf } = container;
  checkRequiredExtensions(gltf);
  const placements = placementsOf(gltf);
  checkDeclaredSize(gltf, placements);

  const primitives = placements.flatMap(({ mesh }) => gltf.meshes[mesh].primitives);
  const used = [...new Set(primitives.map(({ material }) => materialAt(gltf, material)))];
  const side = new SideFiles(path, others);
  side.require(neededAddresses(gltf, used));
  const buffers = findBuffers(container, side);
  const imageFiles = await findImages(gltf, used, buffers, side);

  report("Unpacking the geometry", 0.1);
  const read = await readAccessors(gltf, buffers);
  const images = new Map<number, OwnTexture>();
  for (const [done, image] of imageFiles.entries()) {
    report(`Decoding texture ${done + 1} of ${imageFiles.length}`, 0.3 + (0.4 * done) / imageFiles.length);
    const texture = await decodeTexture(image, decoders);
    if (texture) images.set(image.index, texture);
  }

  report("Building the meshes", 0.7);
  const reader = new MaterialReader(gltf, images);
  const { instances, materials, ...counts } = readInstances(gltf, placements, read, reader);
  if (instances.length === 0)
    throw new InputError("The model's scene has no triangles. Points and lines are not drawn.");
  report("Placing the meshes", 0.9);
  const { parts, foot, bounds } = place(instances);
  // Any other base colour image that fails has refused the model.
  const skipped = [...reader.skipped].map((role) =>
    role === "base" ? "KTX2 textures" : `some ${role} textures`,
  );
  return {
    name,
    parts,
    materials,
    foot,
    summary: { ...counts, bounds },
    notDrawn: notDrawn(gltf, skipped.sort()),
    absent: gltf.images.flatMap(({ uri }) => (uri && !side.has(uri) ? nameOfAddress(uri) : [])),
  };
}
