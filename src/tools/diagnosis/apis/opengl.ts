import { FACTORS, OPERATIONS } from "../../../model/pipeline/blend";
import { mapValues } from "../../../model/objects";
import { type BlendNames, type Enum, counted } from "./names";

/** Vulkan, WebGPU, Unity and three.js respell these. */
export const GL_FACTOR_WORDS = {
  ...mapValues(FACTORS, ({ gl }) => gl),
  "constant-alpha": "CONSTANT_ALPHA",
  "inv-constant-alpha": "ONE_MINUS_CONSTANT_ALPHA",
};

export const OPENGL = {
  factor: {
    prefix: "GL_",
    words: GL_FACTOR_WORDS,
    numbers: {
      ...counted(0, "zero one"),
      ...counted(0x300, "src-color inv-src-color src-alpha inv-src-alpha dest-alpha inv-dest-alpha"),
      ...counted(0x306, "dest-color inv-dest-color src-alpha-sat"),
      ...counted(0x8001, "blend-factor inv-blend-factor constant-alpha inv-constant-alpha"),
      "src1-alpha": 0x8589,
      ...counted(0x88f9, "src1-color inv-src1-color inv-src1-alpha"),
    },
  },
  operation: {
    prefix: "GL_",
    words: mapValues(OPERATIONS, ({ gl }) => gl),
    numbers: { ...counted(0x8006, "add min max"), ...counted(0x800a, "subtract rev-subtract") },
  },
  capability: {
    prefix: "GL_",
    words: { enabled: "BLEND", fog: "FOG" },
    numbers: { enabled: 0xbe2, fog: 0xb60 },
  },
  fogParameter: {
    prefix: "GL_",
    words: {
      density: "FOG_DENSITY",
      start: "FOG_START",
      end: "FOG_END",
      formula: "FOG_MODE",
      fogColor: "FOG_COLOR",
      distance: "FOG_DISTANCE_MODE_NV",
    },
    numbers: { ...counted(0xb62, "density start end formula fogColor"), distance: 0x855a },
  },
  fogMode: {
    prefix: "GL_",
    words: { linear: "LINEAR", exp: "EXP", exp2: "EXP2" },
    numbers: { linear: 0x2601, exp: 0x800, exp2: 0x801 },
  },
  fogDistance: {
    prefix: "GL_",
    words: { range: "EYE_RADIAL_NV", eye: "EYE_PLANE_ABSOLUTE_NV" },
    numbers: counted(0x855b, "range eye"),
  },
  hintTarget: { prefix: "GL_", words: { stage: "FOG_HINT" }, numbers: { stage: 0xc54 } },
  hint: {
    prefix: "GL_",
    words: { any: "DONT_CARE", vertex: "FASTEST", pixel: "NICEST" },
    numbers: counted(0x1100, "any vertex pixel"),
  },
} satisfies Omit<BlendNames, "mask"> & Record<string, Enum>;

/** The same words, as members of the context. */
export const WEBGL = {
  factor: { ...OPENGL.factor, prefix: "" },
  operation: { ...OPENGL.operation, prefix: "" },
  capability: { ...OPENGL.capability, prefix: "", words: { enabled: "BLEND" } },
};
