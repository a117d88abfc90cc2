// What the recorder writes and the lab reads. Version 1 is public: add optional members, and change none.
import type { Rgb, Rgba } from "../../../model/math";
import type { BlendState } from "../../../model/pipeline/blend";
import type { ThreeFacts } from "../../diagnosis/changes/three-facts";

export const RECORDING_FORMAT = "blend-lab-recording";
export const RECORDING_FILE_NAME = `${RECORDING_FORMAT}.json`;
/** Said wherever a file is offered. */
export const RECORDING_CONTENTS =
  "It holds a picture of the canvas, each draw's state and fog values, the pixel's colours, the outlines of the draws there, and the names of objects, materials, shaders, samplers and script files. It has no address, code, textures or geometry.";
export const RECORDING_LIMITS = {
  draws: 20_000,
  transfers: 20_000,
  bytes: 100 * 2 ** 20,
  pictureSide: 2048,
} as const;

/** The canvas's place in `targets`. */
export const CANVAS = 0;
/** The recorder counts one draw's fragments at the pixel up to this many. */
export const MOST_FRAGMENTS = 16;

/** In the order of WebGL's numbers. */
export const DEPTH_TESTS = [
  "never",
  "less",
  "equal",
  "lequal",
  "greater",
  "notequal",
  "gequal",
  "always",
] as const;
export type DepthTest = (typeof DEPTH_TESTS)[number];

export interface RecordedTarget {
  /** Colours of an `srgb` target are decoded, as the blender reads them. `other` is not measured. */
  type: "unorm" | "srgb" | "float" | "other";
  /** Of the red channel. */
  bits: number;
  /** A subset of "rgba". */
  channels: string;
  samples: number;
  /** Whether draws write more attachments than the first, which alone is measured. */
  multiple?: boolean;
}

/** A target of this frame that a draw samples. */
export interface RecordedInput {
  target: number;
  sampler: string;
  /** Whether it is sampled at the pixel's own share of the viewport, so that the history goes on there. */
  followed: boolean;
}

/** What one draw did at the pixel. */
export interface RecordedPixel {
  outcome: "drawn" | "depth-failed" | "masked";
  maskedBy?: "color-mask" | "stencil" | "error";
  /** The earlier draw whose depth it failed against. */
  hiddenBy?: number;
  /** What the shader gave: of several fragments, the nearest, or with no depth test the last. */
  source?: Rgba;
  /** The same with the shader's fog colour made black, where that changes it. */
  sourceInBlackFog?: Rgba;
  /** Whether the source or the result was NaN or infinite, which JSON cannot hold. Such a channel reads 0. */
  notFinite?: boolean;
  before: Rgba;
  after: Rgba;
  /** Window depth, 0..1. */
  depth?: number;
  /** On three.js: how far the fragment lies in front of the camera, which is what its fog reads. */
  distance?: number;
  fragments?: number;
  /** Of a blended draw that writes depth: how many of its fragments fail against its own earlier ones. */
  selfHidden?: number;
  /** Of a blended draw that writes no depth: the fragment that it drew last, where that is not its nearest. */
  last?: { source: Rgba; depth: number };
  /** The share of the pixel's samples that it covers. */
  coverage?: number;
  inputs?: RecordedInput[];
}

export interface RecordedUniform {
  name: string;
  value: number[];
  /** Whether its name and type are those of a colour. */
  isColor?: boolean;
  /** A block lists its members for shaders that never read them. */
  inBlock?: boolean;
}

/** The engine's own object. `name` and `material` are as the program named them, or "". */
export interface RecordedObject {
  name: string;
  type: string;
  material: string;
  materialType?: string;
  /** From the scene down to the object, for a draw on the pixel. An unnamed one is its type and index: "Mesh[3]". */
  path?: string[];
}

/** A grid over the whole canvas. `runs` counts its cells row by row from the top left: outside the draw, inside, outside… */
export interface Outline {
  width: number;
  height: number;
  runs: number[];
}

export interface RecordedDraw {
  /** WebGL's name for it. */
  call: string;
  target: number;
  shader: number;
  blend: BlendState;
  /** The depth mask. It takes effect only under a depth test. */
  depthWrite: boolean;
  /** Null if the test is off, or the target has no depth buffer. */
  depthTest: DepthTest | null;
  stencilTest: boolean;
  /** The uniforms with "fog" in their name. */
  fog?: RecordedUniform[];
  /** For a draw on the pixel: whether its shader may discard, or its alpha goes to coverage. */
  cutsOut?: boolean;
  /** For a draw of three.js on the pixel: what its material and its scene say. */
  three?: ThreeFacts;
  /** Why it was not repeated. It then has a `pixel` only if it changed it. */
  inside?: "query" | "feedback";
  /** Absent where the draw does not cover the pixel, or its target does not lead to it. */
  pixel?: RecordedPixel;
  /** Its geometry covers the pixel, but no fragment came of it. Such a draw has no `pixel`. */
  missed?: "discarded" | "culled";
  /** The faces that are culled. */
  cull?: "none" | "back" | "front" | "both";
  /** Of all its instances. */
  primitives?: { kind: "points" | "lines" | "triangles"; count: number };
  /** Known on three.js. */
  object?: RecordedObject;
  /** For a draw on the pixel: the innermost line of each file in its stack, such as "main.js:41". */
  callers?: string[];
  /** For a draw on the pixel: where it lies in the picture, hidden parts included. */
  outline?: Outline;
}

/** A clear or a blit that reaches the pixel. It comes just before the draw `beforeDraw`. */
export type RecordedTransfer = { target: number; beforeDraw: number } & (
  | { kind: "clear"; color?: Rgba; writeMask: string; depth?: number }
  | { kind: "copy"; from?: number; after: Rgba }
);

export interface RecordedTrial {
  draw: number;
  label: string;
  /** What was tried. */
  code: string;
  /** What the canvas then held at the pixel. */
  after: Rgba;
  /** The ids of the findings that it ended. */
  ends?: string[];
}

export interface Recording {
  format: typeof RECORDING_FORMAT;
  version: 1;
  canvas: {
    width: number;
    height: number;
    webgl: 1 | 2;
    attributes: Record<
      "alpha" | "premultipliedAlpha" | "antialias" | "depth" | "stencil" | "preserveDrawingBuffer",
      boolean
    >;
    /** The page's background colour behind it. */
    backdrop: Rgb;
    /** The canvas over that colour, as a PNG in a data URL. */
    picture: string;
  };
  /** In the canvas's own pixels from its top left, and what it holds when the frame ends. */
  pixel: {
    x: number;
    y: number;
    final: Rgba;
    /** The picture's first other colour above, left of, right of and below it, where there is one. */
    beside?: Rgb[];
  };
  targets: RecordedTarget[];
  shaders: { name?: string; engine?: "threejs" }[];
  /** In order, to every target. */
  draws: RecordedDraw[];
  transfers: RecordedTransfer[];
  /** Changes that were tried and changed the pixel, the likeliest fix first. */
  trials?: RecordedTrial[];
  /** What could not be measured, in plain words. */
  gaps?: string[];
  /** Why the frame could not be replayed, if it was measured while the page drew it. */
  live?: string;
}
