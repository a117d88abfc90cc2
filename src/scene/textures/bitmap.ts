import type { Bitmap } from "../../model/pipeline/frame";

export type Put = (red: number, green: number, blue: number, alpha?: number) => void;

/** Calls `texel` with each texel's centre. It hands its colour, in 0..255, to `put`. */
export function paintBitmap(size: number, texel: (x: number, y: number, put: Put) => void): Bitmap {
  const pixels = new Uint8ClampedArray(4 * size * size);
  let at = 0;
  const put: Put = (red, green, blue, alpha = 255) => {
    pixels[at] = red;
    pixels[at + 1] = green;
    pixels[at + 2] = blue;
    pixels[at + 3] = alpha;
  };
  for (let y = 0; y < size; y++) for (let x = 0; x < size; x++, at += 4) texel(x + 0.5, y + 0.5, put);
  return { width: size, height: size, pixels };
}
