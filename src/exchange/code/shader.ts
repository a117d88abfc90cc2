// The present fog as a few plain functions. They use only what GLSL and HLSL share, but for three names.
import mediumSource from "../../../shaders/medium.glsl?raw";
import { FACTORS, type Factor, readsInput } from "../../model/pipeline/blend";
import { depthTerms, projectionOf } from "../../model/pipeline/camera";
import { CURVES, type CurveName, type FogState } from "../../model/pipeline/fog";
import { fogTarget } from "../../model/pipeline/fog-target";
import type { Settings } from "../../model/settings/settings";
import { cannot, float, indent, lines, vec3 } from "./text";

export const isPerVertex = (fog: FogState): boolean =>
  fog.enabled && (fog.stage === "vertex" || fog.formula === "supplied");
export const isSupplied = (fog: FogState): boolean => fog.enabled && fog.formula === "supplied";
export const usesSecondSource = ({ blend }: Settings): boolean => readsInput(blend, "source1");

/** The lab's own function for a medium, with its comment. */
const mediumFunction = (name: string): string =>
  mediumSource
    .replaceAll("\r", "")
    .split("\n\n")
    .find((block) => block.includes(`float ${name}(`))
    ?.trim() ?? "";

function mediumCall(fog: FogState): [name: string, args: string] | null {
  const ends = `eye.y - ${float(fog.base)}, eye.y + ray.y - ${float(fog.base)}`;
  switch (fog.medium) {
    case "uniform":
      return null;
    case "layered":
      return ["meanOfLayer", `${ends}, ${float(fog.top - fog.base)}`];
    case "height":
      return ["meanOfHeight", `${ends}, ${float(fog.falloff)}`];
    case "volume":
      return ["meanOfSphere", `ray, ${vec3(fog.center)} - eye, ${float(fog.radius)}`];
  }
}

function distanceLines({ fog, camera }: Settings): string[] {
  if (fog.distance === "range") return ["float d = length(ray);"];
  if (fog.distance === "eye") return ["float d = abs(dot(ray, forward));"];
  const [offset, perZ, perInverseZ] = depthTerms(projectionOf(camera)).map(float);
  const depth = camera.projection === "perspective" ? `${perInverseZ} / max(z, 1e-6)` : `${perZ} * z`;
  return [
    "float z = abs(dot(ray, forward));",
    `float d = max(${offset} + ${depth}, 0.0); // device z, for ${camera.projection} planes at ${camera.near} and ${camera.far}`,
  ];
}

function formulaLines(fog: FogState, formula: CurveName): string[] {
  if (formula === "linear" && fog.range === 0) {
    if (fog.stage === "vertex") return ["return 0.0; // start equals end: Direct3D fogs every vertex fully"];
    return [`return d < ${float(fog.start)} ? 1.0 : 0.0; // start equals end`];
  }
  const [from, to] = CURVES[formula].span(fog);
  const [start, width, last] = [from, to - from, fog.tableSize - 1].map(float);
  const table = [
    `// The nearest of a ${fog.tableSize}-entry table's distances gives the table's value without a texture.`,
    `d = ${start} + ${width} * floor(clamp((d - ${start}) / ${width}, 0.0, 1.0) * ${last} + 0.5) / ${last};`,
  ];
  const thickness = `float thickness = ${float(fog.density)} * d;`;
  const result = {
    linear: [`return clamp(1.0 - (d - ${float(fog.start)}) / ${float(fog.range)}, 0.0, 1.0);`],
    exp: [thickness, "return exp(-thickness);"],
    exp2: [thickness, "return exp(-thickness * thickness);"],
    smoothstep: [`return 1.0 - smoothstep(0.0, 1.0, (d - ${float(fog.start)}) / ${float(fog.range)});`],
    custom: [
      `return customFog(d, ${[fog.start, fog.start + fog.range, fog.range, fog.density].map(float).join(", ")});`,
    ],
  };
  return [...(fog.stage === "table" ? table : []), ...result[formula]];
}

/** Defines `fogFactor(world, eye, forward)`, unless the fog is off or supplied. */
export function fogFactorFunction(settings: Settings): string | false {
  const { fog } = settings;
  if (!fog.enabled || fog.formula === "supplied") return false;
  const medium = mediumCall(fog);
  return lines(
    medium ? [mediumFunction(medium[0]), ""] : false,
    "// f: 1 is clear, 0 is all fog.",
    "float fogFactor(vec3 world, vec3 eye, vec3 forward) {",
    indent(
      lines(
        "vec3 ray = world - eye;",
        distanceLines(settings),
        medium ? `d *= ${medium[0]}(${medium[1]});` : false,
        formulaLines(fog, fog.formula),
      ),
    ),
    "}",
    "",
  );
}

/** One minus a destination factor that reads neither the destination nor the source's colour. */
function coverage(name: Factor, { blend }: Settings): string {
  const { reads } = FACTORS[name];
  if (reads === null) return name === "zero" ? "1.0" : "0.0";
  const second = name.endsWith("alpha") ? "color1.a" : "color1.rgb";
  const plain = {
    source: "color.a",
    source1: second,
    dest: "0.0",
    constant: vec3(blend.constant.slice(0, 3)),
  }[reads];
  return name.startsWith("inv-") ? plain : `(1.0 - ${plain})`;
}

/** Statements that turn `color`, the lit colour, into the blender's source. `f` is an expression for the factor. */
export function sourceLines(settings: Settings, f: string): string {
  const { fog, blend, premultiplied } = settings;
  const { color, timesCoverage } = fogTarget(fog, blend);
  const target = vec3(color) + (timesCoverage ? ` * ${coverage(blend.dst, settings)}` : "");
  return lines(
    premultiplied && "color.rgb *= color.a; // premultiplied",
    fog.enabled && `color.rgb = mix(${target}, color.rgb, ${f}); // ${fog.apply} fog`,
    fog.enabled && fog.dither && cannot("dither. Add noise of under half an 8-bit level here."),
  );
}

export const toHlsl = (code: string): string =>
  code.replace(/\bvec([234])\b/g, "float$1").replace(/\bmix\(/g, "lerp(");
