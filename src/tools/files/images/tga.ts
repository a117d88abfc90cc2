import { decodeTga } from "@lunapaint/tga-codec";
import { InputError, messageOf } from "../../../model/errors";
import type { Size } from "../../../model/pipeline/frame";
import { type StoredImage, checkImageSize } from "./image";
import { bytesOf, checkLength, viewOf } from "../drop/bytes";

const HEADER_BYTES = 18;
const TYPES = { mapped: 1, trueColor: 2, grey: 3 };
const RUN_LENGTH = 8;
const PREMULTIPLIED_ATTRIBUTES = 4;

export const looksLikeTga = (head: Uint8Array): boolean =>
  head[1] <= 1 &&
  Object.values(TYPES).includes(head[2] & ~RUN_LENGTH) &&
  [8, 15, 16, 24, 32].includes(head[16]);

export const tgaSize = (head: Uint8Array): Size => ({
  width: viewOf(head).getUint16(12, true),
  height: viewOf(head).getUint16(14, true),
});

/** The fewest bytes that could hold the image. A run covers at most 128 texels. */
function leastLength(head: Uint8Array): number {
  const { width, height } = tgaSize(head);
  const texelBytes = Math.ceil(head[16] / 8);
  const body =
    head[2] & RUN_LENGTH ? Math.ceil((width * height) / 128) * (1 + texelBytes) : width * height * texelBytes;
  return HEADER_BYTES + head[0] + body;
}

/** The codec takes a 16-bit texel's top bit for clear. To Direct3D's tools it is opaque, unless none has it. */
function invertAlphaBit(pixels: Uint8ClampedArray): void {
  if (!pixels.some((value, at) => at % 4 === 3 && value === 0)) return;
  for (let at = 3; at < pixels.length; at += 4) pixels[at] = 255 - pixels[at];
}

/** The codec uses any colour map, from entry 0. So one that is not meant for use goes, and a late start is padded. */
async function withPlainColorMap(file: Blob, head: Uint8Array): Promise<Uint8Array> {
  if (head[1] === 0) return bytesOf(file);
  const [first, count] = [3, 5].map((at) => viewOf(head).getUint16(at, true));
  const isUsed = (head[2] & ~RUN_LENGTH) === TYPES.mapped;
  const added = (isUsed ? first : -count) * Math.ceil(head[7] / 8);
  const start = HEADER_BYTES + head[0];
  const rest = isUsed ? [new Uint8Array(added), file.slice(start)] : [file.slice(start - added)];
  const bytes = await bytesOf(new Blob([file.slice(0, start), ...rest]));
  const view = viewOf(bytes);
  view.setUint8(1, Number(isUsed));
  view.setUint16(3, 0, true);
  view.setUint16(5, isUsed ? first + count : 0, true);
  // A footer has the offsets of the extension area and of the developer's directory, which have moved.
  if (new TextDecoder().decode(bytes.subarray(-18, -8)) === "TRUEVISION")
    for (const at of [bytes.length - 26, bytes.length - 22])
      if (view.getUint32(at, true) > 0) view.setUint32(at, view.getUint32(at, true) + added, true);
  return bytes;
}

export async function readTga(file: Blob): Promise<StoredImage> {
  checkLength(file.size, HEADER_BYTES);
  const head = await bytesOf(file.slice(0, HEADER_BYTES));
  if (!looksLikeTga(head)) throw new InputError("It is not a TGA image: its header names no known type.");
  checkImageSize(tgaSize(head));
  checkLength(file.size, leastLength(head));

  const { image, details } = await decodeTga(await withPlainColorMap(file, head), {
    detectAmbiguousAlphaChannel: true,
  }).catch((error) => {
    throw new InputError(
      error instanceof RangeError ? "The file is cut short." : `The TGA is damaged. ${messageOf(error)}.`,
    );
  });
  const pixels = new Uint8ClampedArray(image.data.buffer);
  if (head[16] === 16 && (head[2] & ~RUN_LENGTH) === TYPES.trueColor) invertAlphaBit(pixels);
  return {
    format: "TGA",
    levels: [{ width: image.width, height: image.height, pixels }],
    premultiplied: details.extensionArea?.attributesType === PREMULTIPLIED_ATTRIBUTES,
  };
}
