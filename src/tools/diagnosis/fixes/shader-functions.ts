// The fixes that are a function in a shader, each written once for GLSL, HLSL and WGSL.
import type { Api } from "../../../model/code-reading";
import { HLSL, type Language, type Parameters, WGSL, vec3 } from "../../export/write/shading/languages";
import { lines } from "../../export/write/text";
import { DIALECTS } from "../apis/statements";

interface ColorFunction {
  name: string;
  /** After the colour, which each takes first and gives back. */
  inputs: Parameters;
  /** Says what the inputs are. */
  about?: string;
  body: (language: Language) => string[];
}

/** The function, and the line that calls it. three.js writes its own shaders, so it gets none. */
export function shaderFunction(api: Api, { name, inputs, about, body }: ColorFunction): string | false {
  const { language } = DIALECTS[api];
  const call = `${name}(${["color", ...Object.keys(inputs)].join(", ")})`;
  return (
    api !== "threejs" &&
    lines(
      about !== undefined && `// ${about}`,
      language.define("vec4", name, { color: "vec4", ...inputs }, body(language)),
      `// In the ${language === HLSL ? "pixel" : "fragment"} shader: color = ${call};`,
    )
  );
}

export const withRgb = ({ types }: Language, rgb: string): string => `return ${types.vec4}(${rgb}, color.a);`;

export const discardIf = (language: Language, test: string): string =>
  language === WGSL ? `if (${test}) { discard; }` : `if (${test}) discard;`;

interface FogOptions {
  by?: "z" | "range";
  /** A grey that takes the place of the fog's colour. */
  level?: number;
  timesAlpha?: boolean;
  /** Whether a draw can turn it off. */
  switched?: boolean;
}

/** Linear fog for each pixel. */
export function fogFunction(
  api: Api,
  { by = "z", level, timesAlpha, switched }: FogOptions = {},
): string | false {
  const toward = (language: Language): string =>
    level === undefined ? `fogColor${timesAlpha ? " * color.a" : ""}` : vec3(language, [level, level, level]);
  return shaderFunction(api, {
    name: "applyFog",
    inputs: {
      viewPosition: "vec3",
      ...(level === undefined && { fogColor: "vec3" }),
      fogStart: "float",
      fogEnd: "float",
      ...(switched && { fogAmount: "float" }),
    },
    about: `viewPosition is in camera space, from the vertex shader.${switched ? " fogAmount is 0 for this draw, and 1 for others." : ""}`,
    body: (language) => [
      language.local("float", "d", by === "z" ? "abs(viewPosition.z)" : "length(viewPosition)"),
      `${language.local("float", "f", "clamp((fogEnd - d) / (fogEnd - fogStart), 0.0, 1.0)")} // the surface's share`,
      withRgb(
        language,
        `${language.mix}(${toward(language)}, color.rgb, ${switched ? "max(f, 1.0 - fogAmount)" : "f"})`,
      ),
    ],
  });
}
