// Decoding on the page, for a worker that cannot do it exactly.
import { GpuDecoder } from "./gpu-decoder";
import { el } from "../../../ui/dom";
import type { DecodeRequest } from "./messages";

export async function loadImage(file: Blob): Promise<HTMLImageElement> {
  const image = el("img", { src: URL.createObjectURL(file) });
  try {
    await image.decode();
    return image;
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

const pageDecoder = new GpuDecoder((side) => el("canvas", { width: side, height: side }), loadImage);

export const decodeOnPage = ({ decoder, args }: DecodeRequest): Promise<unknown> =>
  pageDecoder[decoder](...(args as [never, never]));
