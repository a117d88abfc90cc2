import { type CurveName, type FogState, fogTable } from "../../model/pipeline/fog";
import type { Texture } from "../../model/pipeline/frame";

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

export class Textures {
  private readonly cache = new Map<string, { handle: WebGLTexture; source: Texture }>();
  private readonly table: WebGLTexture;
  private tableKey = "";

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly anisotropy: boolean,
  ) {
    this.table = createExactTexture(gl);
    this.fillTable(new Float32Array(1));
  }

  image(source: Texture): WebGLTexture {
    const stored = this.cache.get(source.id);
    if (stored?.source === source) return stored.handle;
    const handle = stored?.handle ?? this.gl.createTexture();
    this.upload(handle, source);
    this.cache.set(source.id, { handle, source });
    return handle;
  }

  /** A texture for a sampler that the shader declares but will not read. */
  get spare(): WebGLTexture {
    return this.table;
  }

  fogTable(fog: FogState, formula: CurveName): WebGLTexture {
    const key = [formula, fog.tableSize, fog.start, fog.range, fog.density].join();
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

  private upload(handle: WebGLTexture, source: Texture): void {
    const { gl } = this;
    gl.bindTexture(gl.TEXTURE_2D, handle);
    for (const [level, { width, height, pixels }] of [source, ...(source.mipmaps ?? [])].entries()) {
      gl.texImage2D(gl.TEXTURE_2D, level, gl.RGBA8, width, height, 0, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    }
    if (!source.mipmaps) gl.generateMipmap(gl.TEXTURE_2D);
    const wrap = source.wrap === "repeat" ? gl.REPEAT : gl.CLAMP_TO_EDGE;
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, wrap);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, wrap);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
    // Clamped textures are sprites, which face the eye and gain nothing from it.
    if (this.anisotropy && source.wrap === "repeat")
      gl.texParameterf(gl.TEXTURE_2D, TEXTURE_MAX_ANISOTROPY, ANISOTROPY);
  }
}
