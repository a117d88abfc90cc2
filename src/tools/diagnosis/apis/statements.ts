// How each API sets one piece of state. The exports and the fixes both write from here.
import { toByte, toHex } from "../../../model/math";
import { type BlendState, writeMaskFlags } from "../../../model/pipeline/blend";
import type { FogState } from "../../../model/pipeline/fog";
import { DIRECT3D_9, type Direct3DVersion, TARGET_MEMBERS, direct3DNames } from "./direct3d";
import { MATERIAL_MEMBERS, THREE, UNITY, UNITY_FOG } from "./engines";
import { type BlendNames, EQUATION, type EquationPart, spell, spellMask, spellPart } from "./names";
import { OPENGL, WEBGL } from "./opengl";
import { ATTACHMENT_MEMBERS, VULKAN } from "./vulkan";
import { COMPONENT_MEMBERS, WEBGPU } from "./webgpu";
import type { Api, ExportApi } from "../../../model/code-reading";
import { GLSL, HLSL, type Language, WGSL } from "../../export/write/shading/languages";
import { cFloats, float } from "../../export/write/text";

export type BlendPart = EquationPart | "enabled" | "writeMask";
export type Figure = "formula" | "start" | "end" | "density";

/** A statement, and the parts of the blend state that it sets. */
export type Statement = [code: string, parts: BlendPart[]];

export interface Dialect {
  language: Language;
  names?: Omit<BlendNames, "mask">;
  /** Finds what a line sets state on, such as `device->`, and gives the usual one. */
  owner?: [pattern: RegExp, usual: string];
  /** With `inFull`, a call names alpha's factors even where they are the colour's. */
  blend?(blend: BlendState, owner: string, inFull?: boolean): Statement[];
  depthWrite?(isOn: boolean, owner: string): string;
  clear?(color: number[], owner: string): string;
  /** Only for APIs that have fog of their own. */
  fog?(fog: FogState, owner: string): Record<Figure, string>;
  fogColor?: (color: number[] | "saved", owner: string) => string;
}

const modeOf = ({ formula }: FogState): "linear" | "exp" | "exp2" =>
  formula === "exp" || formula === "exp2" ? formula : "linear";
const cFloat = (value: number): string => cFloats([value]);
export const bool = (isOn: boolean, prefix = ""): string => prefix + (isOn ? "TRUE" : "FALSE");

/** Each part's value. `truth` is the prefix of TRUE and FALSE. */
export const memberValues = (names: BlendNames, blend: BlendState, truth: string): [BlendPart, string][] => [
  ["enabled", bool(blend.enabled, truth)],
  ...EQUATION.map((part): [BlendPart, string] => [part, spellPart(names, blend, part)]),
  ["writeMask", spellMask(names, blend.writeMask)],
];

/** One statement for each member. */
const byMember = (
  names: BlendNames,
  blend: BlendState,
  truth: string,
  write: (part: BlendPart, value: string) => string,
): Statement[] => memberValues(names, blend, truth).map(([part, value]) => [write(part, value), [part]]);

function direct3D(version: Direct3DVersion): Dialect {
  const names = direct3DNames(version);
  return {
    language: HLSL,
    names,
    owner: [
      /(\S+(?:\.|->))(?:BlendEnable|SrcBlend|DestBlend)\b/,
      version === 10 ? "blendDesc." : "blendDesc.RenderTarget[0].",
    ],
    blend: (blend, owner) =>
      byMember(names, blend, "", (part, value) => {
        const index = version === 10 && (part === "enabled" || part === "writeMask") ? "[0]" : "";
        return `${owner}${TARGET_MEMBERS[part]}${index} = ${value};`;
      }),
    depthWrite: (isOn) => `depthDesc.DepthWriteMask = ${spell(names.depthMask, isOn ? "on" : "off")};`,
    clear: (color) => `const float clearColor[4] = { ${cFloats(color)} };`,
  };
}

const packed = (color: number[]): string => `D3DCOLOR_XRGB(${color.slice(0, 3).map(toByte).join(", ")})`;
export const renderState = (
  owner: string,
  state: keyof typeof DIRECT3D_9.state.words,
  value: string,
): string => `${owner}SetRenderState(${spell(DIRECT3D_9.state, state)}, ${value});`;

const DIRECT3D_9_DIALECT: Dialect = {
  language: HLSL,
  names: DIRECT3D_9,
  owner: [/([\w.>-]+(?:->|\.))SetRenderState/, "device->"],
  blend: (blend, owner) => [
    [renderState(owner, "separateAlpha", "TRUE"), ["srcAlpha", "dstAlpha", "opAlpha"]],
    ...byMember(DIRECT3D_9, blend, "", (part, value) => renderState(owner, part, value)),
  ],
  depthWrite: (isOn, owner) => renderState(owner, "depthWrite", bool(isOn)),
  clear: (color, owner) =>
    `${owner}Clear(0, NULL, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER, ${packed(color)}, 1.0f, 0);`,
  fog(fog, owner) {
    const bits = (state: Exclude<Figure, "formula">, value: number): string =>
      renderState(owner, state, `std::bit_cast<DWORD>(${cFloat(value)})`);
    return {
      formula: renderState(
        owner,
        fog.stage === "vertex" ? "vertexMode" : "tableMode",
        spell(DIRECT3D_9.fogMode, modeOf(fog)),
      ),
      start: bits("start", fog.start),
      end: bits("end", fog.start + fog.range),
      density: bits("density", fog.density),
    };
  },
  fogColor: (color, owner) => renderState(owner, "fogColor", color === "saved" ? "fogColor" : packed(color)),
};

/** `call` and `word` spell a function and a constant. */
function glStatements(
  blend: BlendState,
  call: (name: string, args: string[]) => string,
  word: (name: string) => string,
  truth: (isOn: boolean) => string,
  inFull = false,
): Statement[] {
  const [src, dst, op, srcAlpha, dstAlpha, opAlpha] = EQUATION.map((part) =>
    word(spellPart(WEBGL, blend, part)),
  );
  return [
    [call(blend.enabled ? "Enable" : "Disable", [word("BLEND")]), ["enabled"]],
    [
      !inFull && src === srcAlpha && dst === dstAlpha
        ? call("BlendFunc", [src, dst])
        : call("BlendFuncSeparate", [src, dst, srcAlpha, dstAlpha]),
      ["src", "dst", "srcAlpha", "dstAlpha"],
    ],
    [
      !inFull && op === opAlpha ? call("BlendEquation", [op]) : call("BlendEquationSeparate", [op, opAlpha]),
      ["op", "opAlpha"],
    ],
    [call("ColorMask", writeMaskFlags(blend.writeMask).map(truth)), ["writeMask"]],
  ];
}

const OPENGL_DIALECT: Dialect = {
  language: GLSL,
  names: OPENGL,
  blend: (blend, _, inFull) =>
    glStatements(
      blend,
      (name, args) => `gl${name}(${args.join(", ")});`,
      (name) => `GL_${name}`,
      (isOn) => bool(isOn, "GL_"),
      inFull,
    ),
  depthWrite: (isOn) => `glDepthMask(${bool(isOn, "GL_")}); // and put it back before glClear`,
  clear: (color) => `glClearColor(${cFloats(color)});`,
  fog: (fog) => ({
    formula: `glFogi(GL_FOG_MODE, ${spell(OPENGL.fogMode, modeOf(fog))});`,
    start: `glFogf(GL_FOG_START, ${cFloat(fog.start)});`,
    end: `glFogf(GL_FOG_END, ${cFloat(fog.start + fog.range)});`,
    density: `glFogf(GL_FOG_DENSITY, ${cFloat(fog.density)});`,
  }),
  fogColor: (color) =>
    color === "saved"
      ? "glFogfv(GL_FOG_COLOR, fogColor);"
      : `const GLfloat neutral[4] = { ${cFloats([...color, 1])} };\nglFogfv(GL_FOG_COLOR, neutral);`,
};

const WEBGL_DIALECT: Dialect = {
  language: GLSL,
  names: WEBGL,
  owner: [/([\w.$#]+\.)(?:blend[A-Z]|enable\b|clearColor|depthMask)/, "gl."],
  blend: (blend, gl, inFull) =>
    glStatements(
      blend,
      (name, args) => `${gl}${name[0].toLowerCase()}${name.slice(1)}(${args.join(", ")});`,
      // The second source's factors belong to an extension.
      (name) => (name.includes("SRC1") ? `dual.${name}_WEBGL` : gl + name),
      String,
      inFull,
    ),
  depthWrite: (isOn, gl) => `${gl}depthMask(${isOn}); // and put it back before ${gl}clear`,
  clear: (color, gl) => `${gl}clearColor(${color.join(", ")});`,
};

const VULKAN_DIALECT: Dialect = {
  language: GLSL,
  names: VULKAN,
  owner: [/(\S+\.)(?:blendEnable|\w+BlendFactor)\s*=/, "attachment."],
  blend: (blend, owner) =>
    byMember(VULKAN, blend, "VK_", (part, value) => `${owner}${ATTACHMENT_MEMBERS[part]} = ${value};`),
  depthWrite: (isOn) => `depthStencil.depthWriteEnable = ${bool(isOn, "VK_")};`,
  clear: (color) => `clearValue.color = {{ ${cFloats(color)} }};`,
};

const WEBGPU_DIALECT: Dialect = {
  language: WGSL,
  names: WEBGPU,
  blend(blend) {
    const component = (name: string, parts: EquationPart[]): Statement => [
      `${name}: { ${Object.values(COMPONENT_MEMBERS)
        .map((member, index) => `${member}: "${spellPart(WEBGPU, blend, parts[index])}"`)
        .join(", ")} },`,
      parts,
    ];
    return [
      component("color", EQUATION.slice(0, 3)),
      component("alpha", EQUATION.slice(3)),
      [`writeMask: ${spellMask(WEBGPU, blend.writeMask)},`, ["writeMask"]],
    ];
  },
  depthWrite: (isOn) => `depthWriteEnabled: ${isOn},`,
  clear: (color) => `clearValue: [${color.join(", ")}],`,
};

const UNITY_DIALECT: Dialect = {
  language: HLSL,
  names: UNITY,
  blend(blend, _, inFull) {
    const [src, dst, op, srcAlpha, dstAlpha, opAlpha] = EQUATION.map((part) => spellPart(UNITY, blend, part));
    const alpha = !inFull && src === srcAlpha && dst === dstAlpha ? "" : `, ${srcAlpha} ${dstAlpha}`;
    return [
      [`Blend ${src} ${dst}${alpha}`, ["enabled", "src", "dst", "srcAlpha", "dstAlpha"]],
      [`BlendOp ${op}, ${opAlpha}`, ["op", "opAlpha"]],
      [`ColorMask ${blend.writeMask.toUpperCase() || "0"}`, ["writeMask"]],
    ];
  },
  depthWrite: (isOn) => `ZWrite ${isOn ? "On" : "Off"}`,
  clear: (color) => `camera.backgroundColor = new Color(${cFloats(color)});`,
  fog(fog) {
    const set = (figure: Figure, value: string): string =>
      `RenderSettings.${UNITY_FOG.members[figure]} = ${value};`;
    return {
      formula: set("formula", spell(UNITY_FOG.modes, modeOf(fog))),
      start: set("start", cFloat(fog.start)),
      end: set("end", cFloat(fog.start + fog.range)),
      density: set("density", cFloat(fog.density)),
    };
  },
};

const THREE_DIALECT: Dialect = {
  language: GLSL,
  names: THREE,
  blend: (blend, material) => [
    [`${material}transparent = true;`, ["enabled"]],
    [`${material}blending = THREE.CustomBlending;`, [...EQUATION]],
    ...EQUATION.map((part): Statement => [
      `${material}${MATERIAL_MEMBERS[part]} = THREE.${spellPart(THREE, blend, part)};`,
      // The other mode's factors do not carry over, so the colour's three go together.
      part.endsWith("Alpha") ? [part] : ["src", "dst", "op"],
    ]),
    [`${material}colorWrite = ${blend.writeMask !== ""};`, ["writeMask"]],
  ],
  depthWrite: (isOn, material) => `${material}depthWrite = ${isOn};`,
  clear: (color) => `scene.background = new THREE.Color(0x${toHex(color.slice(0, 3))});`,
  fog: (fog) => ({
    formula: "",
    start: `scene.fog.near = ${fog.start};`,
    end: `scene.fog.far = ${float(fog.start + fog.range)};`,
    density: `scene.fog.density = ${fog.density};`,
  }),
};

const unprefixed = (names: BlendNames): BlendNames => ({
  factor: { ...names.factor, prefix: "" },
  operation: { ...names.operation, prefix: "" },
  mask: { ...names.mask, prefix: "" },
});

/** An effect's state blocks have Direct3D 10's words, and its passes Direct3D 9's. */
function effect(
  names: BlendNames,
  members: Record<BlendPart, string>,
  depthWrite: Dialect["depthWrite"],
): Dialect {
  const bare = unprefixed(names);
  return {
    language: HLSL,
    names: bare,
    blend: (blend) => byMember(bare, blend, "", (part, value) => `${members[part]} = ${value};`),
    depthWrite,
  };
}

export const EFFECT_PASS: Dialect = {
  ...effect(DIRECT3D_9, DIRECT3D_9.state.words, (isOn) => `ZWriteEnable = ${bool(isOn)};`),
  fog: (fog) => ({
    formula: `FogTableMode = ${DIRECT3D_9.fogMode.words[modeOf(fog)]};`,
    start: `FogStart = ${float(fog.start)};`,
    end: `FogEnd = ${float(fog.start + fog.range)};`,
    density: `FogDensity = ${float(fog.density)};`,
  }),
  fogColor: (color) => (color === "saved" ? "" : `FogColor = 0x${toHex(color)};`),
};

export const DIALECTS: Record<Api, Dialect> = {
  d3d9: DIRECT3D_9_DIALECT,
  d3d10: direct3D(10),
  d3d11: direct3D(11),
  d3d12: direct3D(12),
  fx: effect(
    direct3DNames(11),
    { ...TARGET_MEMBERS, enabled: "BlendEnable[0]", writeMask: "RenderTargetWriteMask[0]" },
    (isOn) => `DepthWriteMask = ${isOn ? "ALL" : "ZERO"}; // in this pass's DepthStencilState`,
  ),
  opengl: OPENGL_DIALECT,
  webgl: WEBGL_DIALECT,
  vulkan: VULKAN_DIALECT,
  webgpu: WEBGPU_DIALECT,
  unity: UNITY_DIALECT,
  threejs: THREE_DIALECT,
  glsl: { language: GLSL },
  hlsl: { language: HLSL },
  wgsl: { language: WGSL },
};

/** The statements that set a whole blend state, in the order of its parts. */
export const blendStatements = (api: ExportApi, blend: BlendState, owner = ""): string[] =>
  DIALECTS[api].blend!(blend, owner, true).map(([code]) => code);
