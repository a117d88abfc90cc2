// The canvas as the page shows it.
import { rgbOf } from "../../../../model/math";
import { RECORDING_LIMITS, type Recording } from "../../recording/format";
import { parentOf } from "../canvases";
import type { Gl } from "../gl/state";

/** It is laid on the page's background, since a PNG cannot hold colour above its alpha. */
export class Snapshot {
  private readonly context = document.createElement("canvas").getContext("2d", { willReadFrequently: true })!;
  private picture?: string;
  private readonly rest: Pick<Recording["canvas"], "width" | "height" | "backdrop">;

  constructor({ canvas, drawingBufferWidth: width, drawingBufferHeight: height }: Gl, element: Element) {
    const { context } = this;
    const scale = Math.min(RECORDING_LIMITS.pictureSide / Math.max(width, height), 1);
    const size = [width, height].map((side) => Math.max(Math.round(side * scale), 1)) as [number, number];
    [context.canvas.width, context.canvas.height] = size;
    const colors: string[] = [];
    for (let holder: Element | null = element; holder; holder = parentOf(holder))
      colors.unshift(getComputedStyle(holder).backgroundColor);
    for (const color of ["white", ...colors]) {
      context.fillStyle = color;
      context.fillRect(0, 0, ...size);
    }
    const { data } = context.getImageData(0, 0, 1, 1);
    this.rest = { width, height, backdrop: rgbOf((channel) => data[channel] / 255) };
    context.drawImage(canvas, 0, 0, ...size);
  }

  /** Whether the context's canvas still has this size. */
  fits({ drawingBufferWidth, drawingBufferHeight }: Gl): boolean {
    return drawingBufferWidth === this.rest.width && drawingBufferHeight === this.rest.height;
  }

  matches(other: Snapshot): boolean {
    const [mine, theirs] = [this, other].map(
      ({ context }) => context.getImageData(0, 0, context.canvas.width, context.canvas.height).data,
    );
    // Browsers that resist fingerprinting add noise of a level to what a canvas gives back.
    for (let index = 0; index < mine.length; index++)
      if (Math.abs(mine[index] - theirs[index]) > 2) return false;
    return true;
  }

  encode(): Pick<Recording["canvas"], "width" | "height" | "backdrop" | "picture"> {
    return { ...this.rest, picture: (this.picture ??= this.context.canvas.toDataURL()) };
  }
}
