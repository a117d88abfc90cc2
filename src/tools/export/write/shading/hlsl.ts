// A pair of shaders in HLSL, for Direct3D or Unity.
import type { Settings } from "../../../../model/settings/settings";
import { block, lines } from "../text";
import { fogFactorFunction } from "./fog-factor";
import { HLSL } from "./languages";
import { type Uniform, needsOf, opacityRemark, shadeFunction, uniformsOf } from "./source";

/** How a program's shaders come by what they need. */
interface Bindings extends Record<Exclude<Uniform["name"], "viewProjection">, string> {
  /** The vertex in world space, and that in clip space. */
  world: string;
  clip: string;
  suppliedSemantic: string;
  /** Direct3D 9's shader model, which has other semantics and no modifiers. */
  isModel3?: boolean;
}

const MODIFIERS = { perspective: "", affine: "noperspective ", flat: "nointerpolation " };

const struct = (name: string, members: (string | false)[]): string =>
  block(`struct ${name}`, members, "};\n");

export function hlslShaders(
  settings: Settings,
  { world, clip, eye, forward, toLight, color1, suppliedSemantic, isModel3 }: Bindings,
): string {
  const { spread, isSupplied, isDual } = needsOf(settings);
  const factorAt = (place: string): string => `fogFactor(${place} - ${eye}, ${eye}, ${forward})`;
  const target = isModel3 ? "COLOR" : "SV_Target";
  const f = spread ? "input.fog" : factorAt("input.world");
  const shade = shadeFunction(HLSL, settings, {
    color: "input.litColor",
    f,
    ray: `input.world - ${eye}`,
    toLight,
    color1,
  });
  return lines(
    struct("VertexIn", [
      "float3 position : POSITION;",
      `float4 litColor : COLOR0; ${opacityRemark(settings)}`,
      isSupplied && `float4 specular : ${suppliedSemantic}; // alpha is the fog factor`,
    ]),
    struct("VertexOut", [
      `float4 clipPosition : ${isModel3 ? "POSITION" : "SV_Position"};`,
      "float3 world : TEXCOORD0;",
      "float4 litColor : COLOR0;",
      spread && `${isModel3 ? "" : MODIFIERS[spread]}float fog : TEXCOORD1;`,
    ]),
    fogFactorFunction(HLSL, settings),
    shade.definition,
    block("VertexOut VS(VertexIn input)", [
      "VertexOut output;",
      `output.world = ${world};`,
      `output.clipPosition = ${clip};`,
      "output.litColor = input.litColor;",
      spread && `output.fog = ${isSupplied ? "input.specular.a" : factorAt("output.world")};`,
      "return output;",
    ]),
    "",
    block(
      `void PS(VertexOut input, out float4 source : ${target}0${isDual ? `, out float4 source1 : ${target}1` : ""})`,
      [`source = ${shade.call};`, isDual && `source1 = ${color1};`],
    ),
  );
}

const DIRECT3D = {
  viewProjection: "gViewProj",
  eye: "gEye",
  forward: "gForward",
  toLight: "gToLight",
  color1: "gColor1",
  world: "input.position",
  clip: "mul(float4(output.world, 1.0), gViewProj)",
  suppliedSemantic: "COLOR1",
};

export function direct3DShaders(settings: Settings): string {
  const members = uniformsOf(needsOf(settings)).map(
    ({ type, name, offset, about }) => `${HLSL.types[type]} ${DIRECT3D[name]}; // byte ${offset}: ${about}`,
  );
  return lines(
    "// Transpose gViewProj before you upload it (XMMatrixTranspose): HLSL stores matrices by column.",
    "// A float3 takes 16 bytes, so pad your struct to these offsets: gForward packs at byte 80.",
    block("cbuffer Frame : register(b0)", members, "};\n"),
    hlslShaders(settings, DIRECT3D),
  );
}

export function direct3D9Shaders(settings: Settings): string {
  const uniforms = uniformsOf(needsOf(settings)).map(
    ({ type, name, offset, about }) =>
      `${HLSL.types[type]} ${DIRECT3D[name]} : register(c${offset / 16}); // ${about}`,
  );
  return lines(
    "// In place of the fog states: compile as vs_3_0 and ps_3_0, and leave D3DRS_FOGENABLE off.",
    "// Set the constants for both shaders, and transpose gViewProj: HLSL stores matrices by column.",
    uniforms,
    "",
    hlslShaders(settings, { ...DIRECT3D, isModel3: true }),
  );
}
