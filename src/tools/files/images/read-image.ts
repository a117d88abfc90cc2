// Any image file to its texels, as they are stored.
import { imageDimensionsFromData } from "image-dimensions";
import { InputError } from "../../../model/errors";
import { LIMITS, checkFileSize } from "../../../model/limits";
import type { OwnTexture } from "../../../model/pipeline/assets";
import type { Size } from "../../../model/pipeline/frame";
import { type Kind, endingOf, isRareImage, kindOf } from "../drop/kinds";
import { alphaFacts } from "./alpha";
import { bleed } from "./alpha-fixes";
import { ddsSize, readDds } from "./dds";
import { type Decoders, type StoredImage, checkImageSize } from "./image";
import { bytesOf, viewOf } from "../drop/bytes";
import { readTga, tgaSize } from "./tga";

/** A JPEG's size comes after its thumbnail and colour profile. */
const HEAD_BYTES = 2 ** 20;
const [EXIF_MARKER, PROFILE_MARKER, PNG_END] = [0xffe1, 0xffe2, 0x49454e44];

const bmpSize = (head: Uint8Array): Size => ({
  width: viewOf(head).getInt32(18, true),
  height: Math.abs(viewOf(head).getInt32(22, true)),
});

const SIZE_READERS: Partial<Record<Kind, (head: Uint8Array) => Size>> = {
  DDS: ddsSize,
  TGA: tgaSize,
  BMP: bmpSize,
};

/** The size that the header gives, if it gives one. */
export async function declaredSize(file: Blob, name: string): Promise<Size | undefined> {
  const readSize = SIZE_READERS[await kindOf(file, name)] ?? imageDimensionsFromData;
  const head = await bytesOf(file.slice(0, HEAD_BYTES));
  try {
    return readSize(head);
  } catch {
    // The header is cut short, and the decoder will say so.
    return undefined;
  }
}

/** Browsers show as much of a PNG as there is, and leave the rest clear. */
async function checkPngEnds(file: Blob): Promise<void> {
  for (let at = 8; at + 8 <= file.size;) {
    // One read steps over many small chunks.
    const [start, part] = [at, viewOf(await bytesOf(file.slice(at, at + HEAD_BYTES)))];
    for (; at + 8 <= start + part.byteLength; at += 12 + part.getUint32(at - start))
      if (part.getUint32(at - start + 4) === PNG_END) return;
  }
  throw new InputError("The file is cut short: the PNG has no end.");
}

/** A browser would turn a JPEG by its Exif data, and might apply its profile. Direct3D and glTF do neither. */
async function withoutMetadata(file: Blob): Promise<Blob> {
  const head = viewOf(await bytesOf(file.slice(0, HEAD_BYTES)));
  const kept = [file.slice(0, 2)];
  let at = 2;
  // Applications' segments come first, each as a marker and a length.
  while (at + 4 <= head.byteLength && head.getUint16(at) >> 4 === 0xffe) {
    const end = at + 2 + head.getUint16(at + 2);
    if (![EXIF_MARKER, PROFILE_MARKER].includes(head.getUint16(at))) kept.push(file.slice(at, end));
    at = end;
  }
  return new Blob([...kept, file.slice(at)]);
}

export async function readImage(file: Blob, name: string, decoders: Decoders): Promise<StoredImage> {
  if (file.size === 0) throw new InputError("The file is empty.");
  checkFileSize(file.size, LIMITS.imageFileBytes);
  const kind = await kindOf(file, name);
  if (kind === "DDS") return readDds(file, decoders);
  if (kind === "TGA") return readTga(file);
  if (kind === "KTX") throw new InputError("KTX and KTX2 cannot be read. Save it as PNG, DDS or TGA.");

  const declared = await declaredSize(file, name);
  if (declared) checkImageSize(declared);
  if (kind === "PNG") await checkPngEnds(file);
  const bitmap = await decoders.image(kind === "JPEG" ? await withoutMetadata(file) : file).catch((error) => {
    if (!isRareImage(kind)) throw error;
    throw new InputError(
      `It is in ${kind} format, which this browser cannot read. Save it as PNG, DDS or TGA.`,
    );
  });
  checkImageSize(bitmap);
  return { format: (kind === "image" && endingOf(name).toUpperCase()) || kind, levels: [bitmap] };
}

/**
 * The image with what is known of its alpha. Its id and wrapping are settled when it is given a place.
 * `drawnFrom` is the format of the drawing that the file was made from.
 */
export async function readTexture(
  file: Blob,
  name: string,
  decoders: Decoders,
  drawnFrom?: "SVG",
): Promise<OwnTexture> {
  const { levels, premultiplied, ...stored } = await readImage(file, name, decoders);
  const [format, mipmaps] = [drawnFrom ?? stored.format, levels.slice(1)];
  // These have no colour where they are clear. The black that a browser puts there would make a fringe of our own.
  const top = format === "GIF" || format === "SVG" ? bleed(levels[0]) : levels[0];
  await decoders.checkFits(top);
  return {
    ...top,
    ...(mipmaps.length > 0 && { mipmaps }),
    id: name,
    wrap: "repeat",
    name,
    format,
    alpha: alphaFacts(top, premultiplied),
  };
}
