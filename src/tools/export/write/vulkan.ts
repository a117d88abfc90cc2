import { readsInput } from "../../../model/pipeline/blend";
import { isAntialiased, writesDepth } from "../../../model/settings/availability";
import type { Settings } from "../../../model/settings/settings";
import { bool, memberValues } from "../../diagnosis/apis/statements";
import { ATTACHMENT_MEMBERS, VULKAN } from "../../diagnosis/apis/vulkan";
import { type Formats, preamble, sampleMaskLiteral } from "./preamble";
import { glslListings } from "./shading/glsl";
import { type CodeWriter, block, cFloats, lines } from "./text";

const FORMATS: Formats = {
  rgba8: "VK_FORMAT_R8G8B8A8_UNORM",
  srgb8: "VK_FORMAT_R8G8B8A8_SRGB",
  rgba16f: "VK_FORMAT_R16G16B16A16_SFLOAT",
};

/** A designated initialiser, which C99 and C++20 both take. */
const constant = (type: string, name: string, members: [string, string][]): string =>
  block(
    `const ${type} ${name} =`,
    members.map(([member, value]) => `.${member} = ${value},`),
    "};\n",
  );

function states(settings: Settings): string {
  const { blend } = settings;
  const attachment = memberValues(VULKAN, blend, "VK_").map(([part, value]): [string, string] => [
    ATTACHMENT_MEMBERS[part],
    value.replace(/(_G_BIT) \| /, "$1 |\n  "),
  ]);
  return lines(
    preamble(settings, FORMATS),
    readsInput(blend, "source1") && "// Create the device with the dualSrcBlend feature.",
    "#include <vulkan/vulkan.h>",
    "",
    constant("VkPipelineColorBlendAttachmentState", "attachment", attachment),
    constant("VkPipelineColorBlendStateCreateInfo", "colorBlendState", [
      ["sType", "VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO"],
      ["attachmentCount", "1"],
      ["pAttachments", "&attachment"],
      ["blendConstants", `{ ${cFloats(blend.constant)} }`],
    ]),
    constant("VkPipelineDepthStencilStateCreateInfo", "depthStencilState", [
      ["sType", "VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO"],
      ["depthTestEnable", "VK_TRUE"],
      ["depthWriteEnable", bool(writesDepth(settings), "VK_")],
      ["depthCompareOp", "VK_COMPARE_OP_LESS"],
    ]),
    `const VkSampleMask sampleMask = ${sampleMaskLiteral(blend)};`,
    constant("VkPipelineMultisampleStateCreateInfo", "multisampleState", [
      ["sType", "VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO"],
      ["rasterizationSamples", `VK_SAMPLE_COUNT_${isAntialiased(settings) ? 4 : 1}_BIT`],
      ["pSampleMask", "&sampleMask"],
    ]).trimEnd(),
  );
}

export const writeVulkan: CodeWriter = (settings) => [
  { title: "C or C++20 pipeline states", syntax: "cpp", code: states(settings) },
  ...glslListings("vulkan", settings),
];
