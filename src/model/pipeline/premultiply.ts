import type { Bitmap, Texture } from "./frame";

export function premultiply({ width, height, pixels: straight }: Bitmap): Bitmap {
  const pixels = straight.slice();
  for (let at = 0; at < pixels.length; at += 4)
    for (let channel = 0; channel < 3; channel++) pixels[at + channel] *= pixels[at + 3] / 255;
  return { width, height, pixels };
}

/** Changes a texture's top level, and its own mipmaps if it has any. */
export const withEachLevel = <Kind extends Texture>(
  texture: Kind,
  change: (level: Bitmap) => Bitmap,
): Kind => ({
  ...texture,
  ...change(texture),
  mipmaps: texture.mipmaps?.map(change),
});
