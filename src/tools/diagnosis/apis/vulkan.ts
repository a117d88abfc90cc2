import { type BlendNames, MASK_BITS, OPERATION_ORDER, counted } from "./names";
import { GL_FACTOR_WORDS } from "./opengl";

export const VULKAN = {
  factor: {
    prefix: "VK_BLEND_FACTOR_",
    scope: /BlendFactor$/,
    words: GL_FACTOR_WORDS,
    numbers: counted(
      0,
      "zero one src-color inv-src-color dest-color inv-dest-color src-alpha inv-src-alpha dest-alpha inv-dest-alpha " +
        "blend-factor inv-blend-factor constant-alpha inv-constant-alpha src-alpha-sat " +
        "src1-color inv-src1-color src1-alpha inv-src1-alpha",
    ),
  },
  operation: {
    prefix: "VK_BLEND_OP_",
    scope: /BlendOp$/,
    words: { add: "ADD", subtract: "SUBTRACT", "rev-subtract": "REVERSE_SUBTRACT", min: "MIN", max: "MAX" },
    numbers: counted(0, OPERATION_ORDER),
  },
  mask: {
    prefix: "VK_COLOR_COMPONENT_",
    scope: /ColorComponentFlag/,
    words: { r: "R_BIT", g: "G_BIT", b: "B_BIT", a: "A_BIT" },
    numbers: MASK_BITS,
  },
} satisfies BlendNames;

/** The members of VkPipelineColorBlendAttachmentState, in order. */
export const ATTACHMENT_MEMBERS = {
  enabled: "blendEnable",
  src: "srcColorBlendFactor",
  dst: "dstColorBlendFactor",
  op: "colorBlendOp",
  srcAlpha: "srcAlphaBlendFactor",
  dstAlpha: "dstAlphaBlendFactor",
  opAlpha: "alphaBlendOp",
  writeMask: "colorWriteMask",
};
