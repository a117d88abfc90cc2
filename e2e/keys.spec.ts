// Keys 1 to 3 are the demo, so no control may keep them.
import { DESKTOP, expect, openTool, test } from "./support/lab";

test.use({ ...DESKTOP, viewport: { width: 1000, height: 600 } });

const CONTROLS =
  ":is(input:not([type=color], [type=file]), select, textarea, button, [role=slider]):enabled:visible";

/** Leaves each control as people do, and then wants a digit to choose its mode and to be typed nowhere. */
async function tryDigitsAfterEach(page, within, modeNow) {
  let presses = 0;
  // Mode 3 enables every control again.
  const withFog = async () => {
    await page.evaluate(() => document.activeElement.blur());
    await page.keyboard.press("3");
  };
  await withFog();
  for (const element of await page.locator(`${within} ${CONTROLS}`).all()) {
    const [name, isText, isLine] = await element.evaluate((each) => [
      each.closest("[data-key], .lil-controller")?.textContent.slice(0, 30) ?? each.outerHTML.slice(0, 80),
      each.matches("textarea, [type=text], [type=number]"),
      each.matches("input, #panel textarea"),
    ]);
    for (const leave of isText ? [...(isLine ? ["Enter"] : []), "Escape"] : [null]) {
      await element.focus();
      const text = isText && (await element.inputValue());
      if (leave) await page.keyboard.press(leave);
      const digit = 1 + (presses++ % 2);
      await page.keyboard.press(`${presses % 4 < 2 ? "Digit" : "Numpad"}${digit}`);
      expect(await modeNow(), `${name}, ${leave}`).toContain(String(digit));
      await withFog();
      if (isText) expect(await element.inputValue(), name).toBe(text);
    }
  }
  return presses;
}

test("keys 1 to 3 work after every control of both pages", { tag: "@slow" }, async ({ open, page }) => {
  // No picture is needed, and a software renderer would draw one for each key.
  await page.addInitScript(() => Object.defineProperty(document, "hidden", { value: true }));
  await open("paused=1&fog.formula=custom");
  await page
    .locator(".lil-closed > .lil-title")
    .evaluateAll((titles) => titles.map((title) => title.click()));
  const mode = () => page.locator("#bar [aria-pressed=true]").textContent();
  expect(await tryDigitsAfterEach(page, ":is(#bar, #tabs, #panel, #curve)", mode)).toBeGreaterThan(80);
  for (const tool of ["compare", "views", "paste", "files", "embed", "picture"]) {
    await openTool(page, tool);
    await tryDigitsAfterEach(page, ".dock-body", mode);
  }

  await page.setViewportSize({ width: 340, height: 400 });
  await page.goto("demo.html?paused=1");
  const shown = page.locator(".lil-display").first();
  const demoMode = async () => {
    await page.evaluate(() => new Promise(requestAnimationFrame));
    return shown.textContent();
  };
  expect(await tryDigitsAfterEach(page, ".lil-gui", demoMode)).toBeGreaterThan(12);
});

test("Enter in a colour or a formula opens nothing and keeps no key", async ({ open, page }) => {
  const lab = await open("paused=1&antialias=0&fog.formula=custom");
  await page.evaluate(() => addEventListener("click", ({ target }) => (window.pressed = target.type), true));
  await page.locator('[data-key="fog.color"] [type=text]').fill("8899aa");
  await page.keyboard.press("Enter");
  expect(await page.evaluate(() => window.pressed)).toBeUndefined();
  await page.locator("#panel textarea").fill("1 - d/200");
  await page.keyboard.press("Enter");
  await page.keyboard.press("1");
  expect(await lab.get()).toMatchObject({ textures: false, fog: { expression: "1 - d/200" } });
});
