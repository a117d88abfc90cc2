// The types of window.blendLab, which the package ships. Its names are public: add to them, and rename none.
import type { Diagnostic } from "../model/lessons/notes";
import type { Picture, Shot } from "../model/pipeline/frame";
import type { Fragment, PixelHistory } from "../model/pipeline/pixel-history";
import type { Patch, Settings } from "../model/settings/settings";

export type { Diagnostic, Fragment, Patch, Picture, PixelHistory, Settings, Shot };

export interface BlendLab {
  ready: Promise<void>;
  getSettings(): Settings;
  setSettings(patch: Patch): void;
  reset(): void;
  link(): string;
  diagnose(): Diagnostic[];
  capture(shot: Shot): Promise<Picture>;
  inspect(at: (Shot | { card: unknown }) & { x: number; y: number }): Promise<PixelHistory>;
  renderCard(card: unknown): Promise<Picture>;
}

declare global {
  interface Window {
    blendLab: BlendLab;
  }
}
