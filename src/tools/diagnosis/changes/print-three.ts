// A change to a three.js program as plain statements, which work before the first frame or after it.
import { block, lines } from "../../export/write/text";
import { THREE } from "../apis/engines";
import type { Enum } from "../apis/names";
import { type Replacement, replacementsOf } from "./shader-edits";
import { BRIGHT, type MaterialTest, type ThreeChange, type ThreeStep, rebuildsShader } from "./three-change";

/** Expressions of the program, such as `this.sparks.material`. */
export interface ThreeNames {
  object: string;
  material: string;
  scene: string;
  renderer: string;
  /** How the program reaches one of three.js's exports. It is called for each that the lines use. */
  exported: (name: string) => string;
}

export const USUAL_NAMES: ThreeNames = {
  object: "object",
  material: "material",
  scene: "scene",
  renderer: "renderer",
  exported: (name) => `THREE.${name}`,
};

const ENUMS: [members: RegExp, Enum][] = [
  [/^blending$/, THREE.blending],
  [/^blend(Src|Dst)/, THREE.factor],
  [/^blendEquation/, THREE.operation],
  [
    /^side$/,
    { prefix: "", words: { front: "FrontSide", both: "DoubleSide" }, numbers: { front: 0, both: 2 } },
  ],
  [/^depthFunc$/, { prefix: "", words: { lequal: "LessEqualDepth" }, numbers: { lequal: 3 } }],
];

/** A member's value as code: `THREE.AdditiveBlending` for a `blending` of 2. */
export function printValue(
  member: string,
  value: unknown,
  { exported }: Pick<ThreeNames, "exported">,
): string {
  if (member === "colorSpace") return exported(value ? "SRGBColorSpace" : "NoColorSpace");
  const { words = {}, numbers = {} } = ENUMS.find(([members]) => members.test(member))?.[1] ?? {};
  const word = words[Object.keys(numbers).find((meaning) => numbers[meaning] === value) ?? ""];
  return word ? exported(word) : String(value);
}

function printEdit({ stage, find, put }: Replacement): string {
  const pattern = /^[\w #<>]+$/.test(find) ? JSON.stringify(find) : `/${find}/`;
  return `shader.${stage} = shader.${stage}.replace(${pattern}, ${JSON.stringify(put)});`;
}

function printStep(step: ThreeStep, names: ThreeNames): string {
  const { object, material, scene, renderer, exported } = names;
  const assignments = (owner: string, values: object): string[] =>
    Object.entries(values).map(
      ([member, value]) => `${owner}.${member} = ${printValue(member, value, names)};`,
    );
  switch (step.do) {
    case "set":
      return lines(assignments({ material, object, fog: `${scene}.fog` }[step.on], step.values));
    case "set-map":
      return lines(
        `${material}.map = ${material}.map.clone(); // once it has loaded`,
        assignments(`${material}.map`, step.values),
      );
    case "reorder": {
      const [pick, sign] = step.place === "last" ? ["max", "+"] : ["min", "-"];
      return lines(
        `${renderer}.sortObjects = true;`,
        step.place === "by-depth"
          ? `${scene}.traverse((other) => other.material?.transparent && (other.renderOrder = 0));`
          : [
              `${scene}.traverse((other) => (${object}.renderOrder = Math.${pick}(${object}.renderOrder, other.renderOrder)));`,
              `${object}.renderOrder ${sign}= 1;`,
            ],
      );
    }
    case "edit-shaders": {
      const edits = step.edits.flatMap(replacementsOf).map(printEdit);
      if (!step.keepsHook) return block(`${material}.onBeforeCompile = (shader) =>`, edits, "};");
      return lines(
        `const ownHook = ${material}.onBeforeCompile.bind(${material});`,
        `const ownKey = ${material}.customProgramCacheKey();`,
        block(`${material}.onBeforeCompile = (shader, by) =>`, ["ownHook(shader, by);", edits], "};"),
        `${material}.customProgramCacheKey = () => ownKey + ${material}.onBeforeCompile;`,
      );
    }
    case "add-fog-uniforms":
      return `Object.assign(${material}.uniforms, ${exported("UniformsUtils")}.clone(${exported("UniformsLib")}.fog));`;
    case "fade-nodes":
      return block(
        `${material}.setupFog = function (builder, color)`,
        [
          "// What the fog leaves of a very bright colour is the surface's share.",
          `const left = Object.getPrototypeOf(this).setupFog.call(this, builder, color.mul(0).add(${BRIGHT})).div(${BRIGHT});`,
          step.level
            ? `return color.sub(${step.level}).mul(left).add(${step.level});`
            : "return color.mul(left);",
        ],
        "};",
      );
    case "color-fog":
      return step.like === "background"
        ? `${scene}.fog.color.copy(${scene}.background);`
        : `${scene}.fog.color.set(0x${step.like.toString(16).padStart(6, "0")});`;
    case "color-background":
      return `${scene}.background = ${scene}.fog.color;`;
    case "add-prepass":
      return lines(
        "// The object draws its depth alone, and a twin then draws its nearest surface.",
        `const twin = ${object}.clone(false);`,
        "twin.matrixAutoUpdate = false;",
        "twin.matrix.identity();",
        `${object}.add(twin);`,
        `${material}.depthWrite = true;`,
        `${object}.onBeforeRender = () => (${material}.colorWrite = false);`,
        `${object}.onAfterRender = () => (${material}.colorWrite = true);`,
      );
  }
}

const TESTS: Record<MaterialTest, (names: ThreeNames) => string> = {
  node: ({ renderer }) => `${renderer}.isWebGPURenderer`,
  glsl: ({ renderer }) => `!${renderer}.isWebGPURenderer`,
  "built-in": ({ material, renderer }) => `!${material}.isShaderMaterial && !${renderer}.isWebGPURenderer`,
  "not-built-in": ({ material, renderer }) => `${material}.isShaderMaterial || ${renderer}.isWebGPURenderer`,
  shader: ({ material }) => `${material}.isShaderMaterial`,
  "shader-without-fog": ({ material }) =>
    `${material}.isShaderMaterial && !/fog/i.test(${material}.fragmentShader)`,
  map: ({ material }) => `${material}.map`,
  "plain-map": (names) =>
    `${TESTS.glsl(names)} && ${names.material}.map && ${names.material}.map.colorSpace !== "srgb"`,
  "srgb-map": (names) => `${TESTS.glsl(names)} && ${names.material}.map?.colorSpace === "srgb"`,
};

export function printThree(change: ThreeChange, given: Partial<ThreeNames> = {}): string {
  const names = { ...USUAL_NAMES, ...given };
  // Neighbours under one test share it.
  const starts = change.flatMap((step, at) => (at === 0 || step.when !== change[at - 1].when ? at : []));
  const groups = starts.map((start, index) => {
    const { when } = change[start];
    const body = change.slice(start, starts[index + 1]).map((step) => printStep(step, names));
    return when ? block(`if (${TESTS[when](names)})`, body) : body;
  });
  return lines(groups, change.some(rebuildsShader) && `${names.material}.needsUpdate = true;`);
}
