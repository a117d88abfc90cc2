import { createUniformSetters } from "twgl.js";
import { shaderFiles, withOrigins } from "../shaders/files";
import { type Variant, sourcesOf } from "../shaders/variants";

export type UniformValue = number | boolean | ArrayLike<number | boolean> | WebGLTexture;
export type Uniforms = Partial<Record<string, UniformValue>>;

/** Several times what the busiest comparison needs at once. */
const MOST_PROGRAMS = 96;
const COMPLETION_STATUS = 0x91b1;
/** Milliseconds of one task that may go on asking about new programs. */
const SLICE = 20;

function isSame(a: UniformValue | undefined, b: UniformValue): boolean {
  // Texture units are shared between programs, so a texture is always bound again.
  if (a === b) return !(b instanceof WebGLTexture);
  return Array.isArray(a) && Array.isArray(b) && a.every((item, index) => item === b[index]);
}

/** A linked program, which keeps its uniforms and sends only those that change. */
export class ShaderProgram {
  private readonly names: string[];
  private readonly sent: Uniforms = {};

  constructor(private readonly setters: Partial<Record<string, (value: UniformValue) => void>>) {
    this.names = Object.keys(setters);
  }

  /** The program must be in use. */
  setAll(valueOf: (name: string) => UniformValue | undefined): void {
    // Values first, since making one may upload a texture and so disturb the bindings.
    this.names.map(valueOf).forEach((value, index) => this.set(this.names[index], value));
  }

  set(name: string, value: UniformValue | undefined): void {
    if (value === undefined) throw new Error(`The uniform ${name} has no value.`);
    if (isSame(this.sent[name], value)) return;
    this.setters[name]?.(value);
    this.sent[name] = value;
  }
}

interface Entry {
  variant: Variant;
  handle: WebGLProgram;
  shaders: WebGLShader[];
  /** Set when first used. Asking a driver anything about a program waits for its compiler. */
  program?: ShaderProgram;
}

const keyOf = ({ files, defines, expression }: Variant): string =>
  `${files[1]} ${Object.values(defines).join()} ${expression}`;

/** Compiles shader variants when first needed, and keeps the most recently used. */
export class Programs {
  private readonly cache = new Map<string, Entry>();
  private files = shaderFiles.peek();
  private readonly compilesInParallel: boolean;

  constructor(private readonly gl: WebGL2RenderingContext) {
    this.compilesInParallel = gl.getExtension("KHR_parallel_shader_compile") !== null;
  }

  /** Starts compiling those that are new, and returns whether any was. */
  startAll(variants: Variant[]): boolean {
    const isNew = variants.some((variant) => !this.cache.has(keyOf(variant)));
    for (const variant of variants) this.entryFor(variant);
    return isNew;
  }

  countUnfinished(variants: Variant[]): number {
    return new Set(variants.map((variant) => this.entryFor(variant)).filter(({ program }) => !program)).size;
  }

  /** Takes up some that the driver has compiled. */
  finishSome(variants: Variant[]): void {
    const deadline = performance.now() + SLICE;
    for (const entry of variants.map((variant) => this.entryFor(variant))) {
      if (entry.program) continue;
      if (this.compilesInParallel && this.gl.getProgramParameter(entry.handle, COMPLETION_STATUS) === false)
        continue;
      entry.program = this.finish(entry);
      if (performance.now() > deadline) return;
    }
  }

  use(variant: Variant): ShaderProgram {
    const entry = this.entryFor(variant);
    entry.program ??= this.finish(entry);
    this.gl.useProgram(entry.handle);
    return entry.program;
  }

  private entryFor(variant: Variant): Entry {
    if (this.files !== shaderFiles.peek()) this.forgetAll();
    const key = keyOf(variant);
    const entry = this.cache.get(key) ?? this.start(variant);
    // A map keeps insertion order, so the first entry is the one longest unused.
    this.cache.delete(key);
    this.cache.set(key, entry);
    if (this.cache.size > MOST_PROGRAMS) {
      const [[oldestKey, oldest]] = this.cache;
      this.gl.deleteProgram(oldest.handle);
      this.cache.delete(oldestKey);
    }
    return entry;
  }

  private forgetAll(): void {
    for (const { handle } of this.cache.values()) this.gl.deleteProgram(handle);
    this.cache.clear();
    this.files = shaderFiles.peek();
  }

  private start(variant: Variant): Entry {
    const { gl } = this;
    const handle = gl.createProgram();
    const shaders = sourcesOf(variant).flatMap((lines, stage) => {
      const shader = gl.createShader(stage === 0 ? gl.VERTEX_SHADER : gl.FRAGMENT_SHADER);
      if (!shader) return [];
      gl.shaderSource(shader, lines.map(({ text }) => text).join("\n"));
      gl.compileShader(shader);
      gl.attachShader(handle, shader);
      return shader;
    });
    gl.linkProgram(handle);
    // Marked now, the shaders go when their program does.
    for (const shader of shaders) gl.deleteShader(shader);
    return { variant, handle, shaders };
  }

  private finish({ variant, handle, shaders }: Entry): ShaderProgram {
    const { gl } = this;
    if (gl.getProgramParameter(handle, gl.LINK_STATUS))
      return new ShaderProgram(createUniformSetters(gl, handle));
    const sources = sourcesOf(variant);
    const logs = shaders.map((shader, stage) =>
      withOrigins(gl.getShaderInfoLog(shader) ?? "", sources[stage]),
    );
    const log = [...logs, gl.getProgramInfoLog(handle)].join(" ");
    throw new Error(
      `A shader failed to compile on this device. ${log.replace(/[\s\0]+/g, " ").slice(0, 400)}`,
    );
  }
}
