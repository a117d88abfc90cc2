// What the page's programs tell of themselves: a name, fog uniforms and samplers.
import type { Recording } from "../../recording/format";
import { type Gl, type GlState, isWebGl2 } from "./state";

export interface FogUniform {
  name: string;
  isColor: boolean;
  inBlock: boolean;
  read: () => number[];
  /** Only for floats and vectors. */
  write(values: number[]): void;
}

export interface Shader {
  /** Its place in the recording's `shaders`. */
  index: number;
  /** False for a shader that only fills a depth buffer, and undefined if its source is gone. */
  hasOutput?: boolean;
  mayDiscard: boolean;
  fog: FogUniform[];
  samplers: { name: string; location: WebGLUniformLocation }[];
}

interface Uniform {
  name: string;
  type: number;
  /** Its place among the program's active uniforms. */
  index: number;
  /** Null for a member of a block. */
  location: WebGLUniformLocation | null;
  /** Its place in an array, or 0. */
  item: number;
}

/** With an entry for each item of an array. */
export function uniformsOf(gl: Gl, program: WebGLProgram | null): Uniform[] {
  const uniforms: Uniform[] = [];
  for (let index = 0; program && index < gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS); index++) {
    const { name: first, size, type } = gl.getActiveUniform(program, index)!;
    for (let item = 0; item < size; item++) {
      const name = first.replace(/\[0]$/, `[${item}]`);
      const location = gl.getUniformLocation(program, name);
      uniforms.push({ name, type, index, location, item });
      if (!location) break;
    }
  }
  return uniforms;
}

/** Empty if the page has detached that shader. */
export function sourceOf(gl: Gl, program: WebGLProgram | null, type: number): string {
  const shader = (program && gl.getAttachedShaders(program))?.find(
    (attached) => gl.getShaderParameter(attached, gl.SHADER_TYPE) === type,
  );
  return (shader && gl.getShaderSource(shader)) ?? "";
}

/** Every three.js shader has a `discard` that is switched off, under "#if 0 > 0" or an "#ifdef USE_ALPHATEST" with no #define. */
export function mayDiscard(source: string): boolean {
  const isOff: boolean[] = [];
  for (const [text, flag] of source.matchAll(/#\s*(?:ifdef\s+(\w+)|if.*|el|endif)|\bdiscard\b/g)) {
    if (text === "discard" && !isOff.includes(true)) return true;
    if (/^#\s*e/.test(text)) isOff.pop();
    if (/^#\s*(if|el)/.test(text))
      isOff.push(
        flag
          ? !flag.startsWith("GL_") && !new RegExp(`define\\s+${flag}\\b`).test(source)
          : /^#if 0 > 0\s*$/.test(text),
      );
  }
  return false;
}

function describeSource(source: string): Recording["shaders"][number] {
  const defined = (name: string): string | undefined =>
    new RegExp(`#define ${name} +(?:fragment:)?(\\S.{0,39})`).exec(source)?.[1].trim();
  // In three.js SHADER_NAME is that of the first material to use the program, and others share it.
  const type = defined("SHADER_TYPE");
  if (type?.endsWith("Material")) return { name: type, engine: "threejs" };
  if (/\/\/ Three\.js r\w+ - Node/.test(source)) return { name: "NodeMaterial", engine: "threejs" };
  const name = defined("SHADER_NAME");
  // Older releases have no SHADER_TYPE. PlayCanvas 1.x declares pc_fragColor too, but not this uniform.
  const isThree = source.includes("pc_fragColor") && source.includes("uniform bool isOrthographic;");
  return { ...(name && { name }), ...(isThree && { engine: "threejs" }) };
}

export class Shaders {
  readonly recorded: Recording["shaders"] = [];
  private readonly known = new Map<WebGLProgram | null, Shader>();

  constructor(private readonly state: GlState) {}

  /** The one in use. */
  current(): Shader {
    const program = this.state.get<WebGLProgram | null>(this.state.gl.CURRENT_PROGRAM);
    if (!this.known.has(program)) this.known.set(program, this.study(program));
    return this.known.get(program)!;
  }

  private study(program: WebGLProgram | null): Shader {
    const { gl } = this.state;
    const source = sourceOf(gl, program, gl.FRAGMENT_SHADER);
    const shader: Shader = {
      index: this.recorded.push(describeSource(source)) - 1,
      hasOutput: source ? /gl_Frag(Color|Data)|\bout\s[\w\s[\]]+;/.test(source) : undefined,
      mayDiscard: mayDiscard(source),
      fog: [],
      samplers: [],
    };
    for (const uniform of uniformsOf(gl, program)) {
      const { name, type, location, item } = uniform;
      if (type === gl.SAMPLER_2D && location) shader.samplers.push({ name, location });
      else if (item === 0 && /fog/i.test(name)) shader.fog.push(...this.fogUniform(program!, uniform));
    }
    return shader;
  }

  private fogUniform(program: WebGLProgram, { name, type, index, location }: Uniform): FogUniform[] {
    const { state } = this;
    const { gl } = state;
    const size = ([gl.FLOAT, gl.FLOAT_VEC2, gl.FLOAT_VEC3, gl.FLOAT_VEC4] as number[]).indexOf(type) + 1;
    const isColor = size >= 3 && (/col|tint|rgb/i.test(name) || (size === 3 && /fog$/i.test(name)));
    if (location && (size > 0 || type === gl.INT || type === gl.BOOL)) {
      const read = (): number[] => {
        const value = gl.getUniform(program, location) as Float32Array | number | boolean;
        return typeof value === "object" ? [...value] : [Number(value)];
      };
      return [
        {
          name,
          isColor,
          inBlock: false,
          read,
          write: (to) => gl[`uniform${(size || 1) as 1 | 2 | 3 | 4}fv`](location, to),
        },
      ];
    }
    if (location || size === 0 || !isWebGl2(gl)) return [];

    const [block, offset] = [gl.UNIFORM_BLOCK_INDEX, gl.UNIFORM_OFFSET].map(
      (what) => (gl.getActiveUniforms(program, [index], what) as number[])[0],
    );
    /** Binds the block's buffer, and gives the uniform's place in it. */
    const locate = (): number | undefined => {
      const binding = gl.getActiveUniformBlockParameter(program, block, gl.UNIFORM_BLOCK_BINDING) as number;
      const buffer = gl.getIndexedParameter(gl.UNIFORM_BUFFER_BINDING, binding) as WebGLBuffer | null;
      if (!buffer) return undefined;
      state.set("uniformBuffer", buffer);
      return offset + (gl.getIndexedParameter(gl.UNIFORM_BUFFER_START, binding) as number);
    };
    const read = (): number[] => {
      const [at, values] = [locate(), new Float32Array(size)];
      if (at !== undefined) gl.getBufferSubData(gl.UNIFORM_BUFFER, at, values);
      return [...values];
    };
    const write = (to: number[]): void => {
      const at = locate();
      if (at !== undefined) gl.bufferSubData(gl.UNIFORM_BUFFER, at, new Float32Array(to));
    };
    return [{ name, isColor, inBlock: true, read, write }];
  }
}
