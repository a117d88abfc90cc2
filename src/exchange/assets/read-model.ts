// A glTF model, with the files that came with it, to parts and materials. The cheapest checks come first.
import { InputError } from "../../model/errors";
import { LIMITS } from "../../model/limits";
import type { OwnModel, OwnTexture } from "../../model/pipeline/assets";
import { checkFileSize } from "../saved/json-file";
import type { Decoders } from "./images/image";
import { type Buffers, readAccessors } from "./gltf/accessors";
import { type Container, readContainer } from "./gltf/container";
import { checkRequiredExtensions, notDrawn } from "./gltf/not-drawn";
import { checkAnnouncedSize, checkCount, placementsOf } from "./gltf/placements";
import { itemOf } from "./gltf/schema";
import { SideFiles, nameOfAddress } from "./gltf/side-files";
import type { DroppedFile } from "./kinds";
import { readInstances } from "./parts/instances";
import { imageOf, materialAt, materialReader } from "./parts/materials";
import { place } from "./parts/placing";
import { decodeTexture, findImages } from "./parts/textures";

/** Told what is being done, and about how much of the whole is behind it. */
export type Report = (doing: string, share: number) => void;

function findBuffers({ gltf, binary }: Container, side: SideFiles): Buffers {
  const buffers = gltf.buffers.map(({ uri }, index) =>
    uri ? side.get(uri) : index === 0 ? binary : undefined,
  );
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
  checkAnnouncedSize(gltf, placements);

  const primitives = placements.flatMap(({ mesh }) => gltf.meshes[mesh].primitives);
  const imageIndices = [
    ...new Set(primitives.flatMap(({ material }) => imageOf(gltf, materialAt(gltf, material)) ?? [])),
  ];
  const side = new SideFiles(path, others);
  side.require(
    [...gltf.buffers, ...imageIndices.map((index) => itemOf(gltf, "images", index))].flatMap(
      ({ uri }) => uri || [],
    ),
  );
  const buffers = findBuffers(container, side);
  const imageFiles = await findImages(gltf, imageIndices, buffers, side);

  report("Unpacking the geometry", 0.1);
  const read = await readAccessors(gltf, buffers);
  const images = new Map<number, OwnTexture>();
  for (const image of imageFiles) {
    report(
      `Decoding texture ${images.size + 1} of ${imageFiles.length}`,
      0.3 + (0.4 * images.size) / imageFiles.length,
    );
    images.set(image.index, await decodeTexture(image, decoders));
  }

  report("Building the meshes", 0.7);
  const { instances, materials, ...counts } = readInstances(
    gltf,
    placements,
    read,
    materialReader(gltf, images),
  );
  if (instances.length === 0)
    throw new InputError("The model's scene has no triangles. Points and lines are not drawn.");
  report("Placing the meshes", 0.9);
  const { parts, foot, bounds } = place(instances);
  const skippedKtx = imageFiles.length < imageIndices.length ? ["KTX2 textures"] : [];
  return {
    name,
    parts,
    materials,
    foot,
    summary: { ...counts, bounds },
    notDrawn: [...new Set([...notDrawn(gltf), ...skippedKtx])],
    absent: gltf.images.flatMap(({ uri }) => (uri && !side.has(uri) ? nameOfAddress(uri) : [])),
  };
}
