// Ten figures in one page.
import AxeBuilder from "@axe-core/playwright";
import { launchOptions } from "../../scripts/browser.js";
import { openHost } from "../support/host";
import { calls, control, countCalls, expect, nextFrames, test } from "../support/lab";

// As few contexts as a phone allows.
const options = launchOptions("llvmpipe");
test.use({
  launchOptions: { ...options, args: [...options.args, "--max-active-webgl-contexts=8"] },
  viewport: { width: 760, height: 600 },
  deviceScaleFactor: 0.5,
  hasTouch: true,
});

const tenFigures = (baseURL) =>
  Array.from({ length: 10 }, (_, index) => {
    const extra = ["scene=book", "experiment=linear-exp&inspect=0.3,0.6"][index % 2];
    const src = `${baseURL}?embed&${extra}&controls=fog.start,mode&caption=Figure+${index + 1}`;
    return `<iframe title="Figure ${index + 1}" src="${src}" width="720" height="420"></iframe>`;
  });
const drawsOf = async (figure) => (await calls(figure)).drawElements ?? 0;

test("ten figures draw only in view, and leave the host's scrolling, focus and history alone", async ({
  page,
  baseURL,
}) => {
  await countCalls(page);
  const figures = await openHost(page, tenFigures(baseURL));
  for (const figure of figures) await figure.evaluate(() => window.blendLab.ready);
  const state = () => page.evaluate(() => [scrollY, history.length, document.activeElement.tagName]);
  const [, entries] = await state();
  expect(await state()).toEqual([0, entries, "BODY"]);
  expect(await Promise.all(figures.slice(1).map(drawsOf))).toEqual(Array(9).fill(0));

  const camera = () => figures[0].evaluate(() => window.blendLab.getSettings().camera);
  const before = await camera();
  await page.mouse.move(300, 250);
  await page.mouse.wheel(0, 60);
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(20);
  const scrolled = await page.evaluate(() => scrollY);
  const session = await page.context().newCDPSession(page);
  for (const [type, y] of [
    ["touchStart", 250],
    ["touchMove", 220],
    ["touchMove", 190],
    ["touchMove", 160],
    ["touchEnd"],
  ]) {
    await session.send("Input.dispatchTouchEvent", { type, touchPoints: y ? [{ x: 300, y }] : [] });
    await nextFrames(page);
  }
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(scrolled + 40);
  expect(await camera()).toEqual(before);

  const address = figures[0].url();
  await control(figures[0], "fog.start").getByRole("textbox").fill("50");
  for (const [index, figure] of figures.entries()) {
    const drawn = await drawsOf(figure);
    await page.locator("iframe").nth(index).scrollIntoViewIfNeeded();
    await expect.poll(() => drawsOf(figure), `figure ${index + 1}`).toBeGreaterThan(drawn);
    await expect(figure.getByRole("alert")).toHaveCount(0);
  }
  await expect(figures[9].locator("#dock")).toContainText("in A");
  const resting = await Promise.all(figures.slice(0, 8).map(drawsOf));
  await nextFrames(figures[9], 20);
  expect(await Promise.all(figures.slice(0, 8).map(drawsOf))).toEqual(resting);
  expect([figures[0].url(), (await state())[1]]).toEqual([address, entries]);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
});

test("axe finds nothing in a figure that stands alone", async ({ open, page }) => {
  await open(
    "embed=1&paused=1&experiment=fog&controls=fog.color,blend.writeMask&caption=Fog&inspect=0.5,0.5",
  );
  await expect(page.locator("#dock")).toContainText("Pixel");
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
});
