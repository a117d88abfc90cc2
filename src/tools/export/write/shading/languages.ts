// What differs between shading languages. Each function of the exports is written once, in terms of this table.
import * as expression from "../../../../model/pipeline/expression/print";
import { block, float } from "../text";

export type Type = "float" | "vec3" | "vec4" | "mat4";
export type Parameters = Record<string, Type>;

export interface Language {
  types: Record<Type, string>;
  mix: string;
  /** Declares a value. One that is a `variable` may be assigned again. */
  local: (type: Type, name: string, value: string, variable?: boolean) => string;
  constant: (type: Type, name: string, value: string) => string;
  define: (result: Type, name: string, parameters: Parameters, body: (string | false | string[])[]) => string;
  /** How a typed formula is printed. */
  expression: expression.Language;
}

function likeC(types: Language["types"], mix: string, printing: expression.Language): Language {
  return {
    types,
    mix,
    expression: printing,
    local: (type, name, value) => `${types[type]} ${name} = ${value};`,
    constant: (type, name, value) =>
      `${mix === "lerp" ? "static " : ""}const ${types[type]} ${name} = ${value};`,
    define(result, name, parameters, body) {
      const list = Object.entries(parameters).map(([parameter, type]) => `${types[type]} ${parameter}`);
      return block(`${types[result]} ${name}(${list.join(", ")})`, body);
    },
  };
}

export const GLSL = likeC(
  { float: "float", vec3: "vec3", vec4: "vec4", mat4: "mat4" },
  "mix",
  expression.GLSL,
);
export const HLSL = likeC(
  { float: "float", vec3: "float3", vec4: "float4", mat4: "float4x4" },
  "lerp",
  expression.HLSL,
);

export const WGSL: Language = {
  types: { float: "f32", vec3: "vec3f", vec4: "vec4f", mat4: "mat4x4f" },
  mix: "mix",
  expression: expression.WGSL,
  local: (_, name, value, variable) => `${variable ? "var" : "let"} ${name} = ${value};`,
  constant: (_, name, value) => `const ${name} = ${value};`,
  define(result, name, parameters, body) {
    const list = Object.entries(parameters).map(([parameter, type]) => `${parameter}: ${WGSL.types[type]}`);
    return block(`fn ${name}(${list.join(", ")}) -> ${WGSL.types[result]}`, body);
  },
};

export const vec3 = ({ types }: Language, values: readonly number[]): string =>
  `${types.vec3}(${values.slice(0, 3).map(float).join(", ")})`;
