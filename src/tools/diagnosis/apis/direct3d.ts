import { FACTORS, OPERATIONS } from "../../../model/pipeline/blend";
import { mapValues } from "../../../model/objects";
import {
  type BlendNames,
  CHANNEL_WORDS,
  type Enum,
  MASK_BITS,
  OPERATION_ORDER,
  counted,
  respelt,
} from "./names";

const FACTOR_WORDS = mapValues(FACTORS, ({ d3d }) => d3d);
const OPERATION_WORDS = mapValues(OPERATIONS, ({ d3d }) => d3d);
const FACTOR_NUMBERS = counted(
  1,
  "zero one src-color inv-src-color src-alpha inv-src-alpha dest-alpha inv-dest-alpha dest-color inv-dest-color " +
    "src-alpha-sat both-src-alpha both-inv-src-alpha blend-factor inv-blend-factor src1-color inv-src1-color " +
    "src1-alpha inv-src1-alpha constant-alpha inv-constant-alpha",
);
const OPERATION_NUMBERS = counted(1, OPERATION_ORDER);

export type Direct3DVersion = 10 | 11 | 12;

export const direct3DNames = (version: Direct3DVersion): BlendNames & { depthMask: Enum<"on" | "off"> } => ({
  factor: {
    prefix: `D3D${version}_BLEND_`,
    words: {
      ...FACTOR_WORDS,
      ...(version === 12 && { "constant-alpha": "ALPHA_FACTOR", "inv-constant-alpha": "INV_ALPHA_FACTOR" }),
    },
    numbers: FACTOR_NUMBERS,
  },
  operation: { prefix: `D3D${version}_BLEND_OP_`, words: OPERATION_WORDS, numbers: OPERATION_NUMBERS },
  mask: {
    prefix: `D3D${version}_COLOR_WRITE_ENABLE_`,
    words: { ...CHANNEL_WORDS, rgba: "ALL" },
    numbers: MASK_BITS,
  },
  depthMask: {
    prefix: `D3D${version}_DEPTH_WRITE_MASK_`,
    words: { off: "ZERO", on: "ALL" },
    numbers: { off: 0, on: 1 },
  },
});

/** The members of a render target's blend desc, in order. */
export const TARGET_MEMBERS = {
  enabled: "BlendEnable",
  src: "SrcBlend",
  dst: "DestBlend",
  op: "BlendOp",
  srcAlpha: "SrcBlendAlpha",
  dstAlpha: "DestBlendAlpha",
  opAlpha: "BlendOpAlpha",
  writeMask: "RenderTargetWriteMask",
};

const joined = (word: string): string => word.replaceAll("_", "");

export const DIRECT3D_9 = {
  factor: {
    prefix: "D3DBLEND_",
    words: {
      ...respelt(FACTOR_WORDS, (word) =>
        word.endsWith("SRC1_ALPHA") ? null : joined(word.replace("SRC1_COLOR", "SRCCOLOR2")),
      ),
      "both-src-alpha": "BOTHSRCALPHA",
      "both-inv-src-alpha": "BOTHINVSRCALPHA",
    },
    numbers: FACTOR_NUMBERS,
  },
  operation: { prefix: "D3DBLENDOP_", words: respelt(OPERATION_WORDS, joined), numbers: OPERATION_NUMBERS },
  mask: { prefix: "D3DCOLORWRITEENABLE_", words: CHANNEL_WORDS, numbers: MASK_BITS },
  fogMode: {
    prefix: "D3DFOG_",
    words: { none: "NONE", exp: "EXP", exp2: "EXP2", linear: "LINEAR" },
    numbers: counted(0, "none exp exp2 linear"),
  },
  state: {
    prefix: "D3DRS_",
    words: {
      enabled: "ALPHABLENDENABLE",
      src: "SRCBLEND",
      dst: "DESTBLEND",
      op: "BLENDOP",
      separateAlpha: "SEPARATEALPHABLENDENABLE",
      srcAlpha: "SRCBLENDALPHA",
      dstAlpha: "DESTBLENDALPHA",
      opAlpha: "BLENDOPALPHA",
      constant: "BLENDFACTOR",
      writeMask: "COLORWRITEENABLE",
      sampleMask: "MULTISAMPLEMASK",
      depthWrite: "ZWRITEENABLE",
      fog: "FOGENABLE",
      fogColor: "FOGCOLOR",
      tableMode: "FOGTABLEMODE",
      vertexMode: "FOGVERTEXMODE",
      rangeFog: "RANGEFOGENABLE",
      start: "FOGSTART",
      end: "FOGEND",
      density: "FOGDENSITY",
    },
    numbers: {
      depthWrite: 14,
      ...counted(19, "src dst"),
      ...counted(27, "enabled fog"),
      ...counted(34, "fogColor tableMode start end density"),
      rangeFog: 48,
      vertexMode: 140,
      sampleMask: 162,
      writeMask: 168,
      op: 171,
      constant: 193,
      ...counted(206, "separateAlpha srcAlpha dstAlpha opAlpha"),
    },
  },
} satisfies BlendNames & Record<string, Enum>;
