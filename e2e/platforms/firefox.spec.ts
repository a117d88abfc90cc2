// Playwright cannot drive a stock Firefox, so Puppeteer does. WebGL there needs a display: run under xvfb-run.
import { launch } from "puppeteer-core";
import { findOnPath } from "../../scripts/browser.js";
import { drive, expect, test } from "../support/lab";
import { bytes, gap, pixel } from "../support/pictures";
import { BOOK, CARD_FILES, bookMisses, cardMisses, readJson } from "../support/references";

let browser;
let firefox;

test.beforeAll(async () => {
  const executablePath = process.env.BLEND_LAB_FIREFOX ?? findOnPath("firefox-esr", "firefox");
  if (!executablePath) throw new Error("Firefox is not on the PATH. Install it, or set BLEND_LAB_FIREFOX.");
  browser = await launch({
    browser: "firefox",
    executablePath,
    headless: false,
    extraPrefsFirefox: { "webgl.force-enabled": true },
  });
  firefox = drive(await browser.newPage());
  await firefox.page.goto(`${test.info().project.use.baseURL}?paused=1`);
  await firefox.page.evaluate(() => window.blendLab.ready);
});
test.afterAll(() => browser?.close());

test("Firefox matches the book's frames", async () => {
  for (const frame of BOOK.frames) expect(await bookMisses(firefox, frame), frame.name).toEqual([]);
});

test("Firefox passes every card", async () => {
  const examples = CARD_FILES.flatMap(readJson);
  expect(examples.length).toBeGreaterThanOrEqual(110);
  for (const example of examples) expect(await cardMisses(firefox, example)).toEqual([]);
});

test("Firefox's inspector agrees with its captures", async () => {
  for (const order of ["back-to-front", "weighted", "peeled"]) {
    const picture = await firefox.picture({ scene: "panes", order, antialias: false });
    const { final, fragments } = await firefox.inspect(104, 60);
    expect(fragments.length).toBeGreaterThanOrEqual(4);
    expect(gap(pixel(picture, 104, 60), bytes(final)), order).toBeLessThanOrEqual(1);
  }
});
