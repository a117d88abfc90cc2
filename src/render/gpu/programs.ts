import { type ProgramInfo, createProgramInfo } from "twgl.js";
import screenFragment from "../../../shaders/screen.frag";
import screenVertex from "../../../shaders/screen.vert";
import surfaceFragment from "../../../shaders/surface.frag";
import surfaceVertex from "../../../shaders/surface.vert";

const OUTPUTS = [
  "color",
  "dual",
  "scaled",
  "weighted",
  "depth",
  "probe",
  "fog_view",
  "depth_view",
  "flat",
] as const;
const FOGS = ["none", "book", "any"] as const;
const STEPS = ["copy", "alpha", "overdraw", "difference", "weighted"] as const;
export type Output = (typeof OUTPUTS)[number];
export type ScreenStep = (typeof STEPS)[number];
export type UniformValue = number | boolean | ArrayLike<number | boolean> | WebGLTexture;
export type Uniforms = Partial<Record<string, UniformValue>>;

/** The features a surface shader is compiled for. None of them is set by a slider. */
export interface Variant {
  lights: number;
  textured: boolean;
  ownAnisotropy: boolean;
  clip: boolean;
  fog: (typeof FOGS)[number];
  vertexColors: boolean;
  heightField: boolean;
  premultiplied: boolean;
  peel: boolean;
  output: Output;
}

/** Several times what the busiest comparison needs at once. */
const MOST_PROGRAMS = 96;

const define = (name: string, value: number | boolean): string => `#define ${name} ${Number(value)}\n`;

const defineChoice = (name: string, options: readonly string[], chosen: string): string =>
  options.map((option, index) => define(`${name}_${option.toUpperCase()}`, index)).join("") +
  define(name, options.indexOf(chosen));

const surfaceDefines = (variant: Variant): string =>
  define("LIGHTS", variant.lights) +
  define("TEXTURED", variant.textured) +
  define("OWN_ANISOTROPY", variant.ownAnisotropy) +
  define("CLIP", variant.clip) +
  define("VERTEX_COLORS", variant.vertexColors) +
  define("HEIGHT_FIELD", variant.heightField) +
  define("PREMULTIPLIED", variant.premultiplied) +
  define("PEEL", variant.peel) +
  defineChoice("FOG", FOGS, variant.fog) +
  defineChoice("OUTPUT", OUTPUTS, variant.output);

const withHeader = (source: string, extension = ""): string =>
  `#version 300 es\n${extension}precision highp float;\nprecision highp int;\n${source}`;

function isSame(a: UniformValue | undefined, b: UniformValue): boolean {
  // Texture units are shared between programs, so a texture is always bound again.
  if (a === b) return !(b instanceof WebGLTexture);
  return Array.isArray(a) && Array.isArray(b) && a.every((item, index) => item === b[index]);
}

/** A linked program, which remembers its uniforms and sends only those that change. */
export class Program {
  private readonly names: string[];
  private readonly sent: Uniforms = {};

  constructor(readonly info: ProgramInfo) {
    this.names = Object.keys(info.uniformSetters);
  }

  /** The program must be in use. */
  setAll(valueOf: (name: string) => UniformValue | undefined): void {
    // Values first, since making one may upload a texture and so disturb the bindings.
    this.names.map(valueOf).forEach((value, index) => this.set(this.names[index], value));
  }

  set(name: string, value: UniformValue | undefined): void {
    if (value === undefined) throw new Error(`The uniform ${name} has no value.`);
    if (isSame(this.sent[name], value)) return;
    this.info.uniformSetters[name]?.(value);
    this.sent[name] = value;
  }
}

/** Compiles shader variants when first used, and keeps the most recently used. */
export class Programs {
  private readonly cache = new Map<string, Program>();

  constructor(private readonly gl: WebGL2RenderingContext) {}

  useSurface(variant: Variant): Program {
    return this.use(Object.values(variant).join(), () => {
      const defines = surfaceDefines(variant);
      const extension = variant.output === "dual" ? "#extension GL_EXT_blend_func_extended : require\n" : "";
      return [withHeader(defines + surfaceVertex), withHeader(defines + surfaceFragment, extension)];
    });
  }

  useScreen(step: ScreenStep): Program {
    return this.use(step, () => [
      withHeader(screenVertex),
      withHeader(defineChoice("STEP", STEPS, step) + screenFragment),
    ]);
  }

  private use(key: string, sources: () => string[]): Program {
    const program = this.cache.get(key) ?? new Program(this.compile(sources()));
    // A map keeps insertion order, so the first entry is the one longest unused.
    this.cache.delete(key);
    this.cache.set(key, program);
    if (this.cache.size > MOST_PROGRAMS) {
      const [[oldestKey, oldest]] = this.cache;
      this.gl.deleteProgram(oldest.info.program);
      this.cache.delete(oldestKey);
    }
    this.gl.useProgram(program.info.program);
    return program;
  }

  private compile(sources: string[]): ProgramInfo {
    let log = "";
    // Whatever its type says, this gives null on failure.
    const info = createProgramInfo(this.gl, sources, (message) => (log += message)) as ProgramInfo | null;
    if (!info) {
      const errors = log.split("\n").filter((line) => /error/i.test(line));
      throw new Error(
        `A shader failed to compile on this device. ${errors.slice(0, 3).join(" ").slice(0, 400)}`,
      );
    }
    // Marked now, the shaders go when their program does.
    for (const shader of this.gl.getAttachedShaders(info.program) ?? []) this.gl.deleteShader(shader);
    return info;
  }
}
