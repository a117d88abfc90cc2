import type { BlendState } from "./blend";
import type { ColorPipeline } from "./color";
import type { FogState } from "./fog";
import type { Rgb, Rgba } from "../math";

export interface DepthRead {
  /** The object that wrote it, or null if nothing did. */
  object: string | null;
  /** Device z, 0..1. */
  depth: number;
  /** For a soft sprite: how far in front of that it lies, and the share of it that is left. */
  soft?: { gap: number; fade: number };
}

export interface Fragment {
  object: string;
  outcome: "drawn" | "depth-failed" | "clipped" | "masked";
  /** What the fog formula was given. */
  distance: number;
  /** f: 1 is clear, 0 is all fog. */
  fogFactor: number;
  /** Before fog. A highlight can pass 1, since Direct3D clamps only after fog. */
  lit: Rgba;
  /** Whether the shader has multiplied that colour by its alpha. */
  premultiplied: boolean;
  /** After fog: what the blender was given. */
  source: Rgba;
  /** What the blender reads from the target before and after: decoded if it is sRGB, unbounded if it is float. */
  before: Rgba;
  after: Rgba;
  /** Device z, 0..1. */
  depth: number;
  /** The second source of dual-source blending. */
  source1: Rgba;
  /** The colour it fades toward. */
  fogTarget: Rgb;
  fog: FogState;
  blend: BlendState;
  /** Its weight in the average, if weighted transparency took it in place of the blender. */
  weight: number | null;
  /** On the fog pass and on a soft sprite: what it found in the depth buffer. */
  depthRead?: DepthRead;
}

export interface PixelHistory {
  clear: Rgba;
  /** The pixel as shown. */
  final: Rgba;
  /** What the target holds in the end, as the blender would read it. */
  stored: Rgba;
  /** The colour pipeline: the target, and the steps from there to the screen. */
  path: ColorPipeline;
  /** The backdrop's colour under this pixel. */
  backdrop: Rgb;
  /** In the order drawn. */
  fragments: Fragment[];
  /** Plain words on where this history and the picture can differ. */
  notes: string[];
}

/** As much of a fragment as the fog curve shows. */
export type CurveMark = Pick<Fragment, "outcome" | "fog" | "distance" | "fogFactor" | "object">;
