// BC1 to BC5, decoded here so that they need no WebGL extension. Each block is 4×4 texels.
import type { Bitmap, Size } from "../../../model/pipeline/frame";

/** Fills `texels`, 16 of RGBA, from the block at `at`. */
export type BlockReader = (bytes: Uint8Array, at: number, texels: Uint8ClampedArray) => void;

const palette = new Uint8ClampedArray(16);

function putEndpoint(entry: number, packed: number): void {
  const [red, green, blue] = [packed >> 11, (packed >> 5) & 63, packed & 31];
  palette[4 * entry] = (red << 3) | (red >> 2);
  palette[4 * entry + 1] = (green << 2) | (green >> 4);
  palette[4 * entry + 2] = (blue << 3) | (blue >> 2);
}

/** Two 5:6:5 colours, and two bits a texel that choose among them and their mixtures. */
function readColors(bytes: Uint8Array, at: number, texels: Uint8ClampedArray, mayCut: boolean): void {
  const first = bytes[at] | (bytes[at + 1] << 8);
  const second = bytes[at + 2] | (bytes[at + 3] << 8);
  // Only BC1 has the mode with three colours and clear black.
  const cuts = mayCut && first <= second;
  palette.fill(255);
  putEndpoint(0, first);
  putEndpoint(1, second);
  for (let channel = 0; channel < 3; channel++) {
    const from = palette[channel];
    const to = palette[4 + channel];
    palette[8 + channel] = cuts ? (from + to) / 2 : (2 * from + to) / 3;
    palette[12 + channel] = (from + 2 * to) / 3;
  }
  if (cuts) palette.fill(0, 12);
  for (let texel = 0; texel < 16; texel++) {
    const entry = (bytes[at + 4 + (texel >> 2)] >> (2 * (texel & 3))) & 3;
    for (let channel = 0; channel < 4; channel++) texels[4 * texel + channel] = palette[4 * entry + channel];
  }
}

/** −127 to 127, shown as 0 to 255. −128 means −127. */
const fromSigned = (byte: number): number => ((Math.max((byte << 24) >> 24, -127) + 127) * 255) / 254;

/** One channel: two levels, and three bits a texel that choose along the ramp between them. */
function readRamp(
  bytes: Uint8Array,
  at: number,
  texels: Uint8ClampedArray,
  channel: number,
  signed = false,
): void {
  const from = signed ? fromSigned(bytes[at]) : bytes[at];
  const to = signed ? fromSigned(bytes[at + 1]) : bytes[at + 1];
  const steps = from > to ? 7 : 5;
  palette[0] = from;
  palette[1] = to;
  palette[6] = 0;
  palette[7] = 255;
  for (let step = 1; step < steps; step++) palette[step + 1] = from + ((to - from) * step) / steps;
  for (let texel = 0; texel < 16; texel++) {
    const byte = at + 2 + ((3 * texel) >> 3);
    texels[4 * texel + channel] = palette[((bytes[byte] | (bytes[byte + 1] << 8)) >> ((3 * texel) & 7)) & 7];
  }
}

export const bc1: BlockReader = (bytes, at, texels) => readColors(bytes, at, texels, true);

export const bc2: BlockReader = (bytes, at, texels) => {
  readColors(bytes, at + 8, texels, false);
  for (let texel = 0; texel < 16; texel++)
    texels[4 * texel + 3] = 17 * ((bytes[at + (texel >> 1)] >> (4 * (texel & 1))) & 15);
};

export const bc3: BlockReader = (bytes, at, texels) => {
  readColors(bytes, at + 8, texels, false);
  readRamp(bytes, at, texels, 3);
};

/** Shown as grey, where Direct3D samples red alone. */
export const bc4 =
  (signed: boolean): BlockReader =>
  (bytes, at, texels) => {
    readRamp(bytes, at, texels, 0, signed);
    for (let red = 0; red < 64; red += 4) {
      texels[red + 1] = texels[red + 2] = texels[red];
      texels[red + 3] = 255;
    }
  };

export const bc5 =
  (signed: boolean): BlockReader =>
  (bytes, at, texels) => {
    readRamp(bytes, at, texels, 0, signed);
    readRamp(bytes, at + 8, texels, 1, signed);
    for (let alpha = 3; alpha < 64; alpha += 4) texels[alpha] = 255;
  };

export function decodeBlocks(bytes: Uint8Array, size: Size, blockBytes: number, read: BlockReader): Bitmap {
  const { width, height } = size;
  const image = new Uint32Array(width * height);
  const block = new Uint32Array(16);
  const texels = new Uint8ClampedArray(block.buffer);
  for (let top = 0, at = 0; top < height; top += 4) {
    for (let left = 0; left < width; left += 4, at += blockBytes) {
      read(bytes, at, texels);
      for (let y = 0; y < 4 && top + y < height; y++)
        for (let x = 0; x < 4 && left + x < width; x++)
          image[(top + y) * width + left + x] = block[4 * y + x];
    }
  }
  return { width, height, pixels: new Uint8ClampedArray(image.buffer) };
}
