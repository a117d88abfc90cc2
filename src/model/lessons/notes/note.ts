import type { Features } from "../../pipeline/features";
import type { Key, Patch, Settings } from "../../settings/settings";

export interface Diagnostic {
  /** Stable, so that programs can look for it. */
  id: string;
  title: string;
  cause: string;
  /** The settings that cause it. */
  keys?: Key[];
  cure?: { label: string; patch: Patch };
}

export type Check = (settings: Settings, features: Features) => Diagnostic | false;
