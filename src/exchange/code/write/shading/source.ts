// From the lit colour to the blender's source, and what a pair of shaders must pass round for that.
import type { Rgb } from "../../../../model/math";
import { FACTORS, readsInput } from "../../../../model/pipeline/blend";
import { decoded } from "../../../../model/pipeline/color";
import { type FogState, isPerVertex } from "../../../../model/pipeline/fog";
import { type FogTarget, fogTarget } from "../../../../model/pipeline/fog-target";
import type { Settings } from "../../../../model/settings/settings";
import { cannot, float, lines } from "../text";
import { type Language, type Parameters, type Type, vec3 } from "./languages";

/** What the settings ask of the shaders. */
export interface Needs {
  /** How f spreads from the vertices, if it is settled there. */
  spread: FogState["interpolation"] | false;
  isSupplied: boolean;
  glows: boolean;
  isDual: boolean;
}

export const needsOf = ({ fog, blend }: Settings): Needs => ({
  spread: fog.enabled && isPerVertex(fog) && fog.interpolation,
  isSupplied: fog.enabled && fog.formula === "supplied",
  glows: fog.enabled && fog.glow > 0,
  isDual: readsInput(blend, "source1"),
});

export interface Uniform {
  name: "viewProjection" | "eye" | "forward" | "toLight" | "color1";
  type: Type;
  about: string;
  /** In a buffer. HLSL, std140 and WGSL all start each of these on a multiple of 16 bytes. */
  offset: number;
}

export function uniformsOf({ glows, isDual }: Needs): Uniform[] {
  const all: (Omit<Uniform, "offset"> | false)[] = [
    { name: "viewProjection", type: "mat4", about: "world to clip space" },
    { name: "eye", type: "vec3", about: "the camera's place, in world space" },
    { name: "forward", type: "vec3", about: "its unit direction" },
    glows && { name: "toLight", type: "vec3", about: "the unit direction toward the first light" },
    isDual && { name: "color1", type: "vec4", about: "the second source" },
  ];
  return all
    .filter((uniform) => uniform !== false)
    .map((uniform, index) => ({ ...uniform, offset: index && 48 + 16 * index }));
}

export const opacityRemark = ({ opacity }: Settings): string =>
  `// alpha is the opacity: ${opacity} in the lab`;

/** What surfaces fade to, for a fog of this colour. */
export const targetOf = ({ fog, blend, linearLight }: Settings, color = fog.color): FogTarget =>
  fogTarget({ ...fog, color: decoded(color, linearLight) }, blend);

/** One minus a destination factor, with no colour in the source or the destination. */
function coverage(language: Language, { blend }: Settings): string {
  const { reads } = FACTORS[blend.dst];
  if (reads === null) return blend.dst === "zero" ? "1.0" : "0.0";
  const readsAlpha = /alpha/.test(blend.dst);
  const plain = {
    source: readsAlpha ? "color.a" : "0.0",
    source1: readsAlpha ? "color1.a" : "color1.rgb",
    dest: blend.dst === "src-alpha-sat" ? "color.a" : "0.0",
    constant: vec3(language, blend.constant),
  }[reads];
  return blend.dst.startsWith("inv-") ? plain : `(1.0 - ${plain})`;
}

function targetCode(language: Language, settings: Settings, fogColor: Rgb): string {
  const { color, timesCoverage, offset } = targetOf(settings, fogColor);
  if (!timesCoverage) return vec3(language, color);
  return `${offset ? `${vec3(language, offset)} + ` : ""}${vec3(language, color)} * ${coverage(language, settings)}`;
}

function fogLines(language: Language, settings: Settings): (string | false)[] {
  const { fog } = settings;
  const { local, mix } = language;
  const glows = fog.glow > 0;
  const glow = [
    local("float", "toward", "max(dot(ray, toLight), 0.0) / max(length(ray), 1e-6)"),
    local("float", "glow", `${float(fog.glow)} * (0.55 * pow(toward, 6.0) + 0.45 * pow(toward, 64.0))`),
    `fogColor = ${mix}(fogColor, ${targetCode(language, settings, fog.glowColor)}, glow);`,
  ];
  return [
    `${local("vec3", "fogColor", targetCode(language, settings, fog.color), glows)} // ${fog.apply} fog`,
    ...(glows ? glow : []),
    `rgb = ${mix}(fogColor, rgb, f);`,
    fog.dither && cannot("dither. Add noise of under half an 8-bit level here."),
  ];
}

type Argument = "color" | "f" | "ray" | "toLight" | "color1";

/** Defines `shade`, and gives the call of it with these expressions for whichever arguments it takes. */
export function shadeFunction(
  language: Language,
  settings: Settings,
  given: Record<Argument, string>,
): { definition: string; call: string } {
  const { fog, premultiplied, intensity } = settings;
  const { glows, isDual } = needsOf(settings);
  const parameters: Parameters = {
    color: "vec4",
    ...(fog.enabled && { f: "float" }),
    ...(glows && { ray: "vec3", toLight: "vec3" }),
    ...(isDual && { color1: "vec4" }),
  };
  const definition = language.define("vec4", "shade", parameters, [
    language.local("vec3", "rgb", "color.rgb", true),
    premultiplied && "rgb *= color.a; // premultiplied",
    intensity !== 1 && `rgb *= ${float(intensity)}; // intensity`,
    fog.enabled && lines(fogLines(language, settings)),
    `return ${language.types.vec4}(rgb, color.a);`,
  ]);
  return {
    definition: lines("// From the lit colour to the blender's source.", definition, ""),
    call: `shade(${Object.keys(parameters)
      .map((name) => given[name as Argument])
      .join(", ")})`,
  };
}
