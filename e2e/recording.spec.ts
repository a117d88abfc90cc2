// A recording in the lab.
import { readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { DESKTOP, dropFile, expect, nextFrames, openTool, press } from "./support/lab";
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
  await expect(dock.locator(".finding")).toContainText("material.fog = false");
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

test("by mouse and with no network, from the bookmarklet to the finding @slow", async ({
  page,
  open,
  browser,
  pages,
}) => {
  await open();
  await openTool(page, "recording");
  const bookmarklet = await page.getByRole("link", { name: "Record a pixel" }).evaluate(({ href }) => href);

  const theirs = await browser.newPage({ viewport: { width: 600, height: 400 } });
  await theirs.goto(`${pages}/lanterns`);
  await nextFrames(theirs);
  await theirs.context().setOffline(true);
  const requests = [];
  theirs.on("request", (request) => requests.push(request.url()));
  // A test cannot reach the bookmarks bar. A link with the same address does the same.
  await theirs.evaluate((href) => {
    const link = Object.assign(document.createElement("a"), { href, textContent: "Bookmark" });
    link.style.cssText = "position: fixed; bottom: 0";
    document.body.append(link);
  }, bookmarklet);
  await theirs.getByRole("link").click();
  await expect(theirs.getByRole("status")).toContainText("Click the pixel");
  const [download] = await Promise.all([theirs.waitForEvent("download"), theirs.mouse.click(430, 165)]);
  await expect(theirs.getByRole("status")).toContainText("It holds a picture");
  const file = readFileSync(await download.path());
  await press(theirs, "Close");
  await expect(theirs.locator("[popover]")).toHaveCount(0);
  expect(requests).toEqual([]);
  await theirs.close();

  await dropFile(page, download.suggestedFilename(), file);
  await expect(page.locator("#dock .finding")).toContainText("Additive blending adds the fog colour");
  await expect(page.locator("#dock")).toContainText("Pixel 430, 165");
});
