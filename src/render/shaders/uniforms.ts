// Where each uniform of the surface shaders gets its value. A program asks only for the ones it uses.
import { depthTerms, viewProjectionFor } from "../../model/pipeline/camera";
import { decoded } from "../../model/pipeline/color";
import { fogTable, measureTerms } from "../../model/pipeline/fog";
import { fogTargetColor } from "../../model/pipeline/fog-target";
import type { Draw, Frame, Texture } from "../../model/pipeline/frame";
import { sunOf } from "../../model/pipeline/lighting";
import type { UniformValue } from "../gpu/programs";
import type { TextureUse, Textures } from "../gpu/textures";

export interface Surroundings extends Pick<Frame, "camera" | "pipeline"> {
  textures: Textures;
  /** Where the picture's corner lies in the target. */
  pixelOrigin: number[];
  /** The copy of the depth buffer that a draw is to read. */
  depthBuffer: (draw: Draw) => WebGLTexture;
}

function fogTargets({ fog, blend, material }: Draw, { pipeline }: Surroundings): number[] {
  const targetsFor = (color: Draw["fog"]["color"]): number[] => {
    const state = { ...fog, color: decoded(color, pipeline.linearLight) };
    return [0, 1].flatMap((alpha) => fogTargetColor(state, blend, material.color1, alpha));
  };
  const plain = targetsFor(fog.color);
  return [...plain, ...(fog.glow > 0 ? targetsFor(fog.glowColor) : plain)];
}

/** A draw's colour texture and its emissive one, each with the way that it is read. */
export function texturesOf({ material }: Draw, { linearLight }: Frame["pipeline"]): (TextureUse | null)[] {
  const use = (texture: Texture | null | undefined, premultiplied: boolean): TextureUse | null =>
    texture
      ? { texture, reading: !linearLight ? "as stored" : premultiplied ? "premultiplied srgb" : "srgb" }
      : null;
  return [use(material.texture, material.premultiplied), use(material.emissive?.texture, false)];
}

export const UNIFORMS: Partial<Record<string, (draw: Draw, surroundings: Surroundings) => UniformValue>> = {
  u_viewProjection: ({ mirrored }, { camera }) => viewProjectionFor(camera, mirrored),
  u_eye: (_, { camera }) => camera.eye,
  u_forward: (_, { camera }) => camera.forward,
  u_pixelOrigin: (_, { pixelOrigin }) => pixelOrigin,

  u_world: ({ world }) => world,
  u_grid: ({ mesh: { heightField: grid } }) =>
    grid ? [grid.spacing, (grid.spacing * (grid.columns - 2)) / 2] : [0, 0],
  u_color: ({ material }, { pipeline }) => decoded(material.color, pipeline.linearLight),
  u_intensity: ({ material }) => material.intensity,
  u_color1: ({ material }) => material.color1,
  u_gloss: ({ material }) => [material.specular, material.shininess],
  u_texture: (draw, { textures, pipeline }) => textures.image(texturesOf(draw, pipeline)[0]),
  u_emissive: ({ material }, { pipeline }) =>
    decoded(material.emissive?.color ?? [0, 0, 0], pipeline.linearLight),
  u_emissiveFullAlpha: ({ material }) => material.emissive?.fullAlpha ?? 1,
  u_emissiveTexture: (draw, { textures, pipeline }) => textures.image(texturesOf(draw, pipeline)[1]),
  u_uvTransform: ({ material }) => material.uvTransform,
  u_cutoff: ({ material }) => [material.cutout?.cutoff ?? 0, material.cutout?.ofMaterial ? 1 : 0],
  u_straightAlpha: ({ blend }) => blend.src === "src-alpha",

  u_depthBuffer: (draw, { depthBuffer }) => depthBuffer(draw),
  u_depthTerms: (_, { camera }) => depthTerms(camera.projection),
  u_fogsSky: ({ fog }) => fog.sky,
  u_softness: ({ material }) => material.softness ?? 0,
  u_invisible: ({ fog, blend, material }, { pipeline }) =>
    fogTargetColor(
      { ...fog, apply: "blend-aware", color: decoded(fog.color, pipeline.linearLight) },
      blend,
      material.color1,
      0,
    ),

  u_ambient: ({ material }) => material.lighting?.ambient.flat() ?? [],
  u_lightTravel: ({ material }) => material.lighting?.lights.flatMap(({ travel }) => travel) ?? [],
  u_lightColor: ({ material }) => material.lighting?.lights.flatMap(({ color }) => color) ?? [],
  u_fresnel: ({ material }) => material.fresnel ?? 0,

  u_measure: ({ fog }, { camera }) => measureTerms(fog, camera.projection),
  u_fogBase: ({ fog }) => fog.base,
  u_fogTop: ({ fog }) => fog.top,
  u_fogFalloff: ({ fog }) => fog.falloff,
  u_fogCenter: ({ fog }) => fog.center,
  u_fogRadius: ({ fog }) => fog.radius,
  u_fogStart: ({ fog }) => fog.start,
  u_fogRange: ({ fog }) => fog.range,
  u_fogDensity: ({ fog }) => fog.density,
  u_fogTargets: fogTargets,
  u_glow: ({ fog, material }) => [...sunOf(material.lighting).map((part) => -part), fog.glow],
  u_fogTable: ({ fog }, { textures }) =>
    fog.stage === "table" && fog.formula !== "supplied"
      ? textures.fogTable(fog, fog.formula)
      : textures.placeholder,
  u_fogTableScale: ({ fog }) => {
    const { from, entriesPerUnit } = fogTable(fog, fog.formula === "supplied" ? "linear" : fog.formula);
    return [from, entriesPerUnit];
  },
};
