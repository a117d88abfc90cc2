// The types of window.blendLab, which the package ships. Its names are public: add to them, and rename none.
import type { Api, CodeReading, ExportApi, Problem } from "../model/code-reading";
import type { Warning as Diagnostic } from "../model/warnings";
import type { Model, Slot } from "../model/pipeline/assets";
import type { Picture, Shot } from "../model/pipeline/frame";
import type { Fragment, PixelHistory } from "../model/pipeline/pixel-history";
import type { Patch, Settings } from "../model/settings/settings";

export type {
  Api,
  CodeReading,
  Diagnostic,
  ExportApi,
  Fragment,
  Model,
  Patch,
  Picture,
  PixelHistory,
  Problem,
  Settings,
  Shot,
  Slot,
};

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
  readCode(text: string): Promise<CodeReading>;
  exportCode(api: ExportApi): Promise<string>;
  /** With a query, what the gallery's search gives: the best first, and none if none fits. */
  experiments(query?: string): Promise<{ id: string; title: string }[]>;
  /** An experiment's fix as lines in one API. Null where the API cannot have the fault, or cannot cure it. */
  experimentFix(id: string, api: ExportApi): Promise<string | null>;
  /** As a drop does. Rejects with the cause, and changes nothing. */
  openFiles(files: File[]): Promise<void>;
  /** The top level as stored: straight alpha, top row first. */
  readImage(file: Blob): Promise<Picture>;
  /** Null brings ours back. */
  setTexture(slot: Slot, file: Blob | null): Promise<void>;
  /** What was last opened. */
  getModel(): Model | null;
}

declare global {
  interface Window {
    blendLab: BlendLab;
  }
}
