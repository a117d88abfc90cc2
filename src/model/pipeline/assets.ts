// People's own files, as the scenes and the warnings use them. What takes work to know is worked out when they load.
import type { Rgba, Vec3 } from "../math";
import type { Material, Mesh, Texture } from "./frame";

/** Where a texture can go. */
export type Slot = "crate" | "ground" | "water" | "sprite" | "yours";

export type AlphaKind = "none" | "cutout" | "smooth" | "clear";

export interface AlphaFacts {
  kind: AlphaKind;
  /** "either" where the texels read the same both ways, or give no sign. */
  storage: "straight" | "premultiplied" | "either";
  /** Whether clear texels are much darker than the visible ones beside them. */
  darkUnderClear: boolean;
}

export interface OwnTexture extends Texture {
  name: string;
  format: string;
  alpha: AlphaFacts;
  /** The texture as it was opened, if this one has been edited. */
  original?: OwnTexture;
}

export type AlphaMode = "OPAQUE" | "MASK" | "BLEND";

export interface ModelMaterial {
  name: string;
  color: Rgba;
  texture: Texture | null;
  emissive?: Material["emissive"];
  alphaMode: AlphaMode;
  alphaCutoff: number;
  /** Whether the file gives it transmission, for which its alpha stands in. */
  glass?: boolean;
  doubleSided: boolean;
  unlit: boolean;
  specular: number;
  /** What its texture and vertices together do with alpha. */
  alpha: AlphaKind;
  /** Whether some line of sight crosses one of its meshes twice. */
  overlapsItself: boolean;
}

/** Alpha from here up passes for opaque. */
export const NEARLY_OPAQUE = 0.985;

/** With the alpha of its colour too. */
export const wholeAlphaOf = ({ color, alpha }: ModelMaterial): AlphaKind =>
  color[3] < NEARLY_OPAQUE && alpha !== "clear" ? "smooth" : alpha;

/** Triangles of one material, left-handed, and placed so that the whole model fills a sphere of radius 1. */
export interface ModelPart {
  material: number;
  mesh: Omit<Mesh, "fogFactors">;
  center: Vec3;
}

/** A model as its file describes it. */
export interface Model {
  triangles: number;
  /** In the file's own world space. */
  bounds: [min: number[], max: number[]];
  primitives: {
    material: string | null;
    alphaMode: AlphaMode;
    alphaCutoff: number | null;
    doubleSided: boolean;
    triangles: number;
  }[];
}

export interface OwnModel {
  name: string;
  parts: ModelPart[];
  materials: ModelMaterial[];
  /** The y of its lowest point. */
  foot: number;
  summary: Model;
  /** What the file holds and the lab does not draw. */
  notDrawn: string[];
  /** Side files that it names, does not need here, and came without. */
  absent: string[];
}

export type OwnTextures = Partial<Record<Slot, OwnTexture>>;

/** Links do not carry these. The `yours` scene shows its texture if it has one, and otherwise the model. */
export interface Assets {
  textures: OwnTextures;
  /** What each slot held before, which comes back if the newcomer moves on. */
  replaced?: OwnTextures;
  model?: OwnModel;
}

export const NO_ASSETS: Assets = { textures: {} };
