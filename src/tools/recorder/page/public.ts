// The types of window.blendLabRecorder, which the package ships. Its names are public: add to them, and rename none.
import type { Recording } from "../recording/format";

export type { Recording };

export interface BlendLabRecorder {
  /**
   * Records the canvas's next frame. x and y are CSS pixels from its top left. The default is the largest canvas that draws.
   * With `trials`, it also tries fixes on the page, and puts everything back.
   */
  record(at: { x: number; y: number; canvas?: HTMLCanvasElement; trials?: boolean }): Promise<Recording>;
  /** Looks over the whole frame. One recording for each distinct fault, at a pixel that shows it. */
  scan(options?: { canvas?: HTMLCanvasElement }): Promise<Recording[]>;
  /**
   * Takes a click, holds the next frame, and opens the lab on it in a window. Where that fails, it saves the file.
   * `lab` is the lab's address. The default is the folder that served this script.
   */
  inspect(lab?: string): void;
  /** Lets the person click a pixel, records, and saves the file. */
  pick(): void;
}

declare global {
  interface Window {
    blendLabRecorder: BlendLabRecorder;
  }
}
