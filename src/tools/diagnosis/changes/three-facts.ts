// What a three.js object, its material and its scene say of a draw, as plain JSON. The fixes' conditions read it.

/** `raw` is a shader that three.js's chunks cannot be put into. `node` is any material of a WebGPURenderer. */
export const MATERIAL_KINDS = ["mesh", "points", "sprite", "shader", "raw", "node"] as const;
export type MaterialKind = (typeof MATERIAL_KINDS)[number];

/** A member is absent where it is unknown. */
export interface ThreeFacts {
  kind?: MaterialKind;
  transparent?: boolean;
  premultipliedAlpha?: boolean;
  opacity?: number;
  alphaTest?: number;
  doubleSided?: boolean;
  /** The material's switch. */
  fog?: boolean;
  /** Of a ShaderMaterial: whether its source speaks of fog. */
  hasFogCode?: boolean;
  /** Whether it has an `onBeforeCompile` of its own. */
  hasHook?: boolean;
  /** A cut-out's texels are nearly all solid or clear. */
  map?: { premultiplyAlpha: boolean; isSrgb: boolean; isRendered: boolean; isCutOut?: boolean } | null;
  sceneFog?: { near?: number; far?: number; density?: number } | null;
  background?: "color" | "texture" | null;
}
