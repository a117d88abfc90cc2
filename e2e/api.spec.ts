import { SMALL, expect, test } from "./support/lab";
import { colorCount, pixel, shareDiffering } from "./support/pictures";

test("getSettings gives a copy, and reset every default", async ({ lab }) => {
  const [kept, restored] = await lab.page.evaluate(() => {
    const { blendLab } = window;
    blendLab.getSettings().fog.color[0] = 0;
    const color = blendLab.getSettings().fog.color;
    blendLab.setSettings({ scene: "embers", lights: 1 });
    blendLab.reset();
    return [color, blendLab.getSettings()];
  });
  expect(kept).toEqual([0.75, 0.75, 0.75]);
  expect(restored).toMatchObject({
    scene: "valley",
    lights: 3,
    paused: false,
    opacity: 0.5,
    fog: { start: 15, range: 175 },
    blend: { src: "src-alpha" },
  });
});

test("a bad value names its key and changes nothing", async ({ lab }) => {
  const before = await lab.get();
  await expect(lab.set({ opacity: 0.9, fog: { start: 3, density: -1 } })).rejects.toThrow(
    /fog\.density must be a number from 0/,
  );
  expect(await lab.get()).toEqual(before);
});

test("a picture depends on the settings and the shot alone", async ({ lab, open }) => {
  const late = { ...SMALL, time: 365 };
  const fresh = await (await open("paused=1&scene=book")).capture(late);
  await lab.use({ scene: "book" });
  for (const time of [9, 1, 200, 359]) await lab.capture({ width: 31, height: 17, time });
  expect((await lab.capture(late)).data.equals(fresh.data)).toBe(true);
  expect(shareDiffering(await lab.capture({ ...late, time: 365.5 }), fresh)).toBeGreaterThan(0.02);
});

test("a capture has its top row first and the target's own alpha", async ({ lab }) => {
  const picture = await lab.picture({ scene: "book" }, { ...SMALL, time: 0 });
  expect(pixel(picture, 0, 0)).toEqual([191, 191, 191, 255]);
  expect([127, 128]).toContain(pixel(picture, 20, 72)[3]);
});

test("absurd shots are refused with the limit", async ({ lab }) => {
  await expect(lab.capture({ ...SMALL, width: 1e6 })).rejects.toThrow(
    /width must be a whole number from 1 to 4096/,
  );
  await expect(lab.capture({ ...SMALL, height: 0 })).rejects.toThrow(/height must be/);
  await expect(lab.capture({ ...SMALL, time: 1e12 })).rejects.toThrow(
    /time must be a number from 0 to 1000000/,
  );
  await expect(lab.capture(null)).rejects.toThrow(/must be an object/);
  await expect(lab.inspect(160, 0)).rejects.toThrow(/x must be a whole number from 0 to 159/);
});

test("a capture works at 4K, and after a simulated day", async ({ lab }) => {
  await lab.use({ scene: "book", textures: false, lights: 0 });
  const colors = await lab.page.evaluate(async () => {
    const { data } = await window.blendLab.capture({ width: 3840, height: 2160, time: 0 });
    return [data.length, data[0], data.at(-2)];
  });
  expect(colors.slice(0, 2)).toEqual([4 * 3840 * 2160, 191]);
  expect(colors[2]).toBeGreaterThan(220);
  expect(colorCount(await lab.picture({ scene: "book" }, { ...SMALL, time: 86_400 }))).toBeGreaterThan(1000);
});

test("experimentFix gives an API's lines, or null, and refuses what it does not know", async ({
  lab: { page },
}) => {
  const fixOf = (...args) => page.evaluate(([id, api]) => window.blendLab.experimentFix(id, api), args);
  expect(await fixOf("alpha-ignored", "webgl")).toContain("gl.enable(gl.BLEND);");
  expect(await fixOf("w-z", "threejs")).toBeNull();
  await expect(fixOf("nothing", "webgl")).rejects.toThrow("an experiment's id");
  await expect(fixOf("w-z", "metal")).rejects.toThrow("one of d3d9");
});
