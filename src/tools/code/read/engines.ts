// The engines and APIs that the lab names, and does not read.
import type { Api } from "../../../model/code-reading";

/** By names that only they have. */
const ENGINES: Record<string, RegExp> = {
  Metal: /^MTL(?!Loader)[A-Z]|^(?:source|destination)(?:RGB|Alpha)BlendFactor$/,
  Godot:
    /^(?:render_mode|shader_type|WorldEnvironment|(?:Standard|Base)Material3D|CanvasItemMaterial|SpatialMaterial)$/,
  SDL: /^SDL_\w*BLEND/i,
  "Babylon.js": /^BABYLON$|^FOGMODE_/,
  Minecraft: /^(?:GlStateManager|defaultBlendFunc)$/,
  PixiJS: /^PIXI$/,
  PlayCanvas: /^playcanvas$|^BLEND_ADDITIVEALPHA$|^BLENDEQUATION_/,
  "Unreal Engine": /^TStaticBlendState|^BLEND_Translucent$|ExponentialHeightFog/,
  bgfx: /^BGFX_STATE/,
  raylib: /^BeginBlendMode$|^rlSetBlend/,
  sokol: /^SG_BLEND/,
  "XNA or MonoGame": /^(?:ColorSourceBlend|ColorDestinationBlend|BasicEffect)$/,
  "Direct3D for .NET":
    /^(?:SharpDX|SlimDX|Vortice|BlendOption|IsBlendEnabled|(?:Source|Destination)(?:Alpha)?Blend)$/,
  "Direct3D 7": /^D3DRENDERSTATE_/,
  ModernGL: /^moderngl$/,
  Bevy: /^(?:bevy|FogFalloff|FogSettings)$/,
  OGRE: /^(?:Ogre|scene_blend)$/,
  "the 2D canvas": /^globalCompositeOperation$/,
};

export const engineOf = (names: string[]): string | undefined =>
  Object.keys(ENGINES).find((engine) => names.some((name) => ENGINES[engine].test(name)));

/** Babylon.js has a `depthWrite` too. So a text that names another engine is read as an API only if it has one of these. */
const OWN_NAMES: Partial<Record<Api, RegExp>> = {
  d3d9: /^D3DRS_/,
  d3d11: /^C?D3D11_/,
  threejs: /^THREE$/,
  webgl: /^gl$|^getContext$/,
  webgpu: /^wgpu$|^GPU[A-Z]/,
  fx: /^technique/i,
  unity: /^SubShader$/,
};

export const isOwnText = (api: Api, names: string[]): boolean =>
  names.some((name) => OWN_NAMES[api]?.test(name) ?? true);
