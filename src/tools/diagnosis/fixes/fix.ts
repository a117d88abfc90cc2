// What a fix of the catalogue is, and what its conditions know of a draw.
import type { Api } from "../../../model/code-reading";
import type { Rgb, Rgba } from "../../../model/math";
import type { BlendState } from "../../../model/pipeline/blend";
import type { Patch } from "../../../model/settings/schema";
import type { StateChange, Uniform } from "../changes/gl-change";
import type { ShaderEdit } from "../changes/shader-edits";
import type { ThreeChange, ThreeStep } from "../changes/three-change";
import type { ThreeFacts } from "../changes/three-facts";

/** A member is absent where it is unknown, and a condition that rests on it then holds. */
export interface Facts {
  blend?: BlendState;
  depthWrite?: boolean;
  depthTest?: string | null;
  /** Whether the shader gives colour that is multiplied by its alpha. */
  premultiplied?: boolean;
  /** What the shader gave at the pixel. */
  source?: Rgba;
  /** Why the draw left nothing at a pixel that it covers. */
  missed?: "discarded" | "culled" | "hidden";
  /** How many of its fragments lie at the pixel. */
  fragments?: number;
  /** Whether its depth hid an opaque draw. */
  hidesOpaque?: boolean;
  /** Whether its depth hid a see-through draw, which would look wrong if it were drawn over this one. */
  hidesGlass?: boolean;
  /** Whether it lays an earlier target over the picture. */
  isPass?: boolean;
  /** Its uniforms with "fog" in their name. */
  fogUniforms?: (Uniform & { isColor?: boolean })[];
  fogColor?: Rgb;
  /** The clear colour, in the same colour space as `fogColor`. */
  background?: Rgba;
  /** Present for a draw of three.js, however little is known of it. */
  three?: ThreeFacts;
}

/** How a fix is declared. Where it gives nothing for an API, that API cannot have the fault, or cannot cure it. */
export interface FixRule {
  label: string | ((facts: Facts) => string);
  /** Shows it in the lab's scene. */
  patch?: Patch;
  fits?: (facts: Facts) => boolean;
  three?: (facts: Facts, material: ThreeFacts) => ThreeChange | false;
  state?: (facts: Facts) => StateChange | false;
  /** For an API that neither serves: lines that are more than a change of state, and so cannot be tried. */
  written?: (api: Api, facts: Facts) => string | false | undefined;
}

/** A fix as it applies to one draw. */
export interface StockFix {
  id: string;
  label: string;
  patch: Patch;
  /** For applyThree and printThree. */
  three?: ThreeChange;
  /** For printState, and for a replay if it has no `clear`. */
  state?: StateChange;
  /** Its lines in an API, or "". */
  print(api: Api): string;
}

export const setMaterial = (values: Record<string, number | boolean>): ThreeStep => ({
  do: "set",
  on: "material",
  values,
});

/** Lines that are spelt out for each API. */
export const byApi =
  (texts: Partial<Record<Api, string>>) =>
  (api: Api): string | undefined =>
    texts[api];

/** A program's own logic, which is the same in every API of its language. */
export const byLanguage =
  (texts: { javascript: string; cpp: string } & Partial<Record<Api, string>>) =>
  (api: Api): string | undefined =>
    texts[api] ??
    (/^web/.test(api) ? texts.javascript : /^(d3d|opengl|vulkan)/.test(api) ? texts.cpp : undefined);

/** Whether the order of its draws does not matter, since it only adds. */
export const addsLight = ({ blend }: Facts): boolean =>
  Boolean(blend?.enabled) && blend?.dst === "one" && blend.op === "add";

export const mayBlend = ({ blend }: Facts): boolean => blend?.enabled !== false;

/** Whether three.js writes the material's shader, and so obeys all its members. */
export const isBuiltIn = ({ kind }: ThreeFacts): boolean => kind !== "shader" && kind !== "raw";

export const editShaders = (edit: ShaderEdit): ThreeStep => ({ do: "edit-shaders", edits: [edit] });
