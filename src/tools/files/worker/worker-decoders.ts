// The worker's decoders. WebKit premultiplies every ImageBitmap, and some of its workers have no WebGL2.
// There an <img> on the page gives exact texels, but holds the page up, so PNG and JPEG have ways of their own.
import type { Decoders } from "../images/image";
import { decodeTrueColorPng, writePng } from "../images/png";
import { type Kind, kindOf } from "../drop/kinds";
import { InputError } from "../../../model/errors";
import type { Bitmap } from "../../../model/pipeline/frame";
import { GpuDecoder, SAFE_SIDE } from "./gpu-decoder";
import type { DecodeRequest, Outcome } from "./messages";

const here = new GpuDecoder(
  (side) => new OffscreenCanvas(side, side),
  (file) => createImageBitmap(file, { premultiplyAlpha: "none", colorSpaceConversion: "none" }),
);

async function keepsColorUnderClear(): Promise<boolean> {
  const pixels = Uint8ClampedArray.of(200, 100, 50, 0);
  const decoded = await here.image(writePng({ width: 1, height: 1, pixels })).catch(() => null);
  return decoded?.pixels.join() === pixels.join();
}

let tested: Promise<boolean> | undefined;
const isExactHere = (): Promise<boolean> => (tested ??= keepsColorUnderClear());

/** A JPEG has no alpha for a 2D canvas to spoil. Null if the canvas fails, or scrambles what is read from it. */
async function decodeJpeg(file: Blob): Promise<Bitmap | null> {
  try {
    const image = await createImageBitmap(file);
    const { width, height } = image;
    const context = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true })!;
    const isScrambled = context.getImageData(0, 0, 8, 8).data.some((level) => level > 0);
    context.drawImage(image, 0, 0);
    image.close();
    return isScrambled ? null : { width, height, pixels: context.getImageData(0, 0, width, height).data };
  } catch {
    return null;
  }
}

const OWN_DECODERS: Partial<Record<Kind, typeof decodeJpeg>> = { PNG: decodeTrueColorPng, JPEG: decodeJpeg };

function askPage<Result>(decoder: keyof Decoders, ...args: unknown[]): Promise<Result> {
  const { port1, port2 } = new MessageChannel();
  postMessage({ decoder, args } satisfies DecodeRequest, { transfer: [port2] });
  return new Promise<Result>((resolve, reject) => {
    port1.onmessage = ({ data }: MessageEvent<Outcome>) =>
      "result" in data ? resolve(data.result as Result) : reject(new InputError(data.failure));
  }).finally(() => port1.close());
}

export const DECODERS: Decoders = {
  async image(file) {
    if (await isExactHere()) return here.image(file);
    const decoded = await OWN_DECODERS[await kindOf(file)]?.(file);
    return decoded ?? askPage<Bitmap>("image", file);
  },
  // A copy of the blocks, or the message would hold the whole file that they lie in.
  bc7: async (blocks, size) =>
    (await isExactHere()) ? here.bc7(blocks, size) : askPage("bc7", blocks.slice(), size),
  async checkFits({ width, height }) {
    if (Math.max(width, height) <= SAFE_SIDE) return;
    const size = { width, height };
    await ((await isExactHere()) ? here.checkFits(size) : askPage("checkFits", size));
  },
};
