import { type BlendNames, type Enum, OPERATION_ORDER, counted, pascalCase, respelt } from "./names";
import { GL_FACTOR_WORDS } from "./opengl";
import { VULKAN } from "./vulkan";

export const UNITY = {
  factor: {
    prefix: "",
    words: respelt(GL_FACTOR_WORDS, (word) => (/CONSTANT|SRC1/.test(word) ? null : pascalCase(word))),
  },
  operation: {
    prefix: "",
    words: { add: "Add", subtract: "Sub", "rev-subtract": "RevSub", min: "Min", max: "Max" },
  },
  depthMask: { prefix: "", words: { on: "On", off: "Off" } },
} satisfies Omit<BlendNames, "mask"> & Record<string, Enum>;

export const UNITY_FOG = {
  /** Of RenderSettings. */
  members: {
    fog: "fog",
    formula: "fogMode",
    start: "fogStartDistance",
    end: "fogEndDistance",
    density: "fogDensity",
    fogColor: "fogColor",
  },
  modes: {
    prefix: "FogMode.",
    scope: /^FogMode$/,
    words: { linear: "Linear", exp: "Exponential", exp2: "ExponentialSquared" },
  },
};

export const THREE = {
  factor: {
    prefix: "",
    words: respelt(GL_FACTOR_WORDS, (word) => (word.includes("SRC1") ? null : `${pascalCase(word)}Factor`)),
    numbers: counted(
      200,
      "zero one src-color inv-src-color src-alpha inv-src-alpha dest-alpha inv-dest-alpha dest-color inv-dest-color " +
        "src-alpha-sat blend-factor inv-blend-factor constant-alpha inv-constant-alpha",
    ),
  },
  operation: {
    prefix: "",
    words: respelt(VULKAN.operation.words, (word) => `${pascalCase(word)}Equation`),
    numbers: counted(100, OPERATION_ORDER),
  },
  blending: {
    prefix: "",
    words: {
      none: "NoBlending",
      normal: "NormalBlending",
      additive: "AdditiveBlending",
      subtractive: "SubtractiveBlending",
      multiply: "MultiplyBlending",
      custom: "CustomBlending",
    },
    numbers: counted(0, "none normal additive subtractive multiply custom"),
  },
} satisfies Omit<BlendNames, "mask"> & Record<string, Enum>;

export const MATERIAL_MEMBERS = {
  src: "blendSrc",
  dst: "blendDst",
  op: "blendEquation",
  srcAlpha: "blendSrcAlpha",
  dstAlpha: "blendDstAlpha",
  opAlpha: "blendEquationAlpha",
};
