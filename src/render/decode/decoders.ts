// Decoding by the browser and the GPU. The texels come back through WebGL, since a 2D canvas premultiplies them
// and so loses the colour under clear ones. This has a context of its own, and runs in a worker.
import { createProgram } from "twgl.js";
import { InputError } from "../../model/errors";
import type { Bitmap, Size } from "../../model/pipeline/frame";
import { KNOWN_SIDE, checkKnownColor } from "../gpu/known-color";
import fragmentShader from "./copy.frag";
import vertexShader from "./copy.vert";

let context: WebGL2RenderingContext | null = null;

function getContext(): WebGL2RenderingContext {
  if (!context || context.isContextLost())
    context = new OffscreenCanvas(KNOWN_SIDE, KNOWN_SIDE).getContext("webgl2");
  if (!context)
    throw new InputError("This browser gives a worker no WebGL2, which reading this image needs.");
  return context;
}

/** Every device takes this much, so smaller images need no context to ask. */
const SAFE_SIDE = 2048;

export function checkFitsDevice({ width, height }: Size): void {
  if (Math.max(width, height) <= SAFE_SIDE) return;
  const gl = getContext();
  const most = Number(gl.getParameter(gl.MAX_TEXTURE_SIZE));
  if (Math.max(width, height) > most)
    throw new InputError(
      `The image is ${width}×${height}, and this device's limit is ${most} pixels a side.`,
    );
}

/** Makes a texture of that size the target, lets `fill` fill it, and reads it back. */
function readBack({ width, height }: Size, fill: (gl: WebGL2RenderingContext) => void): Bitmap {
  checkFitsDevice({ width, height });
  const gl = getContext();
  checkKnownColor(gl);
  const [texture, framebuffer] = [gl.createTexture(), gl.createFramebuffer()];
  try {
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.texStorage2D(gl.TEXTURE_2D, 1, gl.RGBA8, width, height);
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
    fill(gl);
    const pixels = new Uint8ClampedArray(4 * width * height);
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    if (gl.getError() !== gl.NO_ERROR || gl.isContextLost())
      throw new InputError("The graphics device could not decode the image. It may be short of memory.");
    return { width, height, pixels };
  } finally {
    gl.deleteFramebuffer(framebuffer);
    gl.deleteTexture(texture);
  }
}

export async function decodeImage(file: Blob): Promise<Bitmap> {
  const image = await createImageBitmap(file, {
    premultiplyAlpha: "none",
    colorSpaceConversion: "none",
  }).catch(() => {
    throw new InputError("It is damaged, or not an image that this browser can read.");
  });
  try {
    return readBack(image, (gl) =>
      gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, gl.RGBA, gl.UNSIGNED_BYTE, image),
    );
  } finally {
    image.close();
  }
}

/** A compressed texture cannot be read back, so it is drawn, texel for texel, into one that can. */
export const decodeBc7 = (blocks: Uint8Array, size: Size): Bitmap =>
  readBack(size, (gl) => {
    const format = gl.getExtension("EXT_texture_compression_bptc")?.COMPRESSED_RGBA_BPTC_UNORM_EXT;
    if (!format)
      throw new InputError(
        "This device cannot decode BC7 (EXT_texture_compression_bptc). Save it as BC3 or PNG.",
      );
    const [width, height] = [size.width, size.height].map((side) => 4 * Math.ceil(side / 4));
    const [source, program] = [gl.createTexture(), createProgram(gl, [vertexShader, fragmentShader])];
    gl.bindTexture(gl.TEXTURE_2D, source);
    gl.compressedTexImage2D(gl.TEXTURE_2D, 0, format, width, height, 0, blocks);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    gl.useProgram(program);
    gl.viewport(0, 0, size.width, size.height);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    gl.deleteTexture(source);
    gl.deleteProgram(program);
  });
