// A recording in the lab.
import { readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { DESKTOP, dropFile, expect, openTool, press } from "./support/lab";
import { LANTERN, framesDrawn, startOnLanterns } from "./support/lanterns";
import { test } from "./support/recorder";

const FIXTURE = readFileSync("e2e/fixtures/version-1/recording.json", "utf8");
const edited = (edit) => {
  const recording = JSON.parse(FIXTURE);
  edit(recording);
  return JSON.stringify(recording);
};
const openText = (page, text) =>
  page.evaluate((given) => window.blendLab.openFiles([new File([given], "mine.json")]), text);
const warningIds = (page) => page.evaluate(() => window.blendLab.diagnose().map(({ id }) => id));

test.use(DESKTOP);

test("a recording shows its picture, findings, history and states, until a reset", async ({ page, open }) => {
  const lab = await open();
  const settings = await lab.get();
  const markup = "<img src=x onerror=alert(1)>";
  await openText(
    page,
    edited(({ shaders }) => (shaders.at(-1).name = markup)),
  );
  const dock = page.locator("#dock");
  await expect(page.getByRole("img", { name: /recorded picture/ })).toBeVisible();
  await expect(dock.locator(".finding")).toContainText("#define fogColor vec3(0.0)");
  await expect(dock.locator("details[open]")).toContainText([markup]);
  await expect(dock.locator("details[open]")).toContainText(["× SRC_ALPHA"]);
  await expect(dock.locator("img")).toHaveCount(0);
  expect(await lab.get()).toEqual(settings);

  await expect(openText(page, FIXTURE.slice(0, -9))).rejects.toThrow("cut short");
  const broken = edited(({ canvas }) => (canvas.picture = canvas.picture.slice(0, 70)));
  await expect(openText(page, broken)).rejects.toThrow("picture");
  expect(await warningIds(page)).toEqual(["additive-under-mix"]);

  await dock.getByRole("button", { name: /SRC_ALPHA, ONE · no depth write/ }).click();
  await expect(page.locator("#recorded")).toHaveCount(0);
  expect(await lab.get()).toMatchObject({
    blend: { dst: "one" },
    depthWrite: false,
    fog: { formula: "smoothstep" },
  });
  expect(await warningIds(page)).toEqual(["additive-under-mix"]);

  await page.evaluate(() => window.blendLab.reset());
  expect(await warningIds(page)).toEqual([]);
  await expect(dock).toContainText("bookmarks bar");
});

test("a sum that several fragments keep from closing says so @slow", async ({ page, open }) => {
  await open();
  const doubled = edited(({ draws }) =>
    Object.assign(draws.findLast(({ pixel }) => pixel).pixel, { fragments: 2, after: [1, 1, 1, 1] }),
  );
  await openText(page, doubled);
  await expect(page.locator("#dock")).toContainText("The sum does not close: the draw has 2 fragments");
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
});

test("by mouse, from the bookmarklet on a moving page to a named, outlined object and a second pixel @slow", async ({
  page,
  open,
  browser,
  pages,
}) => {
  const theirs = await startOnLanterns({ page, open, browser, pages });
  const requests = [];
  theirs.on("request", (request) => requests.push(request.url()));
  const [lab] = await Promise.all([theirs.waitForEvent("popup"), theirs.mouse.click(...LANTERN)]);
  await lab.setViewportSize({ width: 1180, height: 760 });
  const dock = lab.locator("#dock");
  await expect(dock.locator(".finding")).toContainText("The object is “lantern”");
  await expect(dock).toContainText("Pixel 430, 165");
  const held = await framesDrawn(theirs);
  const lantern = dock.locator("details", { hasText: /\d\. lantern/ });
  for (const fact of [
    "Scene › lantern",
    "“glow”, SpriteMaterial",
    "2 triangles, back faces culled",
    /lanterns\.js:\d+/,
  ])
    await expect(lantern).toContainText(fact);
  await expect(lantern.getByRole("img", { name: "Texture map" })).toBeVisible();

  const isOutlined = (...at) =>
    lab.locator("#recorded .outline").evaluate((canvas, [x, y]) => {
      const scale = canvas.width / 600;
      return canvas.getContext("2d").getImageData(x * scale, y * scale, 1, 1).data[3] > 0;
    }, at);
  await lantern.locator("summary").hover();
  expect([await isOutlined(...LANTERN), await isOutlined(300, 380)]).toEqual([true, false]);

  const box = await lab.locator("#recorded .frame").boundingBox();
  await lab.mouse.click(box.x + (box.width * 300.5) / 600, box.y + (box.height * 380.5) / 400);
  await expect(dock).toContainText("Pixel 300, 380");
  await lab.keyboard.press("ArrowRight");
  await lab.keyboard.press("ArrowRight");
  await expect(dock).toContainText("Pixel 302, 380");
  await dock.locator("summary", { hasText: "ground" }).hover();
  expect([await isOutlined(...LANTERN), await isOutlined(300, 380)]).toEqual([false, true]);
  expect((await new AxeBuilder({ page: lab }).analyze()).violations).toEqual([]);
  expect(await framesDrawn(theirs)).toBe(held);

  const [download] = await Promise.all([lab.waitForEvent("download"), press(lab, "Save the recording")]);
  const saved = readFileSync(await download.path(), "utf8");
  expect(JSON.parse(saved).draws.find(({ pixel }) => pixel)).toMatchObject({
    object: { name: "ground" },
    outline: { width: 512 },
  });
  expect(saved).not.toMatch(/127\.0\.0\.1|"pixels"/);

  await press(lab, "Next frame");
  await expect.poll(() => framesDrawn(theirs)).toBe(held + 1);
  await press(lab, "Let it run");
  await expect.poll(() => framesDrawn(theirs)).toBeGreaterThan(held + 3);
  await press(lab, "Next frame");
  await expect(dock).toContainText("The page is held");
  const heldAgain = await framesDrawn(theirs);
  await lab.close();
  await expect.poll(() => framesDrawn(theirs)).toBeGreaterThan(heldAgain);
  await expect(theirs.locator("[popover]")).toHaveCount(0);
  expect(requests).toEqual([]);
  await theirs.context().close();
});

const NO_WINDOW = {
  "a blocked pop-up": (theirs) => theirs.addInitScript(() => (window.open = () => null)),
  "an opener policy": (theirs) =>
    theirs.route("**/lanterns", async (route) => {
      const response = await route.fetch();
      await route.fulfill({
        response,
        headers: { ...response.headers(), "Cross-Origin-Opener-Policy": "same-origin" },
      });
    }),
};
for (const [name, prepare] of Object.entries(NO_WINDOW))
  test(`with ${name}, the bookmarklet saves a file that the lab opens @slow`, async ({
    page,
    open,
    browser,
    pages,
  }) => {
    const theirs = await startOnLanterns({ page, open, browser, pages }, prepare);
    const [download] = await Promise.all([theirs.waitForEvent("download"), theirs.mouse.click(...LANTERN)]);
    await expect(theirs.getByRole("status")).toContainText("It holds a picture");
    const [file, saved] = [readFileSync(await download.path()), await framesDrawn(theirs)];
    await expect.poll(() => framesDrawn(theirs)).toBeGreaterThan(saved);
    await press(theirs, "Close");
    await expect(theirs.locator("[popover]")).toHaveCount(0);
    await theirs.context().close();

    await open();
    await dropFile(page, download.suggestedFilename(), file);
    await expect(page.locator("#dock .finding")).toContainText("The object is “lantern”");
    await expect(page.locator("#dock")).toContainText("Pixel 430, 165");
  });

test("the demo can be held from the lab, which listens to that window alone @slow", async ({
  page,
  open,
}) => {
  await open();
  await openTool(page, "recording");
  const [demo] = await Promise.all([page.waitForEvent("popup"), press(page, "Try it on the demo")]);
  await expect(demo.getByRole("status")).toContainText("Click the pixel");
  await page.close();
  const [lab] = await Promise.all([demo.waitForEvent("popup"), demo.mouse.click(640, 420)]);
  const dock = lab.locator("#dock");
  await expect(dock).toContainText("The page is held");
  await expect(dock.locator(".fragment.drawn").last()).toContainText("triangles");

  // Neither window takes a message that another sent, and a damaged recording is refused as a file is.
  await lab.evaluate(() => postMessage({ blendLab: "ended" }, "*"));
  await demo.evaluate(() => postMessage({ blendLab: "run" }, "*"));
  await lab.evaluate(() => window.opener.postMessage({ blendLab: "pixel", x: "1", y: -1 }, "*"));
  await lab.evaluate(() => {
    const data = { blendLab: "recording", recording: { version: 7 } };
    dispatchEvent(new MessageEvent("message", { source: window.opener, origin, data }));
  });
  await expect(lab.getByRole("alert")).toContainText("version is 7");
  await expect(dock).toContainText("The page is held");
  await demo.close();
  await expect(dock).toContainText("no longer connected");
});
