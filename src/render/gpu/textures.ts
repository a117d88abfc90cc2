import type { Features } from "../../model/pipeline/features";
import { type CurveName, type FogState, fogTable } from "../../model/pipeline/fog";
import type { Texture } from "../../model/pipeline/frame";
import { Pool, type Usage } from "./pool";
import { BAND_TEXELS, type Reading, Upload } from "./upload";

export interface TextureUse {
  texture: Texture;
  reading: Reading;
}

/** Makes a bound texture that is only ever read texel by texel. */
export function createExactTexture(gl: WebGL2RenderingContext): WebGLTexture {
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
  return texture;
}

export class Textures {
  readonly pool: Pool<Upload>;
  private readonly table: WebGLTexture;
  private texel: WebGLTexture | null = null;
  private tableKey = "";

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly usage: Usage,
    private readonly features: Features,
  ) {
    this.pool = new Pool(usage, 12, ({ handle }) => gl.deleteTexture(handle));
    this.table = createExactTexture(gl);
    this.fillRow(this.table, new Float32Array(1));
  }

  /** Uploads whatever `uploadSome` has not. */
  image(use: TextureUse | null): WebGLTexture {
    if (!use) return this.placeholder;
    const upload = this.uploadOf(use);
    while (upload.bandsLeft > 0) upload.sendBand();
    return upload.handle;
  }

  countBandsLeft(uses: TextureUse[]): number {
    const uploads = new Set(uses.map((use) => this.uploadOf(use)));
    return [...uploads].reduce((sum, { bandsLeft }) => sum + bandsLeft, 0);
  }

  /** Sends one band of a large texture, or several small ones. */
  uploadSome(uses: TextureUse[]): void {
    let texels = 0;
    for (const upload of uses.map((use) => this.uploadOf(use)))
      while (upload.bandsLeft > 0 && texels < BAND_TEXELS) texels += upload.sendBand();
  }

  /** A texture for a sampler that the shader declares but will not read. */
  get placeholder(): WebGLTexture {
    return this.table;
  }

  /** A texture of one float, which holds until the next call. */
  oneTexel(value: number): WebGLTexture {
    this.texel ??= createExactTexture(this.gl);
    this.fillRow(this.texel, Float32Array.of(value));
    return this.texel;
  }

  fogTable(fog: FogState, formula: CurveName): WebGLTexture {
    const key = [formula, fog.tableSize, fog.start, fog.range, fog.density, fog.expression].join();
    if (key !== this.tableKey) {
      const { entry } = fogTable(fog, formula);
      const entries = Float32Array.from({ length: fog.tableSize }, (_, index) => entry(index));
      this.fillRow(this.table, entries);
      this.tableKey = key;
    }
    return this.table;
  }

  private fillRow(texture: WebGLTexture, entries: Float32Array): void {
    const { gl } = this;
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.R32F, entries.length, 1, 0, gl.RED, gl.FLOAT, entries);
  }

  private uploadOf({ texture, reading }: TextureUse): Upload {
    return this.pool.get(
      `${this.usage.side}${texture.id} ${reading}`,
      () => new Upload(this.gl, texture, reading, this.features),
      ({ source }) => source === texture,
    );
  }
}
