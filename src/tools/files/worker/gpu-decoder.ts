// Decoding by the browser and the GPU. The texels come back through WebGL, since a 2D canvas premultiplies them
// and so loses the colour under clear ones. This has a context of its own, in a worker or on the page.
import { createProgram } from "twgl.js";
import { InputError } from "../../../model/errors";
import type { Bitmap, Size } from "../../../model/pipeline/frame";
import { KNOWN_SIDE, checkKnownColor } from "../../../render/gpu/known-color";
import fragmentShader from "./copy.frag?raw";
import vertexShader from "./copy.vert?raw";

/** Texels read back in one task, so that a page stays responsive. */
const TEXELS_AT_ONCE = 2 ** 21;

/** Every device takes this much, so smaller images need no context to ask. */
export const SAFE_SIDE = 2048;

export class GpuDecoder {
  private context: WebGL2RenderingContext | null = null;

  constructor(
    private readonly createCanvas: (side: number) => OffscreenCanvas | HTMLCanvasElement,
    private readonly load: (file: Blob) => Promise<ImageBitmap | HTMLImageElement>,
  ) {}

  async checkFits({ width, height }: Size): Promise<void> {
    if (Math.max(width, height) <= SAFE_SIDE) return;
    const gl = this.getContext();
    const most = Number(gl.getParameter(gl.MAX_TEXTURE_SIZE));
    if (Math.max(width, height) > most)
      throw new InputError(
        `The image is ${width}×${height}, and this device's limit is ${most} pixels a side.`,
      );
  }

  async image(file: Blob): Promise<Bitmap> {
    const image = await this.load(file).catch(() => {
      throw new InputError(
        "It is damaged, or not an image that this browser can read. Save it as PNG, DDS or TGA.",
      );
    });
    try {
      return await this.readBack(image, (gl) => {
        gl.pixelStorei(gl.UNPACK_COLORSPACE_CONVERSION_WEBGL, gl.NONE);
        gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, gl.RGBA, gl.UNSIGNED_BYTE, image);
      });
    } finally {
      if ("close" in image) image.close();
    }
  }

  /** A compressed texture cannot be read back, so it is drawn, texel for texel, into one that can. */
  bc7(blocks: Uint8Array, size: Size): Promise<Bitmap> {
    return this.readBack(size, (gl) => {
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
  }

  private getContext(): WebGL2RenderingContext {
    if (!this.context || this.context.isContextLost())
      this.context = this.createCanvas(KNOWN_SIDE).getContext("webgl2");
    if (!this.context) throw new InputError("This browser has no WebGL2, which reading this image needs.");
    return this.context;
  }

  /** Makes a texture of that size the target, lets `fill` fill it, and reads it back. */
  private async readBack(
    { width, height }: Size,
    fill: (gl: WebGL2RenderingContext) => void,
  ): Promise<Bitmap> {
    await this.checkFits({ width, height });
    const gl = this.getContext();
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    checkKnownColor(gl);
    const [texture, framebuffer] = [gl.createTexture(), gl.createFramebuffer()];
    try {
      gl.bindTexture(gl.TEXTURE_2D, texture);
      gl.texStorage2D(gl.TEXTURE_2D, 1, gl.RGBA8, width, height);
      gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
      fill(gl);
      const pixels = new Uint8ClampedArray(4 * width * height);
      const rows = Math.ceil(TEXELS_AT_ONCE / width);
      for (let top = 0; top < height; top += rows) {
        if (top > 0) await new Promise((resume) => setTimeout(resume));
        const strip = pixels.subarray(4 * width * top, 4 * width * (top + rows));
        gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
        gl.readPixels(0, top, width, Math.min(rows, height - top), gl.RGBA, gl.UNSIGNED_BYTE, strip);
      }
      if (gl.getError() !== gl.NO_ERROR || gl.isContextLost())
        throw new InputError("The graphics device could not decode the image. It may be short of memory.");
      return { width, height, pixels };
    } finally {
      gl.deleteFramebuffer(framebuffer);
      gl.deleteTexture(texture);
    }
  }
}
