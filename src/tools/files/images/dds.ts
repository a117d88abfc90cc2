// DirectDraw Surface files. Of a cube map, an array or a volume, the first face or slice is read.
import { InputError } from "../../../model/errors";
import type { Bitmap, Size } from "../../../model/pipeline/frame";
import { type DdsFormat, formatOfDxgi, formatOfFourCC, masked, refuseFormat } from "./dds-formats";
import { type Decoders, type StoredImage, checkImageSize } from "./image";
import { bytesOf, checkLength, viewOf } from "../drop/bytes";

/** Where the header's 32-bit fields lie. The last two belong to the DX10 header that may follow. */
const FIELDS = {
  size: 4,
  height: 12,
  width: 16,
  depth: 24,
  levels: 28,
  writer: 68,
  flags: 80,
  fourCC: 84,
  bits: 88,
  red: 92,
  green: 96,
  blue: 100,
  alpha: 104,
  caps2: 112,
  dxgi: 128,
  alphaMode: 144,
};
type Header = (field: keyof typeof FIELDS) => number;

const [HEADER_BYTES, DX10_HEADER_BYTES] = [128, 148];
const FLAGS = { alphaPixels: 0x1, alphaOnly: 0x2, fourCC: 0x4, rgb: 0x40, luminance: 0x20000 };
const VOLUME = 0x200000;
const [DX10, DXT2, DXT4, NVTT] = [0x30315844, 0x32545844, 0x34545844, 0x5454564e];
const GREEN_OF_TEN_BITS = 0xffc00;
const PREMULTIPLIED_MODE = 2;

function formatOfMasks(header: Header): DdsFormat {
  const [flags, bits, red] = [header("flags"), header("bits"), header("red")];
  const alpha = flags & (FLAGS.alphaPixels | FLAGS.alphaOnly) ? header("alpha") : 0;
  const [green, blue] = [header("green"), header("blue")];
  // Some tools flag luminance as RGB with red alone.
  if (flags & FLAGS.luminance || (flags & FLAGS.rgb && !green && !blue))
    return masked(bits, [red, red, red, alpha]);
  // D3DX wrote these masks backward. Microsoft's loader assumes that every tool but NVIDIA's does.
  if (flags & FLAGS.rgb && green === GREEN_OF_TEN_BITS && header("writer") !== NVTT)
    return {
      ...masked(bits, [blue, green, red, alpha]),
      name: "10:10:10:2, red and blue as D3DX wrote them",
    };
  if (flags & FLAGS.rgb) return masked(bits, [red, green, blue, alpha]);
  return flags & FLAGS.alphaOnly
    ? masked(bits, [0, 0, 0, alpha])
    : refuseFormat("a palette, YUV or bump format");
}

export const ddsSize = (head: Uint8Array): Size => ({
  width: viewOf(head).getUint32(FIELDS.width, true),
  height: viewOf(head).getUint32(FIELDS.height, true),
});

export async function readDds(file: Blob, decoders: Decoders): Promise<StoredImage> {
  checkLength(file.size, HEADER_BYTES);
  const head = await bytesOf(file.slice(0, DX10_HEADER_BYTES));
  const header: Header = (field) => viewOf(head).getUint32(FIELDS[field], true);
  if (header("size") !== HEADER_BYTES - 4)
    throw new InputError("The DDS header is damaged: its size is wrong.");
  const top = ddsSize(head);
  checkImageSize(top);

  const fourCC = header("flags") & FLAGS.fourCC ? header("fourCC") : 0;
  let end = fourCC === DX10 ? DX10_HEADER_BYTES : HEADER_BYTES;
  checkLength(file.size, end);
  const format =
    fourCC === DX10 ? formatOfDxgi(header("dxgi")) : fourCC ? formatOfFourCC(fourCC) : formatOfMasks(header);

  const fullChain = 32 - Math.clz32(Math.max(top.width, top.height));
  const depth = header("caps2") & VOLUME ? header("depth") : 1;
  const places = Array.from({ length: Math.min(header("levels") || 1, fullChain) }, (_, level) => {
    const [width, height, slices] = [top.width, top.height, depth].map((side) => side >>> level || 1);
    const place = { size: { width, height }, start: end, length: format.byteLength({ width, height }) };
    end += slices * place.length;
    return place;
  });
  checkLength(file.size, end);

  const bytes = await bytesOf(file.slice(0, end));
  const levels: Bitmap[] = [];
  for (const { size, start, length } of places)
    levels.push(await format.decode(bytes.subarray(start, start + length), size, decoders));
  return {
    format: `DDS ${format.name}`,
    levels,
    premultiplied:
      fourCC === DX10 ? (header("alphaMode") & 7) === PREMULTIPLIED_MODE : fourCC === DXT2 || fourCC === DXT4,
  };
}
