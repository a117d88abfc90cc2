// The types of blendLab.readCode and blendLab.exportCode.
import type { Patch } from "../../model/settings/schema";

export type ExportApi =
  "d3d9" | "d3d11" | "d3d12" | "opengl" | "webgl" | "vulkan" | "webgpu" | "unity" | "threejs";
export type Api = ExportApi | "d3d10" | "fx";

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
  /** A patch for setSettings. */
  settings: Patch;
  problems: Problem[];
}
