import { readFileSync, readdirSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { FIELDS, KEYS, nest } from "../src/model/settings/settings";
import { DESKTOP, calls, countCalls, expect, nextFrames, press, settled, test } from "./support/lab";

test.use({ ...DESKTOP, deviceScaleFactor: 0.2 });
test.beforeEach(({ page }) => countCalls(page));

const setHidden = (page, hidden) =>
  page.evaluate((value) => {
    Object.defineProperty(document, "hidden", { value, configurable: true });
    document.dispatchEvent(new Event("visibilitychange"));
  }, hidden);

/** Lets the test say how much time each animation frame takes. */
const controlTime = (page) =>
  page.addInitScript(() => {
    const request = requestAnimationFrame;
    let [last, now] = [0, 0];
    window.frameTime = 16;
    window.requestAnimationFrame = (callback) =>
      request((real) => {
        if (real !== last) [last, now] = [real, now + window.frameTime];
        callback(now);
      });
  });

test(
  "paused and untouched, or hidden, it draws nothing; an hour later it resumes where it was",
  { tag: "@slow" },
  async ({ open, page }) => {
    await controlTime(page);
    const lab = await open("paused=1&scene=book&adaptive=0");
    const expectNoCalls = async () => {
      await settled(page);
      await nextFrames(page, 3);
      const before = await calls(page);
      await nextFrames(page, 30);
      expect(await calls(page)).toEqual(before);
    };
    await expectNoCalls();
    await lab.set({ paused: false });
    await expect(page.locator("#frame-rate")).toHaveText(/^63 fps · 16.0 ms/);
    await setHidden(page, true);
    await expectNoCalls();

    await page.evaluate(() => (window.frameTime = 3_600_000));
    const { drawElements } = await calls(page);
    await setHidden(page, false);
    await nextFrames(page, 3);
    await lab.set({ paused: true });
    expect((await calls(page)).drawElements).toBeGreaterThan(drawElements);
    expect(
      Number(new URL(await page.evaluate(() => window.blendLab.link())).searchParams.get("time")),
    ).toBeLessThan(30);
  },
);

test("no slider compiles a shader, and a mode that was seen compiles none again", async ({ open, page }) => {
  const lab = await open("paused=1&scene=book&adaptive=0");
  const compiled = async () => (await settled(page), (await calls(page)).compileShader);
  const visitModes = async () => {
    for (const key of ["1", "2", "3"]) await page.keyboard.press(key).then(() => settled(page));
  };
  await visitModes();
  const before = await compiled();
  const sliders = KEYS.filter(
    (key) => FIELDS[key].kind === "number" && key !== "lights" && !/near|far|glow/.test(key),
  );
  for (const end of ["min", "max"]) {
    await lab.set(nest(Object.fromEntries(sliders.map((key) => [key, FIELDS[key].slider[end]]))));
    await settled(page);
  }
  await visitModes();
  expect(await compiled()).toBe(before);

  // Turning a glow on adds the sky's draw. Its strength is a uniform.
  await lab.use({ scene: "book", fog: { formula: "exp2", medium: "height", glow: 0.1 } });
  const withOtherFog = await compiled();
  expect(withOtherFog).toBeGreaterThan(before);
  await lab.set({ fog: { glow: 0.5 }, display: { exposure: 2 } });
  expect(await compiled()).toBe(withOtherFog);
});

test("a slow device drops antialiasing, then resolution, says so, and is whole again when paused or told", async ({
  open,
  page,
}) => {
  await controlTime(page);
  const lab = await open("scene=plain&mode=1");
  const still = await lab.capture();
  const [canvas, notice] = [page.locator("canvas"), page.locator("#reduced")];
  await page.evaluate(() => {
    window.said = new Set();
    new MutationObserver(() => window.said.add(document.querySelector("#reduced span").textContent)).observe(
      document.querySelector("#reduced"),
      { childList: true, subtree: true },
    );
    window.frameTime = 100;
  });
  await expect(canvas).toHaveAttribute("width", "128");
  expect(await page.evaluate(() => [...window.said])).toEqual([
    "Antialiasing is off for speed.",
    "Reduced to 75% size for speed.",
    "Reduced to 50% size for speed.",
  ]);
  expect(await lab.capture()).toEqual(still);

  await page.keyboard.press("Space");
  await expect(canvas).toHaveAttribute("width", "256");
  await expect(notice).toBeHidden();
  await page.keyboard.press("Space");
  await press(page, "Keep full quality");
  await expect(canvas).toHaveAttribute("width", "256");
  expect(await lab.get()).toMatchObject({ paused: false, adaptive: false });
});

test("the first load is within 120 kB of script and 250 kB in all, gzipped, and three.js is not shipped", async ({
  open,
  page,
}) => {
  const paths = [];
  page.on("request", (request) =>
    paths.push(`dist${new URL(request.url()).pathname.replace(/\/$/, "/index.html")}`),
  );
  await open();
  const weight = (files) => files.reduce((sum, path) => sum + gzipSync(readFileSync(path)).length, 0);
  expect(weight(paths.filter((path) => path.endsWith(".js")))).toBeLessThanOrEqual(120_000);
  expect(weight(paths)).toBeLessThanOrEqual(250_000);
  expect(
    readdirSync("dist/assets").filter((name) =>
      readFileSync(`dist/assets/${name}`, "utf8").includes("WebGLRenderer"),
    ),
  ).toEqual([]);
});

test("targets that recent frames did not use are freed", { tag: "@slow" }, async ({ open, page }) => {
  const lab = await open("paused=1&adaptive=0");
  const alive = async () => {
    const made = await calls(page);
    return ["Framebuffer", "Renderbuffer"].map(
      (kind) => made[`create${kind}`] - (made[`delete${kind}`] ?? 0),
    );
  };
  const atStart = await alive();
  for (const patch of [{ order: "peeled" }, { order: "weighted", target: { format: "rgba16f" } }]) {
    await lab.set(patch);
    await settled(page);
    await lab.inspect(20, 72);
  }
  expect((await alive())[0]).toBeGreaterThan(atStart[0]);
  await lab.use();
  await expect.poll(alive).toEqual(atStart);
});

test(
  "the sides of a running comparison keep their own textures, and upload none again",
  { tag: "@slow" },
  async ({ open, page }) => {
    await open(
      "scene=book&adaptive=0&compare=split&cutout.mipmaps=coverage&cutout.cutoff=0.3&a.cutout.cutoff=0.6",
    );
    const uploadsIn = (frames) =>
      page.evaluate(async (count) => {
        const gl = document.querySelector("canvas").getContext("webgl2");
        const seen = { texSubImage2D: 0, drawElements: 0 };
        for (const name of Object.keys(seen))
          gl[name] = (...args) => (seen[name]++, WebGL2RenderingContext.prototype[name].apply(gl, args));
        for (let frame = 0; frame < count; frame++) await new Promise(requestAnimationFrame);
        return seen;
      }, frames);
    await uploadsIn(3);
    const { texSubImage2D, drawElements } = await uploadsIn(5);
    expect(drawElements).toBeGreaterThanOrEqual(24);
    expect(texSubImage2D).toBe(0);
  },
);
