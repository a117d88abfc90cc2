// The recorder on real engines. `npm run engines:install` fetches them.
import { launchOptions } from "../../scripts/browser.js";
import { expect } from "../support/lab";
import { AT, checkHold, recordScene, test } from "../support/recorder";

test.use({ viewport: { width: 120, height: 80 } });

const ids = ({ warnings }) => warnings.map(({ id }) => id);

const THREE_FAULTS = [
  "additive-under-mix",
  "depth-write-hides",
  "blended-before-opaque",
  "backdrop-shows-through",
  "color-above-alpha",
  "draw-invisible",
];
const THREE_SCENES = [
  ...THREE_FAULTS.map((fault) => ({ fault })),
  ...["bloom", "fxaa", "transmission", "reflection", "shadows"].map((addOn, index) => ({
    fault: THREE_FAULTS[index % 2],
    addOn,
  })),
];

for (const scene of THREE_SCENES)
  test(`three.js: ${Object.values(scene).join(", with ")}, and the fix as it is printed`, async ({
    page,
    pages,
  }) => {
    await page.goto(`${pages}/threejs`);
    const faulty = await recordScene(page, scene);
    expect(ids(faulty)).toEqual([scene.fault]);
    const [{ draw, cure }] = faulty.warnings;
    const { draws, shaders } = faulty.recording;
    expect(shaders[draws[draw].shader]).toEqual({ name: "MeshBasicMaterial", engine: "threejs" });
    expect(draws[draw].object).toMatchObject({ name: "faulty", type: "Mesh", path: ["Scene", "faulty"] });
    await checkHold(page, faulty.recording);
    expect(ids(await recordScene(page, { ...scene, cure: cure.code }))).toEqual([]);
  });

for (const scene of [{ build: "webgl", timed: true }, { build: "nodes" }, { build: "r160" }])
  test(`three.js: each kind of object is named, ${JSON.stringify(scene)}`, async ({ page, pages }) => {
    await page.goto(`${pages}/three-objects`);
    const { recording } = await recordScene(page, scene);
    const onPixel = recording.draws.filter(({ object }) => object?.path?.includes("things"));
    expect(
      onPixel.map(({ object, missed, pixel, primitives }) => [
        object.path.at(-1),
        object.material,
        primitives.count,
        missed ?? pixel.source.length,
      ]),
    ).toEqual([
      ["crowd", "cloth", 6, 4],
      ["box", "face 4", 2, 4],
      ["leaf", "cut-out", 2, "discarded"],
      ["back", "inside", 2, "culled"],
      ["Sprite[4]", "", 2, 4],
    ]);
    await checkHold(page, recording);
    const afterRender = await page.evaluate(() =>
      String(window.shown.THREE.Object3D.prototype.onAfterRender),
    );
    expect(afterRender, "three.js's own method is back").toMatch(/^onAfterRender/);
  });

const SCENES = {
  babylon: [
    { fault: "additive-under-mix" },
    { fault: "additive-under-mix", webgl: 1 },
    { fault: "additive-under-mix", post: true },
    { fault: "depth-write-hides" },
  ],
  playcanvas: [
    { fault: "additive-under-mix" },
    { fault: "additive-under-mix", post: true },
    { fault: "depth-write-hides" },
  ],
  pixi: [
    { fault: "color-above-alpha" },
    { fault: "color-above-alpha", webgl: 1 },
    { fault: "backdrop-shows-through", also: ["alpha-ignored"] },
    { fault: "backdrop-shows-through", post: true },
  ],
};

for (const [engine, scenes] of Object.entries(SCENES))
  for (const scene of scenes)
    test(`${engine}: ${JSON.stringify(scene)}, and cured`, async ({ page, pages }) => {
      for (const cured of [false, true]) {
        await page.goto(`${pages}/${engine}`);
        const recorded = await recordScene(page, { ...scene, cured });
        expect(ids(recorded)).toEqual(cured ? [] : [...(scene.also ?? []), scene.fault]);
        if (!cured) await checkHold(page, recorded.recording);
      }
    });

test("a canvas that WebGPU draws is refused", async ({ playwright, pages }) => {
  const options = launchOptions("swiftshader");
  const args = [...options.args, "--enable-unsafe-webgpu", "--use-webgpu-adapter=swiftshader"];
  const browser = await playwright.chromium.launch({ ...options, args });
  try {
    const page = await browser.newPage();
    await page.goto(`${pages}/script`);
    await page.addScriptTag({ path: "dist/recorder.js" });
    const recorded = page.evaluate(async (at) => {
      const context = document.body.appendChild(document.createElement("canvas")).getContext("webgpu");
      const device = await (await navigator.gpu.requestAdapter()).requestDevice();
      context.configure({ device, format: navigator.gpu.getPreferredCanvasFormat() });
      setInterval(() => context.getCurrentTexture(), 16);
      return window.blendLabRecorder.record(at);
    }, AT);
    await expect(recorded).rejects.toThrow("uses WebGPU");
  } finally {
    await browser.close();
  }
});
