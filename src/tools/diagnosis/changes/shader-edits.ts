// The edits that can be made to a three.js shader. A change names them, so that the lab never sends a page any code.

/** Replaces the first match of the regular expression `find`. In `put`, `$&` is the match. */
export interface Replacement {
  stage: "vertexShader" | "fragmentShader";
  find: string;
  put: string;
}

export type ShaderEdit =
  | { name: "fog-chunks" | "premultiply" | "opaque" }
  /** Divides a premultiplied map's colour by its alpha, since opacity, light and fog expect straight colour. */
  | { name: "unpremultiply-map"; decodes?: boolean }
  /** Redefines the fog's colour as a grey, or with no `level` as itself times alpha. `inChunk` if three.js declares it. */
  | { name: "fog-color"; uniform: string; level?: number; hasAlpha: boolean; inChunk: boolean };

/** The last brace of a shader, which closes `main`. */
const END_OF_MAIN = "}[^}]*$";
const START_OF_MAIN = "void\\s+main";
const FOG_CHUNK = "#include <fog_pars_fragment>";

const inFragment = (find: string, put: string): Replacement => ({ stage: "fragmentShader", find, put });
const atEnd = (statement: string): Replacement => inFragment(END_OF_MAIN, `\n${statement}\n}`);

export function replacementsOf(edit: ShaderEdit): Replacement[] {
  switch (edit.name) {
    case "premultiply":
      return [atEnd("gl_FragColor.rgb *= gl_FragColor.a;")];
    case "opaque":
      return [atEnd("gl_FragColor.a = 1.0;")];
    case "fog-chunks":
      return [
        { stage: "vertexShader", find: START_OF_MAIN, put: "\n#include <fog_pars_vertex>\n$&" },
        {
          stage: "vertexShader",
          find: END_OF_MAIN,
          put: "\n{ vec4 mvPosition = inverse(projectionMatrix) * gl_Position;\n#include <fog_vertex>\n} }",
        },
        inFragment(START_OF_MAIN, `\n${FOG_CHUNK}\n$&`),
        atEnd("#include <fog_fragment>"),
      ];
    case "unpremultiply-map": {
      const decode = edit.decodes
        ? "diffuseColor.rgb = pow((diffuseColor.rgb + 0.055) / 1.055, vec3(2.4)); "
        : "";
      const put = [
        "vec4 untextured = diffuseColor; diffuseColor = vec4(1.0);",
        "$&",
        `diffuseColor.rgb /= max(diffuseColor.a, 0.001); ${decode}diffuseColor *= untextured;`,
      ];
      return [inFragment("#include <map_(particle_)?fragment>", put.join("\n"))];
    }
    case "fog-color": {
      const { level, hasAlpha, inChunk } = edit;
      const name = edit.uniform.replace(/\W/g, "");
      const grey = `vec3(${level?.toFixed(1)})`;
      const color =
        level === undefined ? `(${name} * gl_FragColor.a)` : hasAlpha ? `vec4(${grey}, ${name}.a)` : grey;
      const find = inChunk ? FOG_CHUNK : `${FOG_CHUNK}|uniform[^;]*\\b${name}\\b[^;]*;`;
      return [inFragment(find, `$&\n#define ${name} ${color}\n`)];
    }
  }
}
