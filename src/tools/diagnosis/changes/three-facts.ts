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
  hasFogChunks?: boolean;
  /** Whether the program changes its shader: by `onBeforeCompile`, or by nodes that replace its output or its fog. */
  hasHook?: boolean;
  /** A cut-out's texels are nearly all solid or clear. */
  map?: { premultiplyAlpha: boolean; isSrgb: boolean; isRendered: boolean; isCutOut?: boolean } | null;
  /** The colour is linear. */
  sceneFog?: { color?: [number, number, number]; near?: number; far?: number; density?: number } | null;
  /** Whether its geometry's box holds the camera, as a sky's does. Known where the scene has fog and it has none. */
  surroundsCamera?: boolean;
  background?: "color" | "texture" | null;
}
