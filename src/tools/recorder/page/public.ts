// The types of window.blendLabRecorder, which the package ships. Its names are public: add to them, and rename none.
import type { Recording } from "../recording/format";

export type { Recording };

export interface BlendLabRecorder {
  /** Records the canvas's next frame. x and y are CSS pixels from its top left. The default is the largest canvas that draws. */
  record(at: { x: number; y: number; canvas?: HTMLCanvasElement }): Promise<Recording>;
  /** Lets the person click a pixel, records, and saves the file. */
  pick(): void;
}

declare global {
  interface Window {
    blendLabRecorder: BlendLabRecorder;
  }
}
