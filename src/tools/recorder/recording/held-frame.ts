// What can be done with a held frame, in the page itself or through messages from the lab.
import type { StateChange } from "../../diagnosis/changes/gl-change";
import type { ThreeChange } from "../../diagnosis/changes/three-change";
import type { Outline, Recording } from "./format";

/** A change to draws of the latest recording. One of three.js's is made on the first draw's object. */
export type DrawChange = { draws: number[] } & ({ three: ThreeChange } | { state: StateChange });

export type WhenToMeasure = "never" | "if-changed" | "always";

/** The frame as drawn with a change. */
export interface ChangedFrame {
  picture: ImageBitmap;
  /** Equal for equal pictures. */
  hash: number;
  changesPixel: boolean;
  /** The pixel's history, if it was measured. It has no picture. */
  recording?: Recording;
  /** How many objects of the scene have the material. */
  sharedBy?: number;
}

/** Each of these puts everything back before it returns, but for `keep`. */
export interface HeldFrameCalls {
  attempt(change: DrawChange, measure: WhenToMeasure): ChangedFrame;
  /** Leaves a change of three.js's on the page. */
  keep(change: DrawChange): void;
  /** Another pixel's history, with no picture and no outlines. */
  probe(x: number, y: number): Recording;
  /** Coarse outlines of these draws. Null where a draw's target does not map onto the canvas. */
  outline(draws: number[]): (Outline | null)[];
}

export type HeldFrame = {
  [Name in keyof HeldFrameCalls]: (
    ...args: Parameters<HeldFrameCalls[Name]>
  ) => Promise<ReturnType<HeldFrameCalls[Name]>>;
};
