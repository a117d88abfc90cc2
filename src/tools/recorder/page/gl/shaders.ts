// What the page's programs tell of themselves: a name, fog uniforms and samplers.
import type { Recording } from "../../recording/format";
import { type GlState, isWebGl2 } from "./state";

export interface FogUniform {
  name: string;
  isColor: boolean;
  inBlock: boolean;
  read: () => number[];
  /** Only for a colour. */
  write(values: number[]): void;
}

export interface Shader {
  /** Its place in the recording's `shaders`. */
  index: number;
  /** False for a shader that only fills a depth buffer, and undefined if its source is gone. */
  hasOutput?: boolean;
  fog: FogUniform[];
  samplers: { name: string; location: WebGLUniformLocation }[];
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
    const fragment = (program && gl.getAttachedShaders(program))?.find(
      (shader) => gl.getShaderParameter(shader, gl.SHADER_TYPE) === gl.FRAGMENT_SHADER,
    );
    const source = (fragment && gl.getShaderSource(fragment)) ?? "";
    const shader: Shader = {
      index: this.recorded.push(describeSource(source)) - 1,
      hasOutput: source ? /gl_Frag(Color|Data)|\bout\s[\w\s[\]]+;/.test(source) : undefined,
      fog: [],
      samplers: [],
    };
    const count = program ? (gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS) as number) : 0;
    for (let index = 0; program && index < count; index++) {
      const uniform = gl.getActiveUniform(program, index)!;
      if (uniform.type === gl.SAMPLER_2D)
        for (let item = 0; item < uniform.size; item++) {
          const name = uniform.name.replace(/\[0]$/, `[${item}]`);
          const location = gl.getUniformLocation(program, name);
          if (location) shader.samplers.push({ name, location });
        }
      else if (/fog/i.test(uniform.name)) shader.fog.push(...this.fogUniform(program, uniform, index));
    }
    return shader;
  }

  private fogUniform(program: WebGLProgram, { name, type }: WebGLActiveInfo, index: number): FogUniform[] {
    const { state } = this;
    const { gl } = state;
    const size = ([gl.FLOAT, gl.FLOAT_VEC2, gl.FLOAT_VEC3, gl.FLOAT_VEC4] as number[]).indexOf(type) + 1;
    const isColor = size >= 3 && (/col|tint|rgb/i.test(name) || (size === 3 && /fog$/i.test(name)));
    const location = gl.getUniformLocation(program, name);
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
          write: (to) => gl[size > 3 ? "uniform4fv" : "uniform3fv"](location, to),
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
