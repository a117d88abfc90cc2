import { DISTANCES, FORMULAS, type FogState, STAGES, fogTable } from "../model/fog";
import { fogTargetColor } from "../model/fog-target";
import type { Draw } from "../model/frame";
import { MEDIA } from "../model/medium";
import type { Uniforms, Variant } from "./programs";
import type { Textures } from "./textures";

const isBookFog = (fog: FogState): boolean =>
  fog.formula === "linear" &&
  fog.stage === "pixel" &&
  fog.distance === "range" &&
  fog.medium === "uniform" &&
  !fog.dither;

export function fogVariant(fog: FogState): Variant["fog"] {
  if (!fog.enabled) return "none";
  return isBookFog(fog) ? "book" : "any";
}

const indexIn = (table: object, name: string): number => Object.keys(table).indexOf(name);

function tableUniforms(fog: FogState, textures: Textures): Uniforms {
  if (fog.stage !== "table" || fog.formula === "supplied") return { u_fogTable: textures.spare };
  const { from, entriesPerUnit } = fogTable(fog, fog.formula);
  return { u_fogTable: textures.fogTable(fog, fog.formula), u_fogTableScale: [from, entriesPerUnit] };
}

/** The uniforms of shaders/fog.glsl. */
export function fogUniforms({ fog, blend, material }: Draw, textures: Textures): Uniforms {
  return {
    u_fogDistance: indexIn(DISTANCES, fog.distance),
    u_fogMedium: indexIn(MEDIA, fog.medium),
    u_fogFormula: indexIn(FORMULAS, fog.formula),
    u_fogStage: indexIn(STAGES, fog.stage),
    u_fogDither: fog.dither,
    u_fogBase: fog.base,
    u_fogTop: fog.top,
    u_fogFalloff: fog.falloff,
    u_fogCenter: fog.center,
    u_fogRadius: fog.radius,
    u_fogStart: fog.start,
    u_fogRange: fog.range,
    u_fogDensity: fog.density,
    u_fogTargetAtAlpha0: fogTargetColor(fog, blend, material.color1, 0),
    u_fogTargetAtAlpha1: fogTargetColor(fog, blend, material.color1, 1),
    ...tableUniforms(fog, textures),
  };
}
