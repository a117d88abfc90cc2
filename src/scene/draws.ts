// What the scenes share: the context they are built from, and draws that follow the settings.
import type { mat4 } from "gl-matrix";
import { writesDepth } from "../model/settings/availability";
import { NO_BLEND, presetState } from "../model/settings/blend-presets";
import type { Camera } from "../model/pipeline/camera";
import {
  type Draw,
  type HeightField,
  type Material,
  type Mesh,
  PLAIN_MATERIAL,
  type Texture,
  allOf,
} from "../model/pipeline/frame";
import { type Rgb, type Rgba, type Vec3, rgbOf } from "../model/math";
import type { Settings } from "../model/settings/settings";
import { IDENTITY } from "./shapes";
import type { Assets } from "../model/pipeline/assets";

export interface SceneContext {
  settings: Settings;
  time: number;
  camera: Camera;
  /** A function, so that scenes without water never run the simulation. */
  water: () => HeightField;
  assets: Assets;
  /** Whether it pays to leave out triangles that cannot show, as it does on a software renderer. */
  cullsInScript: boolean;
}

/** A scene's draws, in the order it submits them. */
export type Scene = (context: SceneContext) => Draw[];

export interface Look {
  /** A function, so that a texture is made only when it is shown. */
  texture?: () => Texture;
  color?: Rgb;
  /** Specular strength and exponent. */
  gloss?: [number, Material["shininess"]];
  uvTransform?: Material["uvTransform"];
  unlit?: boolean;
}

/** A look with somebody's own texture in place of ours. It keeps the brightness, but not the tint that suited ours. */
export function withOwnTexture(look: Look, own: Texture | undefined): Look {
  if (!own) return look;
  const [red, green, blue] = look.color ?? [1, 1, 1];
  return { ...look, texture: () => own, color: rgbOf(() => (red + green + blue) / 3) };
}

export interface Thing {
  object: string;
  mesh: Mesh;
  look: Look;
  world?: mat4;
  center?: Vec3;
  twoSided?: boolean;
}

export function opaqueDraw(
  { settings }: SceneContext,
  { object, mesh, look, world = IDENTITY, center, twoSided }: Thing,
): Draw {
  const [specular, shininess] = look.gloss ?? [0, 16];
  return {
    object,
    mesh,
    triangles: allOf(mesh.indices),
    world,
    center: center ?? [world[12], world[13], world[14]],
    material: {
      ...PLAIN_MATERIAL,
      color: [...(look.color ?? [1, 1, 1]), 1],
      specular,
      shininess,
      lights: look.unlit ? 0 : settings.lights,
      texture: settings.textures && look.texture ? look.texture() : null,
      uvTransform: look.uvTransform ?? PLAIN_MATERIAL.uvTransform,
    },
    fog: settings.fog,
    blend: NO_BLEND,
    translucent: false,
    depthWrite: true,
    cullBackFaces: !twoSided,
  };
}

/** Moves a draw in among the blended things, with a blend state of its own. */
export const asTranslucent = ({ settings }: SceneContext, draw: Draw, blend: Draw["blend"]): Draw => ({
  ...draw,
  blend,
  translucent: true,
  depthWrite: writesDepth(settings),
});

export const withMaterial = (draw: Draw, changes: Partial<Material>): Draw => ({
  ...draw,
  material: { ...draw.material, ...changes },
});

/** Gives a draw the settings' blend state. It keeps its own alpha. `tint` is the light it lets through, as its second source. */
export function asBlended(context: SceneContext, draw: Draw, tint: number[] = draw.material.color): Draw {
  const { blend, premultiplied, intensity } = context.settings;
  const alpha = draw.material.color[3];
  const color1: Rgba = [...rgbOf((channel) => tint[channel] * (1 - alpha * alpha)), alpha];
  const changes = { color1, premultiplied, intensity: intensity * draw.material.intensity };
  return asTranslucent(context, withMaterial(draw, changes), blend);
}

/** A draw with the settings' blend state and opacity. */
export function blendedDraw(context: SceneContext, thing: Thing, tint: Rgb): Draw {
  const color: Rgba = [...(thing.look.color ?? [1, 1, 1]), context.settings.opacity];
  return asBlended(context, withMaterial(opaqueDraw(context, thing), { color }), tint);
}

/** Cuts a draw's holes by its texture's alpha, in the way that the settings ask for. */
export function withHoles(context: SceneContext, draw: Draw): Draw {
  const { enabled, method, cutoff } = context.settings.cutout;
  if (!context.settings.textures || !enabled) return draw;
  if (method === "blend") return asTranslucent(context, draw, presetState("alpha"));
  return withMaterial(draw, { cutout: { cutoff, coverage: method === "coverage" } });
}
