import { InputError } from "../../model/errors";

export const KNOWN_SIDE = 8;
const KNOWN = [0.2, 0.4, 0.6, 1];

/** Against fingerprinting, a browser may hand back noise. This clears the bound target, and throws if it reads as such. */
export function checkKnownColor(gl: WebGL2RenderingContext): void {
  const pixels = new Uint8Array(4 * KNOWN_SIDE ** 2);
  gl.colorMask(true, true, true, true);
  gl.clearBufferfv(gl.COLOR, 0, KNOWN);
  gl.readPixels(0, 0, KNOWN_SIDE, KNOWN_SIDE, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  if (pixels.some((value, at) => Math.abs(value - 255 * KNOWN[at % 4]) > 2)) {
    throw new InputError(
      "This browser scrambles pixels that a page reads back, to resist fingerprinting. " +
        "Allow this site to read canvas data, from the icon in the address bar, and try again.",
    );
  }
}
