import fc from "fast-check";
import { FIELDS, KEYS, nest } from "../../src/model/settings/settings";
import { sample, valueOf } from "../support/arbitraries";
import { DESKTOP, calls, countCalls, expect, test } from "../support/lab";

test.use({ ...DESKTOP, deviceScaleFactor: 0.05 });

const CHANGES = 2400;
/** Most frames need a new shader, and on a software renderer each takes a tenth of a second or so. */
const CHANGES_PER_FRAME = 60;

test("thousands of random changes bring no error, no NaN and no growth", async ({ open, page }) => {
  await countCalls(page);
  await open();
  // The clip planes stay on their own sides, so that every change is valid.
  const fields = {
    ...FIELDS,
    "camera.near": { ...FIELDS["camera.near"], min: 0.001, max: 19, slider: { min: 0.1, max: 19 } },
    "camera.far": { ...FIELDS["camera.far"], min: 20 },
  };
  const change = fc
    .constantFrom(...KEYS)
    .chain((key) =>
      fc.nat(4).chain((roll) => valueOf(fields[key], roll === 0).map((value) => nest({ [key]: value }))),
    );
  const patches = sample(change, CHANGES);

  const { faults, scenes, fragments } = await page.evaluate(
    async ([all, perFrame]) => {
      const gl = document.querySelector("canvas").getContext("webgl2");
      const found = { faults: [], scenes: new Set(), fragments: 0 };
      for (const [index, patch] of all.entries()) {
        window.blendLab.setSettings(patch);
        if (index % perFrame) continue;
        const shot = { width: 24, height: 16, time: index / 500, x: 12, y: 10 };
        await window.blendLab.capture(shot);
        const history = await window.blendLab.inspect(shot);
        history.fragments.push(...(await window.blendLab.inspect({ ...shot, x: 3, y: 15 })).fragments);
        await new Promise(requestAnimationFrame);
        const numbers = history.fragments.flatMap(({ lit, source, distance, fogFactor }) => [
          ...lit,
          ...source,
          distance,
          fogFactor,
        ]);
        const error = gl.getError();
        const text = document.body.innerHTML.match(/NaN|Infinity|id="failure".*/)?.[0];
        if (error || text || !numbers.every(Number.isFinite))
          found.faults.push({ error, text, link: window.blendLab.link() });
        found.scenes.add(window.blendLab.getSettings().scene);
        found.fragments += history.fragments.length;
      }
      return { ...found, scenes: found.scenes.size };
    },
    [patches, CHANGES_PER_FRAME],
  );
  expect(faults).toEqual([]);
  expect(scenes).toBe(Object.keys(FIELDS.scene.options).length);
  expect(fragments).toBeGreaterThan(50);

  const counts = await calls(page);
  const alive = (kind) => counts[`create${kind}`] - (counts[`delete${kind}`] ?? 0);
  expect(counts.createProgram).toBeGreaterThan(96);
  expect(alive("Program")).toBeLessThanOrEqual(96);
  expect(alive("Shader")).toBe(0);
  expect(alive("Texture")).toBeLessThanOrEqual(40);
  expect(alive("Framebuffer")).toBeLessThanOrEqual(25);
  expect(alive("Buffer")).toBeLessThanOrEqual(220);
});
