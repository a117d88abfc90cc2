// Direct3D 11 and 12.
import { writesDepth } from "../../../model/settings/availability";
import type { Settings } from "../../../model/settings/settings";
import { direct3DNames } from "../../diagnosis/apis/direct3d";
import { spell } from "../../diagnosis/apis/names";
import { blendStatements } from "../../diagnosis/apis/statements";
import { type Formats, preamble, sampleMaskLiteral } from "./preamble";
import { direct3DShaders } from "./shading/hlsl";
import { type CodeWriter, type Listing, block, cFloats, lines } from "./text";

const FORMATS: Formats = {
  rgba8: "DXGI_FORMAT_R8G8B8A8_UNORM",
  srgb8: "DXGI_FORMAT_R8G8B8A8_UNORM_SRGB",
  rgba16f: "DXGI_FORMAT_R16G16B16A16_FLOAT",
};

const targetLines = (version: 11 | 12, desc: string, { blend }: Settings): string[] => [
  `D3D${version}_RENDER_TARGET_BLEND_DESC& target = ${desc}.RenderTarget[0];`,
  ...blendStatements(`d3d${version}`, blend, "target."),
];

const depthLines = (version: 11 | 12, desc: string, settings: Settings): string[] => [
  `${desc}.DepthEnable = TRUE;`,
  `${desc}.DepthWriteMask = ${spell(direct3DNames(version).depthMask, writesDepth(settings) ? "on" : "off")};`,
  `${desc}.DepthFunc = ${version === 12 ? "D3D12_COMPARISON_FUNC_LESS" : "D3D11_COMPARISON_LESS"};`,
];

const blendFactor = ({ blend }: Settings): string =>
  `const float blendFactor[4] = { ${cFloats(blend.constant)} };`;

const listings = (settings: Settings, header: string, functions: string[]): Listing[] => [
  {
    title: "C++ states",
    syntax: "cpp",
    code: lines(preamble(settings, FORMATS), `#include <${header}>`, "", functions.join("\n\n")),
  },
  { title: "HLSL", syntax: "hlsl", code: direct3DShaders(settings) },
];

export const writeDirect3D11: CodeWriter = (settings) =>
  listings(settings, "d3d11.h", [
    block("struct States", ["ID3D11BlendState* blend;", "ID3D11DepthStencilState* depth;"], "};"),
    lines(
      "// Call this once, and release both states when you are done.",
      block("HRESULT createStates(ID3D11Device* device, States& states)", [
        "D3D11_BLEND_DESC blend = {};",
        targetLines(11, "blend", settings),
        "const HRESULT result = device->CreateBlendState(&blend, &states.blend);",
        "if (FAILED(result)) return result;",
        "",
        "D3D11_DEPTH_STENCIL_DESC depth = {};",
        depthLines(11, "depth", settings),
        "return device->CreateDepthStencilState(&depth, &states.depth);",
      ]),
    ),
    lines(
      "// Call this before you draw.",
      block("void applyState(ID3D11DeviceContext* context, const States& states)", [
        blendFactor(settings),
        `context->OMSetBlendState(states.blend, blendFactor, ${sampleMaskLiteral(settings.blend)});`,
        "context->OMSetDepthStencilState(states.depth, 0);",
      ]),
    ),
  ]);

export const writeDirect3D12: CodeWriter = (settings) =>
  listings(settings, "d3d12.h", [
    block("void describeState(D3D12_GRAPHICS_PIPELINE_STATE_DESC& pipeline)", [
      "pipeline.NumRenderTargets = 1;",
      `pipeline.RTVFormats[0] = ${FORMATS[settings.target.format]};`,
      `pipeline.SampleMask = ${sampleMaskLiteral(settings.blend)};`,
      "",
      "pipeline.BlendState = {};",
      targetLines(12, "pipeline.BlendState", settings),
      "target.LogicOp = D3D12_LOGIC_OP_NOOP;",
      "",
      depthLines(12, "pipeline.DepthStencilState", settings),
    ]),
    block("void applyState(ID3D12GraphicsCommandList* commands)", [
      blendFactor(settings),
      "commands->OMSetBlendFactor(blendFactor);",
    ]),
  ]);
