import { type BlendState, FACTORS, type Factor, withPlainFactors } from "../../../model/pipeline/blend";
import { writesDepth } from "../../../model/settings/availability";
import type { Settings } from "../../../model/settings/settings";
import { UNITY } from "../../diagnosis/apis/engines";
import { has, spell } from "../../diagnosis/apis/names";
import { DIALECTS, blendStatements } from "../../diagnosis/apis/statements";
import { ALL_SAMPLES, type Formats, preamble } from "./preamble";
import { hlslShaders } from "./shading/hlsl";
import { type CodeWriter, block, cannot, lines } from "./text";

const FORMATS: Formats = {
  rgba8: "GraphicsFormat.R8G8B8A8_UNorm",
  srgb8: "GraphicsFormat.R8G8B8A8_SRGB",
  rgba16f: "GraphicsFormat.R16G16B16A16_SFloat",
};

const BINDINGS = {
  world: "mul(unity_ObjectToWorld, float4(input.position, 1.0)).xyz",
  clip: "mul(UNITY_MATRIX_VP, float4(output.world, 1.0))",
  eye: "_WorldSpaceCameraPos",
  forward: "-UNITY_MATRIX_V[2].xyz",
  toLight: "_WorldSpaceLightPos0.xyz",
  color1: "",
  suppliedSemantic: "TEXCOORD1",
};

/** The first source stands in for the second, and white for the constant. */
function standIn(name: Factor): Factor {
  if (name.endsWith("blend-factor")) return name.startsWith("inv-") ? "zero" : "one";
  return name.replace("src1", "src") as Factor;
}

const factor = (name: Factor): string => spell(UNITY.factor, name);

function shader(lab: Settings): string {
  const wanted = withPlainFactors(lab.blend);
  const factors = [wanted.src, wanted.dst, wanted.srcAlpha, wanted.dstAlpha];
  const lacking = [...new Set(factors.filter((name) => wanted.enabled && !has(UNITY.factor, name)))];
  const [src, dst, srcAlpha, dstAlpha] = factors.map(standIn);
  const blend = { ...wanted, src, dst, srcAlpha, dstAlpha } as BlendState;
  const [equation, operations, writeMask] = blendStatements("unity", blend);
  const pass = block("Pass", [
    'Tags { "LightMode" = "ForwardBase" }',
    lacking.map((name) =>
      cannot(`${FACTORS[name].d3d}, which ShaderLab lacks. The factor ${factor(standIn(name))} stands in.`),
    ),
    blend.sampleMask !== ALL_SAMPLES && cannot("the sample mask, which ShaderLab lacks."),
    blend.enabled ? [equation, operations] : "Blend Off",
    writeMask,
    DIALECTS.unity.depthWrite!(writesDepth(lab), ""),
    "ZTest Less",
    "",
    "CGPROGRAM",
    "#pragma vertex VS",
    "#pragma fragment PS",
    "#pragma target 4.0",
    '#include "UnityCG.cginc"',
    "",
    hlslShaders({ ...lab, blend }, BINDINGS),
    "ENDCG",
  ]);
  return lines(
    preamble(lab, FORMATS),
    `// For the built-in render pipeline, with the project's colour space set to ${lab.linearLight ? "Linear" : "Gamma"}.`,
    block('Shader "BlendLab/Blended"', [
      block("SubShader", ['Tags { "Queue" = "Transparent" "RenderType" = "Transparent" }', pass]),
    ]),
  );
}

export const writeUnity: CodeWriter = (settings) => [
  { title: "ShaderLab, with HLSL", syntax: "hlsl", code: shader(settings) },
];
