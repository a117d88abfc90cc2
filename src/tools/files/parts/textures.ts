// The images that a model is drawn with. Its others are never decoded.
import { InputError, shorten } from "../../../model/errors";
import { LIMITS } from "../../../model/limits";
import type { OwnTexture } from "../../../model/pipeline/assets";
import { type Buffers, bytesOfView } from "../gltf/accessors";
import { checkCount } from "../gltf/placements";
import { type Gltf, type GltfMaterial, itemOf, refuseDamaged } from "../gltf/schema";
import { type SideFiles, isEmbedded, nameOfAddress } from "../gltf/side-files";
import { type Decoders, checkImageSize } from "../images/image";
import { declaredSize, readTexture } from "../images/read-image";
import { kindOf } from "../drop/kinds";
import { imageOf, textureUsesOf } from "./texture-uses";

export interface ImageFile {
  index: number;
  name: string;
  file: Blob;
  /** A base colour's image is. The model opens without any other that fails. */
  required: boolean;
}

export const baseImagesOf = (gltf: Gltf, materials: GltfMaterial[]): Set<number> =>
  new Set(materials.flatMap((material) => imageOf(gltf, textureUsesOf(material).base) ?? []));

/** The base colours' come first. */
export function drawnImagesOf(gltf: Gltf, materials: GltfMaterial[]): Set<number> {
  const uses = materials.flatMap((material) => Object.values(textureUsesOf(material)));
  return new Set([...baseImagesOf(gltf, materials), ...uses.flatMap((use) => imageOf(gltf, use) ?? [])]);
}

/** If `work` refuses an image, says which it was, or does without it. */
async function attempt<Result>(
  { name, required }: Pick<ImageFile, "name" | "required">,
  work: () => Promise<Result>,
): Promise<Result | undefined> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (required) throw new InputError(`Its texture ${name} cannot be used. ${error.message}`);
    return undefined;
  }
}

/** Finds the images, and refuses too many texels from their headers alone. KTX2 is left out. */
export async function findImages(
  gltf: Gltf,
  materials: GltfMaterial[],
  buffers: Buffers,
  side: SideFiles,
): Promise<ImageFile[]> {
  const base = baseImagesOf(gltf, materials);
  const found: ImageFile[] = [];
  let texels = 0;
  for (const index of drawnImagesOf(gltf, materials)) {
    const { uri, bufferView, name: label } = itemOf(gltf, "images", index);
    const name = uri && !isEmbedded(uri) ? nameOfAddress(uri) : shorten(label) || `images[${index}]`;
    const required = base.has(index);
    await attempt({ name, required }, async () => {
      const file = uri
        ? side.get(uri)
        : bytesOfView(gltf, buffers, bufferView ?? refuseDamaged(`images[${index}] has no data`));
      if ((await kindOf(file, name)) === "KTX") return;
      const size = (await declaredSize(file, name)) ?? { width: 1, height: 1 };
      checkImageSize(size);
      if (!required && texels + size.width * size.height > LIMITS.modelTexels) return;
      texels += size.width * size.height;
      found.push({ index, name, file, required });
    });
  }
  checkCount(texels, LIMITS.modelTexels, "texels in its base colour textures");
  return found;
}

export const decodeTexture = (image: ImageFile, decoders: Decoders): Promise<OwnTexture | undefined> =>
  attempt(image, () => readTexture(image.file, image.name, decoders));
