// From the lit colour to the blender's source, and what a pair of shaders must pass round for that.
import { type Rgb, significant } from "../../../../model/math";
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

/** The constants for what surfaces fade to, and that colour with the steps that lead to it. */
export function fogColorOf(
  language: Language,
  settings: Settings,
): { constants: string[]; steps: string[]; color: string } {
  const { fog } = settings;
  const { local, mix, constant } = language;
  const constants: string[] = [];
  const target = (name: string, fogColor: Rgb): string => {
    const { color, timesCoverage, offset } = targetOf(settings, fogColor);
    const rounded = color.map((channel) => significant(channel, 4));
    const remark = fog.apply === "mix" ? "" : ` // for ${fog.apply} fog`;
    constants.push(constant("vec3", name, vec3(language, rounded)) + remark);
    if (!timesCoverage) return name;
    return `${offset ? `${vec3(language, offset)} + ` : ""}${name} * ${coverage(language, settings)}`;
  };
  const color = target("FOG_COLOR", fog.color);
  if (fog.glow === 0) return { constants, steps: [], color };
  const steps = [
    local("float", "toward", "max(dot(ray, toLight), 0.0) / max(length(ray), 1e-6)"),
    local("float", "glow", `${float(fog.glow)} * (0.55 * pow(toward, 6.0) + 0.45 * pow(toward, 64.0))`),
    local("vec3", "fogColor", `${mix}(${color}, ${target("GLOW_COLOR", fog.glowColor)}, glow)`),
  ];
  return { constants, steps, color: "fogColor" };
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
  const fogColor = fog.enabled && fogColorOf(language, settings);
  const definition = language.define("vec4", "shade", parameters, [
    language.local("vec3", "rgb", "color.rgb", true),
    premultiplied && "rgb *= color.a; // premultiplied",
    intensity !== 1 && `rgb *= ${float(intensity)}; // intensity`,
    fogColor && [...fogColor.steps, `rgb = ${language.mix}(${fogColor.color}, rgb, f);`],
    fog.enabled && fog.dither && cannot("dither. Add noise of under half an 8-bit level here."),
    `return ${language.types.vec4}(rgb, color.a);`,
  ]);
  const heading = [fogColor && [fogColor.constants, ""], "// From the lit colour to the blender's source."];
  const args = Object.keys(parameters).map((name) => given[name as Argument]);
  return { definition: lines(heading, definition, ""), call: `shade(${args.join(", ")})` };
}
