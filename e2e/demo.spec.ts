import { PNG } from "pngjs";
import { launchOptions } from "../scripts/browser.js";
import { expect, nextFrames, test } from "./support/lab";
import { colorCount, meanColor, shareDiffering, shareWhere } from "./support/pictures";
import { BOOK, missesIn, worstCell } from "./support/references";

test.use({ viewport: { width: 800, height: 600 } });

/** Draws one frame on demand: a software renderer has no time for sixty a second. */
async function openDemo(page, { textures = true } = {}) {
  await page.addInitScript((textured) => {
    let waiting = [];
    window.requestAnimationFrame = (callback) => waiting.push(callback);
    window.drawFrame = (later) => {
      const due = waiting;
      waiting = [];
      for (const callback of due) callback(performance.now() + later);
      return document.querySelector("canvas").toDataURL();
    };
    // The original was also sampled with fog and without textures, which no key gives.
    const { prototype } = WebGL2RenderingContext;
    const locate = Reflect.get(prototype, "getUniformLocation");
    prototype.getUniformLocation = function (program, name) {
      return name === "u_textured" && !textured ? null : locate.call(this, program, name);
    };
  }, textures);
  await page.goto("demo.html?paused=1");
  return async (later = 0) => {
    const url = await page.evaluate((ms) => window.drawFrame(ms), later);
    return PNG.sync.read(Buffer.from(url.split(",")[1], "base64"));
  };
}

async function dragBy(page, dx, dy, button) {
  await page.mouse.move(50, 400);
  await page.mouse.down({ button });
  await page.mouse.move(50 + dx, 400 + dy);
  await page.mouse.up({ button });
}

test("the plain demo has the original's pixels, from where its mouse takes the camera", async ({ page }) => {
  const picture = await openDemo(page, { textures: false });
  let at = { theta: 234, phi: 72, radius: 80 };
  for (const frame of BOOK.frames) {
    const { camera } = frame;
    await dragBy(page, 4 * (camera.theta - at.theta), 4 * (camera.phi - at.phi), "left");
    await dragBy(page, 0, -10 * (camera.radius - at.radius), "right");
    at = camera;
    await page.keyboard.press(frame.fog ? "3" : "1");
    expect(missesIn(await picture(), frame), frame.name).toEqual([]);
  }
});

test("the plain demo starts in mode 3, and its keys and panel work", { tag: "@slow" }, async ({ page }) => {
  const picture = await openDemo(page);
  const start = await picture();
  expect(worstCell(start, 3)).toBeLessThanOrEqual(10);
  expect(shareDiffering(start, await picture(200))).toBe(0);
  await page.keyboard.press("2");
  expect(worstCell(await picture(), 2)).toBeLessThanOrEqual(10);
  await page.keyboard.press("3");

  const WATER = [0, 0.45, 0.15, 0.55];
  await page.getByLabel("Destination").selectOption("ONE", { force: true });
  expect(shareWhere(await picture(), start, ([now], [before]) => now > before + 20, WATER)).toBeGreaterThan(
    0.2,
  );
  await page.getByLabel("Destination").selectOption("ONE_MINUS_SRC_ALPHA", { force: true });

  await page.getByLabel("Density").fill("0.05");
  expect(meanColor(await picture())[0]).toBeGreaterThan(175);
  await page.getByLabel("Start").fill("16");
  expect(shareDiffering(start, await picture(), 2)).toBe(0);

  await page.getByLabel("Paused").uncheck({ force: true });
  expect(shareDiffering(start, await picture(1000), 0, WATER)).toBeGreaterThan(0.2);
});

test("keys 1 to 3 work from the numpad and after the panel, and a lost context says what to do", async ({
  page,
}) => {
  const drawFrame = await openDemo(page);
  await page.setViewportSize({ width: 400, height: 400 });
  await page.getByLabel("Destination").press("Numpad1");
  await drawFrame();
  await expect(page.getByLabel("Mode")).toHaveValue("1 Lighting");
  await page.getByLabel("Paused").press("2");
  await page.getByLabel("Start").press("3");
  await drawFrame();
  await expect(page.getByLabel("Mode")).toHaveValue("2 Textures");
  for (const key of ["Escape", "3"]) await page.keyboard.press(key);
  await drawFrame();
  await expect(page.getByLabel("Mode")).toHaveValue("3 Textures and fog");

  await page
    .locator("canvas")
    .evaluate((canvas) => canvas.getContext("webgl2").getExtension("WEBGL_lose_context").loseContext());
  await expect(page.locator("body")).toContainText("Reload the page");
});

test(
  "in a Chromium with no flags, a screenshot of each page shows its whole canvas",
  { tag: "@slow" },
  async ({ playwright, baseURL }) => {
    const browser = await playwright.chromium.launch({ ...launchOptions("swiftshader"), args: [] });
    try {
      for (const path of ["demo.html", "index.html"]) {
        const page = await browser.newPage({ viewport: { width: 1000, height: 700 } });
        await page.goto(`${baseURL}${path}?paused=1`);
        await page.evaluate(() => window.blendLab?.ready);
        await nextFrames(page);
        const shown = PNG.sync.read(await page.screenshot());
        // Where the browser wrongly takes the canvas to be covered, the page's plain background shows.
        await page.addStyleTag({ content: "* { opacity: 0.999 !important }" });
        const whole = PNG.sync.read(await page.screenshot());
        expect(colorCount(whole, [0, 0.5, 0.5, 0.7]), path).toBeGreaterThan(100);
        expect(shareDiffering(shown, whole, 16), path).toBeLessThan(0.02);
        await page.close();
      }
    } finally {
      await browser.close();
    }
  },
);

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 300 }, hasTouch: true });

  test("the plain demo starts with its panel closed", async ({ page }) => {
    await openDemo(page);
    await expect(page.getByRole("button", { name: "Blend demo" })).toHaveAttribute("aria-expanded", "false");
  });
});
