import type { Picture } from "../../model/pipeline/frame";
import type { Gpu } from "./gpu";
import type { Target } from "./targets";

export function readPicture(gpu: Gpu, target: Target): Picture {
  const { gl } = gpu;
  const { width, height } = target;
  const data = new Uint8ClampedArray(4 * width * height);
  gpu.bind(target);
  gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, data);
  // WebGL's rows start at the bottom.
  const rowBytes = 4 * width;
  const spare = new Uint8ClampedArray(rowBytes);
  for (let top = 0, bottom = data.length - rowBytes; top < bottom; top += rowBytes, bottom -= rowBytes) {
    spare.set(data.subarray(top, top + rowBytes));
    data.copyWithin(top, bottom, bottom + rowBytes);
    data.set(spare, bottom);
  }
  return { width, height, data };
}

const KNOWN = [51, 102, 153, 255];
const trusted = new WeakSet<Gpu>();

/** Against fingerprinting, a browser may hand back noise. A failure is not remembered, as the user can allow it. */
export function checkReadBack(gpu: Gpu): void {
  if (trusted.has(gpu)) return;
  const target = gpu.targets.color("known colour", { width: 8, height: 8 });
  gpu.bind(target);
  gpu.clear([KNOWN[0] / 255, KNOWN[1] / 255, KNOWN[2] / 255, 1]);
  if (readPicture(gpu, target).data.some((value, at) => Math.abs(value - KNOWN[at % 4]) > 2)) {
    throw new Error(
      "This browser scrambles pixels that a page reads back, to resist fingerprinting. " +
        "Allow this site to read canvas data, from the icon in the address bar, and try again.",
    );
  }
  trusted.add(gpu);
}
