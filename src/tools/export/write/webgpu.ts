import { withPlainFactors } from "../../../model/pipeline/blend";
import { isAntialiased, writesDepth } from "../../../model/settings/availability";
import type { Settings } from "../../../model/settings/settings";
import { blendStatements } from "../../diagnosis/apis/statements";
import { type Formats, preamble, sampleMaskLiteral } from "./preamble";
import { needsOf } from "./shading/source";
import { wgslShaders } from "./shading/wgsl";
import { type CodeWriter, block, indent, lines } from "./text";

const FORMATS: Formats = { rgba8: "rgba8unorm", srgb8: "rgba8unorm-srgb", rgba16f: "rgba16float" };

function colorTarget(settings: Settings): string {
  const blend = withPlainFactors(settings.blend);
  const [color, alpha, writeMask] = blendStatements("webgpu", blend);
  const members = ["format,", blend.enabled && block("blend:", [color, alpha], "},"), writeMask];
  return block("const target =", members, "};");
}

function module(settings: Settings): string {
  const { blend, target, display } = settings;
  const { isSupplied, isDual } = needsOf(settings);
  const attributes = ["float32x3", "float32x4", ...(isSupplied ? ["float32"] : [])].map(
    (format, location) =>
      `{ shaderLocation: ${location}, offset: ${[0, 12, 28][location]}, format: "${format}" },`,
  );
  const defaults = `format = "${FORMATS[target.format]}", count = ${isAntialiased(settings) ? 4 : 1}`;
  return lines(
    preamble(settings, FORMATS),
    `// Configure a canvas with alphaMode "${display.alpha === "ignored" ? "opaque" : "premultiplied"}".`,
    isDual && '// Request the device with the "dual-source-blending" feature.',
    `export const shader = /* wgsl */ \`\n${wgslShaders(settings)}\`;`,
    "",
    block(`export function createPipeline(device, { ${defaults} } = {})`, [
      "const module = device.createShaderModule({ code: shader });",
      ["const attributes = [", indent(lines(attributes)), "];"],
      colorTarget(settings),
      block(
        "return device.createRenderPipeline(",
        [
          'layout: "auto",',
          `vertex: { module, buffers: [{ arrayStride: ${isSupplied ? 32 : 28}, attributes }] },`,
          "fragment: { module, targets: [target] },",
          `depthStencil: { format: "depth24plus", depthCompare: "less", depthWriteEnabled: ${writesDepth(settings)} },`,
          `multisample: { count, mask: ${sampleMaskLiteral(blend)} },`,
        ],
        "});",
      ),
    ]),
    "",
    block("export function applyState(pass, pipeline)", [
      "pass.setPipeline(pipeline);",
      `pass.setBlendConstant([${blend.constant.join(", ")}]);`,
    ]),
  );
}

export const writeWebGpu: CodeWriter = (settings) => [
  { title: "JavaScript module, with WGSL", syntax: "javascript", code: module(settings) },
];
