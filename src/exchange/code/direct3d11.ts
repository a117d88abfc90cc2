import { writesDepth } from "../../model/settings/availability";
import { FACTORS, OPERATIONS, isUndefinedInDirect3D } from "../../model/pipeline/blend";
import type { Settings } from "../../model/settings/settings";
import { fogFactorFunction, isPerVertex, isSupplied, sourceLines, toHlsl, usesSecondSource } from "./shader";
import { type CodeWriter, float, indent, lines, orderNotes } from "./text";

const CHANNELS: Record<string, string> = { r: "RED", g: "GREEN", b: "BLUE", a: "ALPHA" };

/** A write mask as flags that start with `prefix`. */
export const maskFlags = (mask: string, prefix: string): string =>
  mask
    .split("")
    .map((channel) => prefix + CHANNELS[channel])
    .join(" | ") || "0";

export const cppBool = (value: boolean): string => (value ? "TRUE" : "FALSE");

function states(settings: Settings): string {
  const { blend } = settings;
  return lines(
    orderNotes(settings),
    isUndefinedInDirect3D(blend) &&
      "// UNDEFINED: Direct3D does not define dual-source factors beside MIN and MAX.",
    "D3D11_BLEND_DESC blend = {};",
    "D3D11_RENDER_TARGET_BLEND_DESC& target = blend.RenderTarget[0];",
    `target.BlendEnable = ${cppBool(blend.enabled)};`,
    `target.SrcBlend = D3D11_BLEND_${FACTORS[blend.src].d3d};`,
    `target.DestBlend = D3D11_BLEND_${FACTORS[blend.dst].d3d};`,
    `target.BlendOp = D3D11_BLEND_OP_${OPERATIONS[blend.op].d3d};`,
    `target.SrcBlendAlpha = D3D11_BLEND_${FACTORS[blend.srcAlpha].d3d};`,
    `target.DestBlendAlpha = D3D11_BLEND_${FACTORS[blend.dstAlpha].d3d};`,
    `target.BlendOpAlpha = D3D11_BLEND_OP_${OPERATIONS[blend.opAlpha].d3d};`,
    `target.RenderTargetWriteMask = ${blend.writeMask === "rgba" ? "D3D11_COLOR_WRITE_ENABLE_ALL" : maskFlags(blend.writeMask, "D3D11_COLOR_WRITE_ENABLE_")};`,
    "ID3D11BlendState* blendState = nullptr;",
    "device->CreateBlendState(&blend, &blendState);",
    `const float blendFactor[4] = { ${blend.constant.map((channel) => `${float(channel)}f`).join(", ")} };`,
    "context->OMSetBlendState(blendState, blendFactor, 0xffffffff);",
    "",
    "CD3D11_DEPTH_STENCIL_DESC depth(D3D11_DEFAULT);",
    `depth.DepthWriteMask = D3D11_DEPTH_WRITE_MASK_${writesDepth(settings) ? "ALL" : "ZERO"};`,
    "ID3D11DepthStencilState* depthState = nullptr;",
    "device->CreateDepthStencilState(&depth, &depthState);",
    "context->OMSetDepthStencilState(depthState, 0);",
  );
}

function hlsl(settings: Settings): string {
  const { fog } = settings;
  const perVertex = isPerVertex(fog);
  const dual = usesSecondSource(settings);
  return lines(
    "cbuffer Frame : register(b0) {",
    "  float4x4 gViewProj;",
    "  float3 gEye; // the camera's place and unit direction, in world space",
    "  float3 gForward;",
    dual && "  float4 color1; // the second source",
    "};",
    "",
    "struct VertexIn {",
    "  float3 world : POSITION;",
    `  float4 litColor : COLOR0; // alpha is the opacity: ${settings.opacity} in the lab`,
    isSupplied(fog) && "  float4 specular : COLOR1; // alpha is the fog factor",
    "};",
    "",
    "struct VertexOut {",
    "  float4 clipPosition : SV_Position;",
    "  float3 world : POSITION;",
    "  float4 litColor : COLOR0;",
    perVertex && "  float fog : FOG;",
    "};",
    "",
    fogFactorFunction(settings),
    "VertexOut VS(VertexIn input) {",
    "  VertexOut output;",
    "  output.clipPosition = mul(float4(input.world, 1.0), gViewProj);",
    "  output.world = input.world;",
    "  output.litColor = input.litColor;",
    perVertex &&
      `  output.fog = ${isSupplied(fog) ? "input.specular.a" : "fogFactor(input.world, gEye, gForward)"};`,
    "  return output;",
    "}",
    "",
    `void PS(VertexOut input, out float4 source : SV_Target0${dual ? ", out float4 source1 : SV_Target1" : ""}) {`,
    indent(
      lines(
        "float4 color = input.litColor;",
        sourceLines(settings, perVertex ? "input.fog" : "fogFactor(input.world, gEye, gForward)") || false,
        "source = color;",
        dual && "source1 = color1;",
      ),
    ),
    "}",
  );
}

export const writeDirect3D11: CodeWriter = (settings) => [
  { title: "C++ states", code: states(settings) },
  { title: "HLSL", code: toHlsl(hlsl(settings)) },
];
