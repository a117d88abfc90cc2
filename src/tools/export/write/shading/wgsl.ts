import type { Settings } from "../../../../model/settings/settings";
import { block, lines } from "../text";
import { fogFactorFunction } from "./fog-factor";
import { WGSL } from "./languages";
import { needsOf, opacityRemark, shadeFunction, uniformsOf } from "./source";

const INTERPOLATIONS = { perspective: "", affine: "@interpolate(linear) ", flat: "@interpolate(flat) " };

const factorAt = (place: string): string => `fogFactor(${place} - frame.eye, frame.eye, frame.forward)`;

export function wgslShaders(settings: Settings): string {
  const needs = needsOf(settings);
  const { spread, isSupplied, isDual } = needs;
  const shade = shadeFunction(WGSL, settings, {
    color: "input.litColor",
    f: spread ? "input.fog" : factorAt("input.world"),
    ray: "input.world - frame.eye",
    toLight: "frame.toLight",
    color1: "frame.color1",
  });
  const members = uniformsOf(needs).map(
    ({ name, type, offset, about }) => `${name}: ${WGSL.types[type]}, // byte ${offset}: ${about}`,
  );
  const outputs = isDual
    ? ["@location(0) @blend_src(0) source: vec4f,", "@location(0) @blend_src(1) source1: vec4f,"]
    : ["@location(0) source: vec4f,"];
  return lines(
    isDual && "enable dual_source_blending;\n",
    block("struct Frame", members),
    "@group(0) @binding(0) var<uniform> frame: Frame;\n",
    block("struct VertexIn", [
      "@location(0) position: vec3f, // in world space",
      `@location(1) litColor: vec4f, ${opacityRemark(settings)}`,
      isSupplied && "@location(2) suppliedFog: f32,",
    ]),
    "",
    block("struct VertexOut", [
      "@builtin(position) clipPosition: vec4f,",
      "@location(0) world: vec3f,",
      "@location(1) litColor: vec4f,",
      spread && `@location(2) ${INTERPOLATIONS[spread]}fog: f32,`,
    ]),
    "",
    block("struct FragmentOut", outputs, "}\n"),
    fogFactorFunction(WGSL, settings),
    shade.definition,
    block("@vertex fn vertexMain(input: VertexIn) -> VertexOut", [
      "var output: VertexOut;",
      "output.clipPosition = frame.viewProjection * vec4f(input.position, 1.0);",
      "output.world = input.position;",
      "output.litColor = input.litColor;",
      spread && `output.fog = ${isSupplied ? "input.suppliedFog" : factorAt("input.position")};`,
      "return output;",
    ]),
    "",
    block("@fragment fn fragmentMain(input: VertexOut) -> FragmentOut", [
      `return FragmentOut(${shade.call}${isDual ? ", frame.color1" : ""});`,
    ]),
  );
}
