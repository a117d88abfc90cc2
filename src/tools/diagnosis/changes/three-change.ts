// A change to a three.js program, as plain JSON. apply-three.ts makes it, and print-three.ts writes it as code.
import type { ShaderEdit } from "./shader-edits";

/** The materials that a step is for. */
export type MaterialTest =
  | "node"
  | "glsl"
  | "built-in"
  | "not-built-in"
  | "shader"
  | "shader-without-fog"
  | "map"
  | "plain-map"
  | "srgb-map";

export type ThreeAction =
  /** Constants are given by their numbers. `fog` is the scene's. */
  | { do: "set"; on: "material" | "object" | "fog"; values: Record<string, number | boolean> }
  /** Gives the material its own copy of its map, with these values. */
  | { do: "set-map"; values: { premultiplyAlpha?: boolean; colorSpace?: "srgb" | "" } }
  /** Sorts the object before or after every other. `by-depth` takes every transparent object's own order away. */
  | { do: "reorder"; place: "first" | "last" | "by-depth" }
  /** With `keepsHook`, the material's own `onBeforeCompile` runs first. */
  | { do: "edit-shaders"; edits: ShaderEdit[]; keepsHook?: boolean }
  | { do: "add-fog-uniforms" }
  /** A node material fades to this level of grey, in place of the fog's colour. */
  | { do: "fade-nodes"; level: number }
  /** A number is an sRGB colour, such as 0x99aabb. */
  | { do: "color-fog"; like: "background" | number }
  | { do: "color-background" }
  | { do: "add-prepass" };

/** `when` is set only where the kind of material is unknown. Such a step is printed under a test, and never applied. */
export type ThreeStep = ThreeAction & { when?: MaterialTest };
export type ThreeChange = ThreeStep[];

/** Whether the material's shader must be built again. */
export const rebuildsShader = (step: ThreeStep): boolean =>
  step.do === "set"
    ? step.on === "material" &&
      ["transparent", "blending", "fog", "side", "alphaTest", "premultipliedAlpha"].some(
        (member) => member in step.values,
      )
    : ["set-map", "edit-shaders", "add-fog-uniforms", "fade-nodes"].includes(step.do);

/** Fog dims so bright a colour by its factor, and hardly tints it. That measures any fog node. */
export const BRIGHT = 1e5;
