// Where each uniform of the surface shaders gets its value. A program asks only for the ones it uses.
import { type Camera, depthTerms } from "../model/pipeline/camera";
import { DISTANCES, FORMULAS, STAGES, fogTable } from "../model/pipeline/fog";
import { fogTargetColor } from "../model/pipeline/fog-target";
import type { Draw } from "../model/pipeline/frame";
import { MEDIA } from "../model/pipeline/medium";
import type { UniformValue } from "./gpu/programs";
import type { Textures } from "./gpu/textures";

export interface Surroundings {
  camera: Camera;
  textures: Textures;
  /** Where the picture's corner lies in the target. */
  pixelOrigin: number[];
}

const indexIn = (table: object, name: string): number => Object.keys(table).indexOf(name);

export const UNIFORMS: Partial<Record<string, (draw: Draw, surroundings: Surroundings) => UniformValue>> = {
  u_viewProjection: (_, { camera }) => camera.viewProjection,
  u_eye: (_, { camera }) => camera.eye,
  u_forward: (_, { camera }) => camera.forward,
  u_depthTerms: (_, { camera }) => depthTerms(camera.projection),
  u_pixelOrigin: (_, { pixelOrigin }) => pixelOrigin,

  u_world: ({ world }) => world,
  u_grid: ({ mesh: { heightField: grid } }) =>
    grid ? [grid.spacing, (grid.spacing * (grid.columns - 2)) / 2] : [0, 0],
  u_color: ({ material }) => material.color,
  u_color1: ({ material }) => material.color1,
  u_gloss: ({ material }) => [material.specular, material.shininess],
  u_texture: ({ material }, { textures }) =>
    material.texture ? textures.image(material.texture) : textures.spare,
  u_uvTransform: ({ material }) => material.uvTransform,
  u_cutoff: ({ material }) => material.cutout?.cutoff ?? 0,
  u_straightAlpha: ({ blend }) => blend.src === "src-alpha",

  u_fogDistance: ({ fog }) => indexIn(DISTANCES, fog.distance),
  u_fogMedium: ({ fog }) => indexIn(MEDIA, fog.medium),
  u_fogFormula: ({ fog }) => indexIn(FORMULAS, fog.formula),
  u_fogStage: ({ fog }) => indexIn(STAGES, fog.stage),
  u_fogDither: ({ fog }) => fog.dither,
  u_fogBase: ({ fog }) => fog.base,
  u_fogTop: ({ fog }) => fog.top,
  u_fogFalloff: ({ fog }) => fog.falloff,
  u_fogCenter: ({ fog }) => fog.center,
  u_fogRadius: ({ fog }) => fog.radius,
  u_fogStart: ({ fog }) => fog.start,
  u_fogRange: ({ fog }) => fog.range,
  u_fogDensity: ({ fog }) => fog.density,
  u_fogTargetAtAlpha0: ({ fog, blend, material }) => fogTargetColor(fog, blend, material.color1, 0),
  u_fogTargetAtAlpha1: ({ fog, blend, material }) => fogTargetColor(fog, blend, material.color1, 1),
  u_fogTable: ({ fog }, { textures }) =>
    fog.stage === "table" && fog.formula !== "supplied"
      ? textures.fogTable(fog, fog.formula)
      : textures.spare,
  u_fogTableScale: ({ fog }) => {
    const { from, entriesPerUnit } = fogTable(fog, fog.formula === "supplied" ? "linear" : fog.formula);
    return [from, entriesPerUnit];
  },
};
