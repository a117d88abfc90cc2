// The canvas as the page shows it.
import { type Rgb, rgbOf } from "../../../../model/math";
import { RECORDING_LIMITS, type Recording } from "../../recording/format";
import { TOLERANCE } from "../../recording/measures";
import { parentOf } from "../canvases";
import type { Gl, Point } from "../gl/state";

/** Browsers that resist fingerprinting add noise of a level or two to what a canvas gives back. */
const NOISE = 2;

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
    return this.shareDiffering(other) === 0;
  }

  /** Of all channels of all pixels. */
  shareDiffering(other: Snapshot): number {
    const [mine, theirs] = [this.bytes(), other.bytes()];
    let differing = 0;
    for (let index = 0; index < mine.length; index++)
      if (Math.abs(mine[index] - theirs[index]) > NOISE) differing++;
    return differing / mine.length;
  }

  /** The point is in the canvas's own pixels, from its top left. */
  differsAt(other: Snapshot, [x, y]: Point): boolean {
    const scale = this.context.canvas.width / this.rest.width;
    const [mine, theirs] = [this, other].map(
      ({ context }) => context.getImageData(x * scale, y * scale, 1, 1).data,
    );
    return mine.some((value, channel) => Math.abs(value - theirs[channel]) > NOISE);
  }

  /** FNV-1a over whole pixels, with a shift so that the blue byte reaches the low bits. */
  hash(): number {
    let hash = 0x811c9dc5;
    for (const pixel of new Uint32Array(this.bytes().buffer))
      hash = Math.imul(hash ^ pixel ^ (hash >>> 15), 0x1000193);
    return hash;
  }

  /** The first colour that differs from the one at `at`, in each of four directions. */
  beside([x, y]: Point): Rgb[] {
    const { context } = this;
    const { width, height } = context.canvas;
    const [column, row] = [x, y].map((place) => Math.floor((place * width) / this.rest.width));
    const [across, down] = [
      context.getImageData(0, row, width, 1),
      context.getImageData(column, 0, 1, height),
    ];
    const walk = ({ data }: ImageData, from: number, step: number): Rgb[] => {
      const colorAt = (place: number): Rgb => rgbOf((channel) => data[4 * place + channel] / 255);
      const own = colorAt(from);
      // Two pixels on, an antialiased edge has ended.
      for (let place = from; data[4 * (place + 2 * step)] !== undefined; place += step)
        if (colorAt(place).some((value, channel) => Math.abs(value - own[channel]) > TOLERANCE))
          return [colorAt(place + 2 * step)];
      return [];
    };
    return [
      walk(down, row, -1),
      walk(across, column, -1),
      walk(across, column, 1),
      walk(down, row, 1),
    ].flat();
  }

  bitmap(): Promise<ImageBitmap> {
    return createImageBitmap(this.context.canvas);
  }

  encode(withPicture: boolean): Pick<Recording["canvas"], "width" | "height" | "backdrop" | "picture"> {
    return { ...this.rest, picture: withPicture ? (this.picture ??= this.context.canvas.toDataURL()) : "" };
  }

  private bytes(): Uint8ClampedArray {
    const { context } = this;
    return context.getImageData(0, 0, context.canvas.width, context.canvas.height).data;
  }
}
