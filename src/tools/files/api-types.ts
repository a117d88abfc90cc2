// The part of window.blendLab that takes people's files. Its names are public.
import type { Model, Slot } from "../../model/pipeline/assets";
import type { Picture } from "../../model/pipeline/frame";

export type { Model, Slot };

export interface FilesApi {
  /** As a drop does. Rejects with the cause, and changes nothing. */
  openFiles(files: File[]): Promise<void>;
  /** The top level as stored: straight alpha, top row first. */
  readImage(file: Blob): Promise<Picture>;
  /** Null brings ours back. */
  setTexture(slot: Slot, file: Blob | null): Promise<void>;
  /** What was last opened. */
  getModel(): Model | null;
}
