// What the image readers share.
import { InputError } from "../../../model/errors";
import { LIMITS } from "../../../model/limits";
import type { Bitmap, Size } from "../../../model/pipeline/frame";

export interface StoredImage {
  format: string;
  /** The largest first, and then the file's own mipmaps. */
  levels: Bitmap[];
  /** Whether the header says that colour is multiplied by alpha. */
  premultiplied?: boolean;
}

/** The decoding that is left to the browser and its WebGL. */
export interface Decoders {
  image(file: Blob): Promise<Bitmap>;
  bc7(blocks: Uint8Array, size: Size): Promise<Bitmap>;
  /** Refuses a size that is beyond this device. */
  checkFits(size: Size): Promise<void>;
}

export function checkImageSize({ width, height }: Size): void {
  if (width < 1 || height < 1) throw new InputError(`The image is ${width}×${height}, so it has no texels.`);
  if (Math.max(width, height) > LIMITS.imageSide)
    throw new InputError(
      `The image is ${width}×${height}, and the limit is ${LIMITS.imageSide} pixels a side.`,
    );
}
