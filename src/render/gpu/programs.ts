import { createUniformSetters } from "twgl.js";
import { type Variant, sourcesOf } from "../variants";

export type UniformValue = number | boolean | ArrayLike<number | boolean> | WebGLTexture;
export type Uniforms = Partial<Record<string, UniformValue>>;

/** Several times what the busiest comparison needs at once. */
const MOST_PROGRAMS = 96;
const COMPLETION_STATUS = 0x91b1;

function isSame(a: UniformValue | undefined, b: UniformValue): boolean {
  // Texture units are shared between programs, so a texture is always bound again.
  if (a === b) return !(b instanceof WebGLTexture);
  return Array.isArray(a) && Array.isArray(b) && a.every((item, index) => item === b[index]);
}

/** A linked program, which remembers its uniforms and sends only those that change. */
export class Program {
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
  handle: WebGLProgram;
  shaders: WebGLShader[];
  /** Set when first used. Asking a driver anything about a program waits for its compiler. */
  program?: Program;
}

/** Compiles shader variants when first needed, and keeps the most recently used. */
export class Programs {
  private readonly cache = new Map<string, Entry>();
  /** How many have been compiled in all. */
  count = 0;
  private readonly compilesAside: boolean;

  constructor(private readonly gl: WebGL2RenderingContext) {
    this.compilesAside = gl.getExtension("KHR_parallel_shader_compile") !== null;
  }

  /** Starts compiling, and returns whether there is nothing to be gained by waiting. */
  prepare(variant: Variant): boolean {
    const { handle, program } = this.entryFor(variant);
    return (
      Boolean(program) ||
      !this.compilesAside ||
      this.gl.getProgramParameter(handle, COMPLETION_STATUS) !== false
    );
  }

  use(variant: Variant): Program {
    const entry = this.entryFor(variant);
    entry.program ??= this.finish(entry);
    this.gl.useProgram(entry.handle);
    return entry.program;
  }

  private entryFor(variant: Variant): Entry {
    const key = `${Object.values(variant.defines).join()} ${variant.expression}`;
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

  private start(variant: Variant): Entry {
    const { gl } = this;
    this.count++;
    const handle = gl.createProgram();
    const shaders = sourcesOf(variant).flatMap((source, stage) => {
      const shader = gl.createShader(stage === 0 ? gl.VERTEX_SHADER : gl.FRAGMENT_SHADER);
      if (!shader) return [];
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(handle, shader);
      return shader;
    });
    gl.linkProgram(handle);
    // Marked now, the shaders go when their program does.
    for (const shader of shaders) gl.deleteShader(shader);
    return { handle, shaders };
  }

  private finish({ handle, shaders }: Entry): Program {
    const { gl } = this;
    if (gl.getProgramParameter(handle, gl.LINK_STATUS)) return new Program(createUniformSetters(gl, handle));
    const log = [...shaders.map((shader) => gl.getShaderInfoLog(shader)), gl.getProgramInfoLog(handle)].join(
      " ",
    );
    throw new Error(
      `A shader failed to compile on this device. ${log.replace(/[\s\0]+/g, " ").slice(0, 400)}`,
    );
  }
}
