// The images of a model's base colours. Its other images are never decoded.
import { InputError, shorten } from "../../../model/errors";
import { LIMITS } from "../../../model/limits";
import type { OwnTexture } from "../../../model/pipeline/assets";
import { type Decoders, checkImageSize } from "../images/image";
import { announcedSize, readTexture } from "../images/read-image";
import { kindOf } from "../kinds";
import { type Buffers, bytesOfView } from "../gltf/accessors";
import { checkCount } from "../gltf/placements";
import { type Gltf, itemOf, refuseDamaged } from "../gltf/schema";
import { type SideFiles, isEmbedded, nameOfAddress } from "../gltf/side-files";

export interface ImageFile {
  index: number;
  name: string;
  file: Blob;
}

/** Says which image it was, if `work` refuses it. */
async function about<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`Its texture ${name} cannot be used. ${error.message}`)
      : error;
  }
}

/** Finds the images, and refuses too many texels from their headers alone. KTX2 is left out. */
export async function findImages(
  gltf: Gltf,
  indices: number[],
  buffers: Buffers,
  side: SideFiles,
): Promise<ImageFile[]> {
  const found: ImageFile[] = [];
  let texels = 0;
  for (const index of indices) {
    const { uri, bufferView, name: label } = itemOf(gltf, "images", index);
    const name = uri && !isEmbedded(uri) ? nameOfAddress(uri) : shorten(label) || `images[${index}]`;
    const file = uri
      ? side.get(uri)
      : bytesOfView(gltf, buffers, bufferView ?? refuseDamaged(`images[${index}] has no data`));
    if ((await kindOf(file, name)) === "KTX") continue;
    texels += await about(name, async () => {
      const size = (await announcedSize(file, name)) ?? { width: 1, height: 1 };
      checkImageSize(size);
      return size.width * size.height;
    });
    found.push({ index, name, file });
  }
  checkCount(texels, LIMITS.modelTexels, "texels in its base colour textures");
  return found;
}

export const decodeTexture = ({ index, name, file }: ImageFile, decoders: Decoders): Promise<OwnTexture> =>
  about(name, async () => ({ ...(await readTexture(file, name, decoders)), id: String(index) }));
