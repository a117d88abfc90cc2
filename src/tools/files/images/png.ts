// PNG in script, which keeps the colour under clear texels where a canvas would not.
import { decode, encode } from "fast-png";
import type { Bitmap } from "../../../model/pipeline/frame";
import { bytesOf } from "../drop/bytes";

/** Where the header has them. */
const [BIT_DEPTH, COLOR_TYPE, INTERLACE] = [24, 25, 28];
const [RGB, RGBA] = [2, 6];

export function writePng({ width, height, pixels }: Bitmap): Blob {
  const bytes = encode({ width, height, data: pixels, channels: 4, depth: 8 });
  return new Blob([bytes as Uint8Array<ArrayBuffer>], { type: "image/png" });
}

/** Decodes plain 8-bit RGB and RGBA, as nearly all large PNGs are. Null for any other file, which a browser must judge. */
export async function decodeTrueColorPng(file: Blob): Promise<Bitmap | null> {
  const head = await bytesOf(file.slice(0, INTERLACE + 1));
  if (head[BIT_DEPTH] !== 8 || ![RGB, RGBA].includes(head[COLOR_TYPE]) || head[INTERLACE] !== 0) return null;
  try {
    const { width, height, data, channels, transparency } = decode(await bytesOf(file));
    if (transparency) return null;
    if (channels === 4) return { width, height, pixels: new Uint8ClampedArray(data.buffer) };
    const pixels = new Uint8ClampedArray(4 * width * height).fill(255);
    for (let from = 0, to = 0; to < pixels.length; from += 3, to += 4)
      for (let channel = 0; channel < 3; channel++) pixels[to + channel] = data[from + channel];
    return { width, height, pixels };
  } catch {
    return null;
  }
}
