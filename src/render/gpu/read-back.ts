import type { Picture } from "../../model/pipeline/frame";
import type { Gpu } from "./gpu";
import { KNOWN_SIDE, checkKnownColor } from "./known-color";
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

const trusted = new WeakSet<Gpu>();

/** A failure is not remembered, as the user can allow reading. */
export function checkReadBack(gpu: Gpu): void {
  if (trusted.has(gpu)) return;
  gpu.bind(gpu.targets.color("known colour", { width: KNOWN_SIDE, height: KNOWN_SIDE }));
  checkKnownColor(gpu.gl);
  trusted.add(gpu);
}
