// The types of blendLab.readCode and blendLab.exportCode.
import type { Patch } from "./settings/schema";

export type ExportApi =
  "d3d9" | "d3d11" | "d3d12" | "opengl" | "webgl" | "vulkan" | "webgpu" | "unity" | "threejs";
export type Api = ExportApi | "d3d10" | "fx" | "glsl" | "hlsl" | "wgsl";

export type ProblemKind =
  | "unknown-name"
  | "wrong-argument"
  | "not-a-constant"
  | "invalid-state"
  | "never-enabled"
  /** Right for its API, but beyond the lab. */
  | "unsupported";

export interface Problem {
  /** From 1. A problem of the whole state has none. */
  line?: number;
  kind: ProblemKind;
  /** The cause, and the fix. */
  message: string;
}

export interface CodeReading {
  /** Null if the text holds no state. */
  api: Api | null;
  /** What the likeliest state gives, as a patch for setSettings. */
  settings: Patch;
  problems: Problem[];
  /** Each distinct state that the text draws with or builds, in the text's order. */
  states: { name?: string; lines: number[]; settings: Patch }[];
  /** Lines that seem to be about blending, fog or depth write, and were not read. */
  unread: number[];
}

/** The language of a listing, for its colours. */
export type Syntax = "cpp" | "javascript" | "glsl" | "hlsl" | "wgsl";
