// A capture that never makes the page wait for the GPU: not for its compiler, and not for its pixels.
import type { Frame, Picture, Size } from "../../model/pipeline/frame";
import { loadExtras } from "../extras";
import type { Renderer } from "../renderer";
import { checkReadBack, drawOffScreen, topRowFirst } from "./capture";

const POLL_MILLISECONDS = 8;

async function until(done: () => boolean): Promise<void> {
  while (!done()) await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
}

/** Resolves once the GPU has done all that it has been given so far. */
async function caughtUp(renderer: Renderer): Promise<void> {
  const fence = renderer.withGpu(({ gl }) => gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0));
  if (!fence) return;
  await until(() =>
    renderer.withGpu(
      ({ gl }) => gl.clientWaitSync(fence, gl.SYNC_FLUSH_COMMANDS_BIT, 0) !== gl.TIMEOUT_EXPIRED,
    ),
  );
  renderer.withGpu(({ gl }) => gl.deleteSync(fence));
}

export async function captureLater(
  renderer: Renderer,
  frame: Frame,
  { width, height }: Size,
): Promise<Picture> {
  await loadExtras();
  checkReadBack(renderer);
  await until(() => renderer.prepare(frame));
  await caughtUp(renderer);

  const data = new Uint8ClampedArray(4 * width * height);
  const buffer = renderer.withGpu((gpu) => {
    const { gl } = gpu;
    drawOffScreen(gpu, frame, { width, height });
    const pixels = gl.createBuffer();
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, pixels);
    gl.bufferData(gl.PIXEL_PACK_BUFFER, data.length, gl.STREAM_READ);
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, 0);
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, null);
    return pixels;
  });
  await caughtUp(renderer);

  renderer.withGpu(({ gl }) => {
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, buffer);
    gl.getBufferSubData(gl.PIXEL_PACK_BUFFER, 0, data);
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, null);
    gl.deleteBuffer(buffer);
  });
  return topRowFirst(data, { width, height });
}
