// A frame is plain data. Scenes and cards make frames, and the renderer draws them.
// Nothing here is changed once made: the renderer uploads an array again only when it is a different array.
import type { BlendState } from "./blend";
import type { Camera } from "./camera";
import type { ColorPipeline } from "./color";
import type { FogState } from "./fog";
import type { Lighting } from "./lighting";
import type { Matrix, Rgb, Rgba, Vec3 } from "../math";

export type Indices = Uint16Array | Uint32Array;

/**
 * Heights for a square grid centred on the origin, from which the vertex shader derives y and the normal.
 * The one array that is reused: each new state of it comes in a new object, so draw a frame before making the next.
 */
export interface HeightField {
  heights: Float32Array;
  columns: number;
  spacing: number;
}

export interface Mesh {
  /** Meshes with one id share their GPU buffers, so an animated mesh keeps its id. */
  id: string;
  positions: Float32Array;
  normals?: Float32Array;
  uvs?: Float32Array;
  colors?: Float32Array;
  /** The supplied fog factor of each vertex: 255 is clear. */
  fogFactors: Uint8Array;
  heightField?: HeightField;
  /** If the mesh is a square grid: where its lines lie in x, and in −z. */
  gridLines?: number[];
  indices: Indices;
}

/** RGBA pixels, top row first. */
export interface Bitmap extends Size {
  pixels: Uint8ClampedArray;
}

export type Wrap = "repeat" | "clamp" | "mirror";

export interface Texture extends Bitmap {
  id: string;
  wrap: Wrap;
  /** Along v, where that differs from u. */
  wrapV?: Wrap;
  /** Whether it is magnified without filtering. */
  nearest?: boolean;
  /** Whether a software renderer may read it from one mipmap alone, without anisotropy, which is much quicker there. */
  cheapFilter?: boolean;
  /** Whether its colour is multiplied by alpha as it is uploaded, which spares a copy of a large texture. */
  premultiplyOnUpload?: boolean;
  /** The levels below the first, or the first few of them. Left out, they are plain averages. */
  mipmaps?: Bitmap[];
}

export interface Material {
  /** Diffuse colour and alpha. The ambient colour is half of it. */
  color: Rgba;
  specular: number;
  shininess: 16 | 32;
  lights: number;
  /** Left out, the lights are the book's. */
  lighting?: Lighting;
  /** With `lighting`: how far alpha rises toward 1 at a grazing angle. */
  fresnel?: number;
  /** Multiplies the lit colour. */
  intensity: number;
  texture: Texture | null;
  /** Scale u, scale v, then shift u, shift v. */
  uvTransform: [number, number, number, number];
  /** Whether colour is multiplied by the material's alpha. The texture must be premultiplied already. */
  premultiplied: boolean;
  /**
   * With `coverage`, the cutoff is used only where there is no antialiasing.
   * It is held against the texture's alpha, or with `ofMaterial` against the whole product, as in glTF.
   */
  cutout: { cutoff: number; coverage: boolean; ofMaterial?: boolean } | null;
  /**
   * Light of its own, added after lighting: the colour, times the texture where there is one.
   * Premultiplied, it fades as alpha falls below `fullAlpha`, which is 1 if left out.
   */
  emissive?: { color: Rgb; texture: Texture | null; fullAlpha?: number };
  /** For a sprite: the distance over which it fades as it nears what is opaque behind it. 0 is hard. */
  softness?: number;
  /** Whether alpha is 1, whatever the texture and the colours say. */
  opaque?: boolean;
  /** Whether a back face is lit by its own normal. The book lights it as the front. */
  litBothSides?: boolean;
  /** The second source of dual-source blending. */
  color1: Rgba;
}

/** A run of triangles: `first` and `count` are in indices. */
export interface Triangles {
  indices: Indices;
  first: number;
  count: number;
}

export interface Draw {
  object: string;
  mesh: Mesh;
  triangles: Triangles;
  world: Matrix;
  /** The point that stands for the object when objects are sorted. */
  center: Vec3;
  material: Material;
  fog: FogState;
  blend: BlendState;
  /** Whether it belongs with the blended things when draws are ordered. */
  translucent: boolean;
  depthWrite: boolean;
  /** Left out, the depth test is LESS, as in the book. */
  depthTest?: "less-equal" | "off";
  /** Whether it is the pass that fogs what is already in the target, by the depth buffer. */
  fogPass?: boolean;
  cullBackFaces: boolean;
  /** Whether it is shaded where it is, but lands on screen as its image in the plane y = 0. */
  mirrored?: boolean;
}

export const VIEWS = {
  color: "Colour",
  fog: "Fog factor",
  alpha: "Alpha",
  depth: "Depth",
  overdraw: "Overdraw",
  wireframe: "Wireframe",
};
export type View = keyof typeof VIEWS;

export interface Frame {
  camera: Camera;
  /** As the API is given it. Every other colour is as authored, and is decoded if the pipeline says so. */
  clear: Rgba;
  pipeline: ColorPipeline;
  draws: Draw[];
  antialias: boolean;
  /** How translucent draws reach the target: in list order, or by a method that needs no order. */
  transparency: "listed" | "weighted" | "peeled";
  peelLayers: number;
  view: View;
}

export interface Size {
  width: number;
  height: number;
}

export interface Shot extends Size {
  /** In seconds. At 0 the water is flat. */
  time: number;
}

/** RGBA, top row first. */
export interface Picture extends Size {
  data: Uint8ClampedArray;
}

export const readsDepthBuffer = ({ fogPass, material }: Draw): boolean =>
  Boolean(fogPass || material.softness);

export const allOf = (indices: Indices): Triangles => ({ indices, first: 0, count: indices.length });

export const PLAIN_MATERIAL: Material = {
  color: [1, 1, 1, 1],
  specular: 0,
  shininess: 16,
  lights: 0,
  intensity: 1,
  texture: null,
  uvTransform: [1, 1, 0, 0],
  premultiplied: false,
  cutout: null,
  color1: [0, 0, 0, 0],
};

/** Applies the two debug settings to any frame, a card's included. */
export function withDebugView(frame: Frame, { view, drawLimit }: { view: View; drawLimit: number }): Frame {
  return { ...frame, view, draws: drawLimit < 0 ? frame.draws : frame.draws.slice(0, drawLimit) };
}
