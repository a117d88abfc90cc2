import { decodeSrgb, encodeSrgb } from "../../model/pipeline/color";
import { type CurveName, type FogState, fogTable } from "../../model/pipeline/fog";
import type { Bitmap, Texture } from "../../model/pipeline/frame";
import { Pool, type Usage } from "./pool";

const TEXTURE_MAX_ANISOTROPY = 0x84fe;
const ANISOTROPY = 4;

/** Makes a bound texture that is only ever read texel by texel. */
export function createExactTexture(gl: WebGL2RenderingContext): WebGLTexture {
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
  return texture;
}

/** Clamped textures are sprites, which face the eye and gain nothing from anisotropic filtering. */
export const wantsAnisotropy = ({ wrap, nearest, isotropic }: Texture): boolean =>
  wrap !== "clamp" && !nearest && !isotropic;

/** How the sampler is to read a texture's bytes. */
export type Reading = "as stored" | "srgb" | "premultiplied srgb";

/** Encoded colour times alpha does not decode to linear colour times alpha, so it is multiplied afresh. */
function premultiplyInLinear({ pixels }: Bitmap): Uint8ClampedArray {
  const known = new Map<number, number>();
  return pixels.map((value, at) => {
    const alpha = pixels[at | 3];
    if (at % 4 === 3 || alpha === 0 || alpha === 255) return value;
    const pair = 256 * alpha + value;
    if (!known.has(pair)) known.set(pair, 255 * encodeSrgb((decodeSrgb(value / alpha) * alpha) / 255));
    return known.get(pair) ?? value;
  });
}

const WRAPS = { repeat: "REPEAT", clamp: "CLAMP_TO_EDGE", mirror: "MIRRORED_REPEAT" } as const;

export class Textures {
  readonly pool: Pool<{ handle: WebGLTexture; source: Texture }>;
  private readonly table: WebGLTexture;
  private tableKey = "";

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly usage: Usage,
    private readonly anisotropy: boolean,
  ) {
    this.pool = new Pool(usage, 12, ({ handle }) => gl.deleteTexture(handle));
    this.table = createExactTexture(gl);
    this.fillTable(new Float32Array(1));
  }

  image(source: Texture, reading: Reading): WebGLTexture {
    return this.pool.get(
      `${this.usage.side}${source.id} ${reading}`,
      () => ({ handle: this.upload(source, reading), source }),
      (stored) => stored.source === source,
    ).handle;
  }

  /** A texture for a sampler that the shader declares but will not read. */
  get spare(): WebGLTexture {
    return this.table;
  }

  fogTable(fog: FogState, formula: CurveName): WebGLTexture {
    const key = [formula, fog.tableSize, fog.start, fog.range, fog.density, fog.expression].join();
    if (key !== this.tableKey) {
      const { entry } = fogTable(fog, formula);
      this.fillTable(Float32Array.from({ length: fog.tableSize }, (_, index) => entry(index)));
      this.tableKey = key;
    }
    return this.table;
  }

  private fillTable(entries: Float32Array): void {
    const { gl } = this;
    gl.bindTexture(gl.TEXTURE_2D, this.table);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.R32F, entries.length, 1, 0, gl.RED, gl.FLOAT, entries);
  }

  /** An sRGB texture is decoded before it is filtered, and before it is averaged into mipmaps. */
  private upload(source: Texture, reading: Reading): WebGLTexture {
    const { gl } = this;
    const handle = gl.createTexture();
    const set = (name: GLenum, value: number): void => gl.texParameteri(gl.TEXTURE_2D, name, value);
    const format = reading === "as stored" ? gl.RGBA8 : gl.SRGB8_ALPHA8;
    const given = [source, ...(source.mipmaps ?? [])];
    const levels = 1 + Math.floor(Math.log2(Math.max(source.width, source.height)));
    gl.bindTexture(gl.TEXTURE_2D, handle);
    gl.texStorage2D(gl.TEXTURE_2D, levels, format, source.width, source.height);
    for (const [level, bitmap] of given.entries()) {
      const pixels = reading === "premultiplied srgb" ? premultiplyInLinear(bitmap) : bitmap.pixels;
      gl.texSubImage2D(
        gl.TEXTURE_2D,
        level,
        0,
        0,
        bitmap.width,
        bitmap.height,
        gl.RGBA,
        gl.UNSIGNED_BYTE,
        pixels,
      );
    }
    if (given.length < levels) {
      set(gl.TEXTURE_BASE_LEVEL, given.length - 1);
      gl.generateMipmap(gl.TEXTURE_2D);
      set(gl.TEXTURE_BASE_LEVEL, 0);
    }
    set(gl.TEXTURE_WRAP_S, gl[WRAPS[source.wrap]]);
    set(gl.TEXTURE_WRAP_T, gl[WRAPS[source.wrapV ?? source.wrap]]);
    set(gl.TEXTURE_MIN_FILTER, source.isotropic ? gl.LINEAR_MIPMAP_NEAREST : gl.LINEAR_MIPMAP_LINEAR);
    set(gl.TEXTURE_MAG_FILTER, source.nearest ? gl.NEAREST : gl.LINEAR);
    if (this.anisotropy && wantsAnisotropy(source)) set(TEXTURE_MAX_ANISOTROPY, ANISOTROPY);
    return handle;
  }
}
