// The formats of DDS, by the three ways in which a header names one: a FourCC, a DXGI number, or bit masks.
import { InputError } from "../../../model/errors";
import type { Bitmap, Size } from "../../../model/pipeline/frame";
import { type BlockReader, bc1, bc2, bc3, bc4, bc5, decodeBlocks } from "./blocks";
import type { Decoders } from "./image";

export interface DdsFormat {
  name: string;
  byteLength(size: Size): number;
  decode(bytes: Uint8Array, size: Size, decoders: Decoders): Bitmap | Promise<Bitmap>;
}

/** The bits of red, green, blue and alpha. */
export type Masks = [number, number, number, number];

const blockCount = ({ width, height }: Size): number => Math.ceil(width / 4) * Math.ceil(height / 4);

const blocks = (name: string, blockBytes: number, read: BlockReader): DdsFormat => ({
  name,
  byteLength: (size) => blockBytes * blockCount(size),
  decode: (bytes, size) => decodeBlocks(bytes, size, blockBytes, read),
});

const BC7: DdsFormat = {
  name: "BC7",
  byteLength: (size) => 16 * blockCount(size),
  decode: (bytes, size, decoders) => decoders.bc7(bytes, size),
};

function decodeMasked(bytes: Uint8Array, { width, height }: Size, stride: number, masks: Masks): Bitmap {
  const pixels = new Uint8ClampedArray(4 * width * height);
  for (const [channel, mask] of masks.entries()) {
    const scale = mask && 255 / mask;
    const missing = channel === 3 && mask === 0 ? 255 : 0;
    for (let to = channel, from = 0; to < pixels.length; to += 4, from += stride) {
      let texel = 0;
      for (let byte = 0; byte < stride; byte++) texel |= bytes[from + byte] << (8 * byte);
      pixels[to] = missing + ((texel & mask) >>> 0) * scale;
    }
  }
  return { width, height, pixels };
}

export function masked(bits: number, masks: Masks): DdsFormat {
  if (![8, 16, 24, 32].includes(bits))
    throw new InputError(`The DDS has ${bits} bits a texel, and only 8, 16, 24 and 32 can be read.`);
  return {
    name: `${bits}-bit`,
    byteLength: ({ width, height }) => (width * height * bits) / 8,
    decode: (bytes, size) => decodeMasked(bytes, size, bits / 8, masks),
  };
}

const BC1 = blocks("BC1 (DXT1)", 8, bc1);
const BC2 = blocks("BC2 (DXT3)", 16, bc2);
const BC3 = blocks("BC3 (DXT5)", 16, bc3);
const BC4 = blocks("BC4", 8, bc4(false));
const BC4_SIGNED = blocks("BC4, signed", 8, bc4(true));
const BC5 = blocks("BC5", 16, bc5(false));
const BC5_SIGNED = blocks("BC5, signed", 16, bc5(true));

const BY_FOURCC: Partial<Record<string, DdsFormat>> = {
  DXT1: BC1,
  DXT2: { ...BC2, name: "BC2 (DXT2)" },
  DXT3: BC2,
  DXT4: { ...BC3, name: "BC3 (DXT4)" },
  DXT5: BC3,
  ATI1: BC4,
  BC4U: BC4,
  BC4S: BC4_SIGNED,
  ATI2: BC5,
  BC5U: BC5,
  BC5S: BC5_SIGNED,
};

/** Typeless, UNORM and sRGB forms hold the same bytes. */
const BY_DXGI: [numbers: number[], format: DdsFormat][] = [
  [[23, 24], masked(32, [0x3ff, 0xffc00, 0x3ff00000, 0xc0000000])],
  [[27, 28, 29], masked(32, [0xff, 0xff00, 0xff0000, 0xff000000])],
  [[35], masked(32, [0xffff, 0xffff0000, 0, 0])],
  [[48, 49], masked(16, [0xff, 0xff00, 0, 0])],
  [[56], masked(16, [0xffff, 0xffff, 0xffff, 0])],
  [[60, 61], masked(8, [0xff, 0xff, 0xff, 0])],
  [[65], masked(8, [0, 0, 0, 0xff])],
  [[70, 71, 72], BC1],
  [[73, 74, 75], BC2],
  [[76, 77, 78], BC3],
  [[79, 80], BC4],
  [[81], BC4_SIGNED],
  [[82, 83], BC5],
  [[84], BC5_SIGNED],
  [[85], masked(16, [0xf800, 0x7e0, 0x1f, 0])],
  [[86], masked(16, [0x7c00, 0x3e0, 0x1f, 0x8000])],
  [[87, 90, 91], masked(32, [0xff0000, 0xff00, 0xff, 0xff000000])],
  [[88, 92, 93], masked(32, [0xff0000, 0xff00, 0xff, 0])],
  [[97, 98, 99], BC7],
  [[115], masked(16, [0xf00, 0xf0, 0xf, 0xf000])],
];

/** DXGI's numbers for the formats that are not read: the first of each run, and the names in it. */
const OTHER_DXGI: [first: number, channels: string, types: string][] = [
  [1, "R32G32B32A32", "TYPELESS FLOAT UINT SINT"],
  [5, "R32G32B32", "TYPELESS FLOAT UINT SINT"],
  [9, "R16G16B16A16", "TYPELESS FLOAT UNORM UINT SNORM SINT"],
  [15, "R32G32", "TYPELESS FLOAT UINT SINT"],
  [25, "R10G10B10A2", "UINT"],
  [26, "R11G11B10", "FLOAT"],
  [30, "R8G8B8A8", "UINT SNORM SINT"],
  [33, "R16G16", "TYPELESS FLOAT UNORM UINT SNORM SINT"],
  [39, "R32", "TYPELESS"],
  [40, "D32", "FLOAT"],
  [41, "R32", "FLOAT UINT SINT"],
  [50, "R8G8", "UINT SNORM SINT"],
  [53, "R16", "TYPELESS FLOAT"],
  [55, "D16", "UNORM"],
  [57, "R16", "UINT SNORM SINT"],
  [62, "R8", "UINT SNORM SINT"],
  [66, "R1", "UNORM"],
  [67, "R9G9B9E5", "SHAREDEXP"],
  [68, "R8G8_B8G8", "UNORM"],
  [69, "G8R8_G8B8", "UNORM"],
  [94, "BC6H", "TYPELESS UF16 SF16"],
];

function nameOfDxgi(number: number): string {
  const [first, channels, types] = OTHER_DXGI.findLast(([start]) => start <= number) ?? OTHER_DXGI[0];
  const type = types.split(" ")[number - first];
  if (type) return `${channels}_${type}`;
  const family =
    number >= 133 && number <= 187 ? "ASTC" : number >= 100 && number <= 114 ? "a video format" : "a format";
  return `${family} (DXGI ${number})`;
}

/** Direct3D 9 puts the number of a wide or floating-point format in the FourCC. */
const OTHER_D3D9: Partial<Record<number, string>> = {
  36: "A16B16G16R16",
  110: "Q16W16V16U16",
  111: "R16F",
  112: "G16R16F",
  113: "A16B16G16R16F",
  114: "R32F",
  115: "G32R32F",
  116: "A32B32G32R32F",
  117: "CxV8U8",
};

export function refuseFormat(name: string): never {
  throw new InputError(
    `The DDS is in ${name}, which cannot be read. Save it as PNG, or as a DDS in R8G8B8A8_UNORM, BC1 to BC5 or BC7.`,
  );
}

export function formatOfFourCC(code: number): DdsFormat {
  if (code < 256) refuseFormat(OTHER_D3D9[code] ?? `Direct3D 9's format ${code}`);
  const fourCC = String.fromCharCode(...[0, 8, 16, 24].map((shift) => (code >> shift) & 255));
  return BY_FOURCC[fourCC] ?? refuseFormat(`the format "${fourCC.replace(/[^ -~]/g, "?")}"`);
}

export const formatOfDxgi = (number: number): DdsFormat =>
  BY_DXGI.find(([numbers]) => numbers.includes(number))?.[1] ?? refuseFormat(nameOfDxgi(number));
