import { calls, countCalls, expect, test } from "../support/lab";

test.use({ viewport: { width: 900, height: 600 }, deviceScaleFactor: 0.05 });

test("10,000 frames make no GL object, compile nothing, and leave the heap as it was", async ({
  open,
  page,
}) => {
  await countCalls(page);
  // Frames on demand, each one wave step long.
  await page.addInitScript(() => {
    const waiting = [];
    let now = 0;
    window.requestAnimationFrame = (callback) => waiting.push(callback);
    window.runFrames = async (count) => {
      const gl = document.querySelector("canvas").getContext("webgl2");
      for (let frame = 0; frame < count; frame++) {
        now += 30;
        for (const callback of waiting.splice(0)) callback(now);
        if (frame % 50) continue;
        gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
        await new Promise((resolve) => setTimeout(resolve));
      }
    };
  });
  await open("scene=book&adaptive=0");
  const session = await page.context().newCDPSession(page);
  const after = async (frames) => {
    await page.evaluate((count) => window.runFrames(count), frames);
    await session.send("HeapProfiler.collectGarbage");
    const { usedSize, backingStorageSize } = await session.send("Runtime.getHeapUsage");
    const { drawElements, ...objects } = await calls(page);
    return { bytes: usedSize + backingStorageSize, drawElements, objects };
  };
  // The first frames are the compiler's, whose code lives on the heap too.
  const [warm, later] = [await after(2000), await after(10_000)];
  console.log(`The heap went from ${warm.bytes} to ${later.bytes} bytes.`);
  expect(later.drawElements - warm.drawElements).toBe(30_000);
  expect(later.objects).toEqual(warm.objects);
  // Less than the smallest object that a frame could leak.
  expect((later.bytes - warm.bytes) / 10_000).toBeLessThan(12);
});
