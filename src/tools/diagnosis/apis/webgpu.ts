import { type BlendNames, CHANNEL_WORDS, MASK_BITS, respelt } from "./names";
import { GL_FACTOR_WORDS } from "./opengl";
import { VULKAN } from "./vulkan";

const kebabCase = (word: string): string => word.toLowerCase().replaceAll("_", "-");

export const WEBGPU = {
  factor: {
    prefix: "",
    scope: /BlendFactor$/,
    words: respelt(GL_FACTOR_WORDS, (word) =>
      word.endsWith("CONSTANT_ALPHA")
        ? null
        : kebabCase(word.replace("_COLOR", "").replace("SATURATE", "SATURATED")),
    ),
  },
  operation: { prefix: "", scope: /BlendOperation$/, words: respelt(VULKAN.operation.words, kebabCase) },
  mask: {
    prefix: "GPUColorWrite.",
    scope: /ColorWrite/,
    words: { ...CHANNEL_WORDS, rgba: "ALL" },
    numbers: MASK_BITS,
  },
} satisfies BlendNames;

/** The members of a blend component. wgpu writes them in snake case. */
export const COMPONENT_MEMBERS = { src: "srcFactor", dst: "dstFactor", op: "operation" };
