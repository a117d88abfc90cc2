import { DESKTOP, control, drag, expect, press, sceneOnScreen, test } from "./support/lab";
import { gap, pixel, shareDiffering } from "./support/pictures";

test.use(DESKTOP);

const pressedMode = (page) =>
  page.getByRole("group", { name: "Mode" }).getByRole("button", { pressed: true });

test("keys and buttons choose the mode, from any keyboard and after any control", async ({ open, page }) => {
  const lab = await open();
  await page.keyboard.press("1");
  expect(await lab.get()).toMatchObject({ textures: false, fog: { enabled: false } });
  await expect(pressedMode(page)).toHaveText("1 Lighting");
  await expect(page.getByRole("status")).toHaveText("Mode 1: lighting only");
  await page.keyboard.press("Numpad2");
  expect(await lab.get()).toMatchObject({ textures: true, fog: { enabled: false } });
  await press(page, "3 Fog");
  await expect(pressedMode(page)).toHaveText("3 Fog");

  // On AZERTY the key in the place of 1 types "&".
  const session = await page.context().newCDPSession(page);
  await session.send("Input.dispatchKeyEvent", { type: "keyDown", code: "Digit1", key: "&", text: "&" });
  await expect(pressedMode(page)).toHaveText("1 Lighting");
  await page.keyboard.press("Alt+2");
  await expect(pressedMode(page)).toHaveText("1 Lighting");

  await control(page, "fog.enabled").click();
  await expect(pressedMode(page)).toHaveCount(0);
  await page.keyboard.press("Space");
  expect(await lab.get()).toMatchObject({ paused: false, fog: { enabled: true } });
  await page.keyboard.press("Space");
  await control(page, "blend.src").locator("select").focus();
  await page.keyboard.press("3");
  await expect(pressedMode(page)).toHaveText("3 Fog");

  await control(page, "fog.start").getByRole("textbox").click();
  await page.keyboard.type("12");
  expect(await lab.get()).toMatchObject({ paused: true, textures: true, fog: { enabled: true, start: 12 } });
  await page.keyboard.press("Enter");
  await page.keyboard.press("?");
  await expect(page.locator("#dock")).toContainText("Reset the view");
});

test("the camera moves at the book's rates, and R puts it back", async ({ open, page }) => {
  const lab = await open("paused=1&scene=book");
  const camera = async () => (await lab.get()).camera;
  await drag(page, page.locator("canvas"), 40, -20);
  expect(await camera()).toMatchObject({ theta: 244, phi: 67 });
  await page.mouse.down({ button: "right" });
  await page.mouse.move(780, 290);
  await page.mouse.up({ button: "right" });
  expect((await camera()).radius).toBe(95);
  await page.mouse.wheel(0, -100_000);
  await expect.poll(async () => (await camera()).radius).toBe(20);
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("-");
  expect(await camera()).toMatchObject({ theta: 241, phi: 70, radius: 21.6 });
  await drag(page, page.locator("canvas"), 0, -350);
  expect((await camera()).phi).toBe(5.73);
  await page.keyboard.press("r");
  expect(await camera()).toMatchObject({ theta: 234, phi: 72, radius: 80 });
  await expect(page.locator("#dock")).toBeHidden();
});

test("the panel changes the picture, and says why a control cannot", async ({ open, page }) => {
  const lab = await open("paused=1&scene=book");
  const before = await sceneOnScreen(page);
  await drag(page, control(page, "fog.range").getByRole("slider"), -45);
  expect((await lab.get()).fog.range).toBeLessThan(60);
  await expect.poll(async () => shareDiffering(await sceneOnScreen(page), before, 10)).toBeGreaterThan(0.3);

  await control(page, "fog.color").getByRole("textbox").last().fill("#336699");
  await expect.poll(async () => gap(pixel(await sceneOnScreen(page), 10, 5), [51, 102, 153])).toBe(0);

  await control(page, "fog.enabled").click();
  await expect(control(page, "fog.density").getByRole("slider")).toBeDisabled();
  await control(page, "fog.density").hover();
  await expect(page.locator(".help")).toHaveText("No effect now. Fog is off.");
  await control(page, "fog.enabled").click();
  await control(page, "fog.density").getByRole("textbox").fill("0.1");
  await control(page, "fog.density").getByRole("slider").click();
  // The middle of a logarithmic slider from 0.0005 to 0.2.
  expect((await lab.get()).fog.density).toBeCloseTo(0.01, 3);

  await control(page, "preset").locator("select").selectOption("Multiply");
  await expect(page.getByRole("group", { name: "Blend equation" })).toContainText("C = Cs · 0 + Cd · Cs");
  await control(page, "blend.dst")
    .locator("select")
    .selectOption({ label: "INV_DEST_ALPHA · GL_ONE_MINUS_DST_ALPHA" });
  await press(page, "More blending");
  await control(page, "blend.writeMask").getByLabel("G").uncheck();
  expect((await lab.get()).blend).toMatchObject({ src: "zero", dst: "inv-dest-alpha", writeMask: "rba" });
  await expect(control(page, "preset")).toContainText("Custom");
});

test(
  "typing goes past the slider, and bad text is refused with nothing lost",
  { tag: "@slow" },
  async ({ open, page }) => {
    const lab = await open();
    const type = async (key, text) => {
      await control(page, key).getByRole("textbox").click();
      await page.keyboard.type(`${text}\n`);
    };
    await type("fog.range", "-900,5");
    expect((await lab.get()).fog.range).toBe(-900.5);
    await type("opacity", "17");
    await expect(page.getByRole("alert")).toContainText("Opacity must be a number from 0 to 1, not 17.");
    expect((await lab.get()).opacity).toBe(0.5);
    await expect(control(page, "opacity").getByRole("textbox")).toHaveValue("0.5");

    // Neither the refused text nor an abandoned one leaves a step to undo.
    await control(page, "fog.start").getByRole("textbox").click();
    await page.keyboard.type("77");
    await page.keyboard.press("Escape");
    await page.keyboard.press("ControlOrMeta+z");
    expect(await lab.get()).toMatchObject({ opacity: 0.5, fog: { start: 15, range: 175 } });
  },
);

test(
  "the panel's fields take values as they are copied from code",
  { tag: "@slow" },
  async ({ open, page }) => {
    const lab = await open();
    const type = async (key, text) => {
      await control(page, key).locator("input[type=text]").first().click();
      await page.keyboard.insertText(text);
      await page.keyboard.press("Enter");
    };
    await type("opacity", "25%");
    await type("fog.color", "XMFLOAT4(0.7f, 0.5f, 0.25f, 1.0f)");
    expect(await lab.get()).toMatchObject({ opacity: 0.25, fog: { color: [0.7, 0.5, 0.25] } });
    await type("fog.color", "rgb(100%, 20%, 0%)");
    await type("fog.color", "#12345678z");
    await expect(page.getByRole("alert")).toContainText("Colour must be a colour");
    expect((await lab.get()).fog.color).toEqual([1, 0.2, 0]);
    await expect(control(page, "fog.color").locator("input[type=text]")).toHaveValue("ff3300");
  },
);

test(
  "choosing device z converts the figures, so that there is still a picture",
  { tag: "@slow" },
  async ({ open, page }) => {
    const lab = await open();
    await press(page, "More fog");
    await control(page, "fog.distance").locator("select").selectOption("device");
    const { fog } = await lab.get();
    expect(fog.start + fog.range).toBeCloseTo(0.99573, 4);
    const factors = (await lab.inspect(80, 45)).fragments.map(({ fogFactor }) => fogFactor);
    expect(Math.max(...factors)).toBeGreaterThan(0.2);
    expect(Math.min(...factors)).toBeLessThan(0.8);
    // The slider runs 0..1, in steps fine enough for where perspective puts the scene.
    await control(page, "fog.start").getByRole("slider").press("ArrowRight");
    expect((await lab.get()).fog.start - fog.start).toBeCloseTo(0.0016, 3);
    await page.keyboard.press("ControlOrMeta+z");
    await control(page, "fog.distance").locator("select").selectOption("range");
    expect((await lab.get()).fog).toMatchObject({ start: 15, range: 175, density: 0.01 });
  },
);

test("undo and redo take a drag as one step", { tag: "@slow" }, async ({ open, page }) => {
  const lab = await open();
  const start = await lab.get();
  await drag(page, control(page, "opacity").getByRole("slider"), 30);
  const dragged = await lab.get();
  await drag(page, page.locator("canvas"), 60);
  await page.keyboard.press("ControlOrMeta+z");
  expect(await lab.get()).toEqual(dragged);
  await page.keyboard.press("ControlOrMeta+z");
  expect(await lab.get()).toEqual(start);
  await page.keyboard.press("ControlOrMeta+Shift+z");
  expect(await lab.get()).toEqual(dragged);
  expect(dragged.opacity).toBeGreaterThan(0.7);
});
