// The two fixes for fringes, and one for an alpha channel that was never filled.
import type { OwnTexture } from "../../../model/pipeline/assets";
import type { Bitmap } from "../../../model/pipeline/frame";
import { premultiply, withEachLevel } from "../../../model/pipeline/premultiply";
import { alphaFacts } from "./alpha";

const [EMPTY, QUEUED, FILLED] = [0, 1, 2];

/** Spreads the visible colours under the clear texels, ring by ring. Alpha stays as it is. */
export function bleed({ width, height, pixels: source }: Bitmap): Bitmap {
  const pixels = source.slice();
  const states = new Uint8Array(width * height);
  const queue = new Uint32Array(states.length);
  let queued = 0;

  /** Queues a texel's empty neighbours, and gives a clear texel the mean of its filled ones. */
  const visit = (texel: number): void => {
    const x = texel % width;
    const y = (texel - x) / width;
    let [red, green, blue, count] = [0, 0, 0, 0];
    for (let row = Math.max(y - 1, 0); row <= Math.min(y + 1, height - 1); row++) {
      for (let column = Math.max(x - 1, 0); column <= Math.min(x + 1, width - 1); column++) {
        const near = row * width + column;
        if (states[near] === EMPTY) {
          states[near] = QUEUED;
          queue[queued++] = near;
        } else if (states[near] === FILLED) {
          red += pixels[4 * near];
          green += pixels[4 * near + 1];
          blue += pixels[4 * near + 2];
          count++;
        }
      }
    }
    if (states[texel] === FILLED) return;
    pixels[4 * texel] = red / count;
    pixels[4 * texel + 1] = green / count;
    pixels[4 * texel + 2] = blue / count;
  };

  for (let texel = 0; texel < states.length; texel++) if (pixels[4 * texel + 3] > 0) states[texel] = FILLED;
  for (let texel = 0; texel < states.length; texel++) if (states[texel] === FILLED) visit(texel);
  for (let done = 0; done < queued;) {
    const ring = queue.subarray(done, queued);
    done = queued;
    for (const texel of ring) visit(texel);
    for (const texel of ring) states[texel] = FILLED;
  }
  return { width, height, pixels };
}

function makeOpaque({ width, height, pixels }: Bitmap): Bitmap {
  const opaque = pixels.slice();
  for (let at = 3; at < opaque.length; at += 4) opaque[at] = 255;
  return { width, height, pixels: opaque };
}

const FIXES = { bleed, premultiply, opaque: makeOpaque };
export type AlphaFix = keyof typeof FIXES;

export function fixAlpha(texture: OwnTexture, fix: AlphaFix): OwnTexture {
  const fixed = withEachLevel(texture, FIXES[fix]);
  return { ...fixed, alpha: alphaFacts(fixed, fix === "premultiply") };
}
