import { DESKTOP, control, drag, expect, nextFrames, press, sceneOnScreen, test } from "./support/lab";
import { colorCount, pixel, shareDiffering } from "./support/pictures";

test.use(DESKTOP);
const STAGE = { width: 320, height: 180, time: 0 };

test("a click explains a pixel, which follows the sliders and the arrow keys", async ({ open, page }) => {
  const lab = await open("paused=1&antialias=0");
  const dock = page.locator("#dock");
  const expectToExplain = async (x, y) => {
    await expect(dock).toContainText(`Pixel ${x}, ${y}`);
    await expect(dock).toContainText(`RGBA ${pixel(await lab.capture(STAGE), x, y).join(" ")}`);
  };
  await page.mouse.click(722, 622);
  await expectToExplain(180, 155);
  const water = (await lab.inspect(180, 155, STAGE)).fragments.at(-1);
  const row = dock.locator("details").last();
  for (const text of [
    "water",
    `f = ${water.fogFactor.toFixed(3)}`,
    "× INV_SRC_ALPHA",
    water.after[2].toFixed(3),
  ])
    await expect(row).toContainText(text);
  await expect(page.locator("#curve .dot")).toHaveCount(2);

  await page.keyboard.press("Shift+ArrowUp");
  await page.keyboard.press("ArrowRight");
  await expectToExplain(181, 145);
  await drag(page, control(page, "opacity").getByRole("slider"), 30);
  await expectToExplain(181, 145);

  // The keys still mean the marker and the clock after a second click.
  await page.mouse.click(602, 302);
  await page.keyboard.press("ArrowLeft");
  await expectToExplain(149, 75);
  await page.keyboard.press("Space");
  expect((await lab.get()).paused).toBe(false);
  await page.keyboard.press("Space");

  await page.keyboard.press("Escape");
  await expect(page.locator("#marker, #curve .dot")).toHaveCount(0);
});

test(
  "no box covers the marker's surroundings, nor the middle of the scene, at any width",
  { tag: "@slow" },
  async ({ open, page }) => {
    await open("paused=1&scene=book");
    await page.keyboard.press("i");
    for (const width of [900, 1024, 1280, 1920]) {
      await page.setViewportSize({ width, height: 720 });
      for (const [x, y] of [
        [102, 202],
        [386, 300],
        [width / 2, 400],
        [width - 320, 202],
        [width - 60, 660],
        [60, 660],
      ]) {
        // Dragged, since a click cannot reach under a box.
        await page.locator("#marker").hover();
        await page.mouse.down();
        await page.mouse.move(x, y);
        await page.mouse.up();
        await nextFrames(page);
        const covering = await page.evaluate(
          (spots) =>
            [...document.querySelectorAll("#dock, #panel, #curve")]
              .filter((box) => {
                const { left, right, top, bottom } = box.getBoundingClientRect();
                return (
                  box.checkVisibility({ visibilityProperty: true }) &&
                  spots.some(([x, y]) => Math.max(left - x, x - right, top - y, y - bottom) < 32)
                );
              })
              .map(({ id }) => id),
          [
            [x, y],
            [width / 2, 360],
          ],
        );
        expect(covering, `${x}, ${y} at ${width}`).toEqual([]);
        await expect(page.locator("#dock")).toBeInViewport({ ratio: 1 });
      }
    }
  },
);

test("the curve's handles move the start and the end", { tag: "@slow" }, async ({ open, page }) => {
  const lab = await open();
  await expect(page.locator("#curve")).toContainText("f = (190 − d) / 175");
  // The plot has 290 of the drawing's 340 for its 250 units.
  const fifty = ((await page.locator("#curve svg").boundingBox()).width * 58) / 340;
  await drag(page, page.getByRole("slider", { name: "Fog start" }), fifty);
  expect((await lab.get()).fog).toMatchObject({ start: 65, range: 125 });
  await drag(page, page.getByRole("slider", { name: "Fog end" }), -fifty);
  await page.keyboard.press("ArrowRight");
  expect((await lab.get()).fog).toMatchObject({ start: 65, range: 77 });
  await expect(page.locator("#curve")).toContainText("f = (142 − d) / 77");
  await lab.set({ fog: { formula: "exp", medium: "height" } });
  await expect(page.getByRole("slider", { name: "Fog end" })).toBeHidden();
  await expect(page.locator("#curve")).toContainText("altitude");
});

test(
  "A and B stand either side of a divider, or show their difference",
  { tag: "@slow" },
  async ({ open, page }) => {
    const lab = await open("paused=1&scene=book&adaptive=0");
    const a = await sceneOnScreen(page);
    await page.keyboard.press("2");
    await expect.poll(async () => shareDiffering(await sceneOnScreen(page), a)).toBeGreaterThan(0.5);
    const b = await sceneOnScreen(page);
    await page.keyboard.press("3");
    await press(page, "Compare");
    await press(page, "Pin these settings as A");
    await page.keyboard.press("2");
    await expect(page.locator(".differences tbody tr")).toHaveText([/^Fog.*onoff$/]);

    await drag(page, page.locator("#divider"), 128);
    await expect(page.locator("#divider")).toHaveAttribute("aria-valuenow", "60");
    await expect.poll(async () => shareDiffering(await sceneOnScreen(page), a, 0, [0, 0, 0.6, 1])).toBe(0);
    expect(shareDiffering(await sceneOnScreen(page), b, 0, [0.6, 0, 1, 1])).toBe(0);

    await press(page, "Difference");
    await expect.poll(async () => pixel(await sceneOnScreen(page), 2, 2)).toEqual([0, 0, 0, 255]);
    expect(colorCount(await sceneOnScreen(page))).toBeGreaterThan(100);
    await press(page, "Side by side");
    await page.mouse.click(500, 600);
    await expect(page.locator("#dock")).toContainText("in A");
    expect((await lab.get()).fog.enabled).toBe(false);
  },
);

test(
  "the draw list names objects and sort keys, and its slider builds the frame",
  { tag: "@slow" },
  async ({ open, page }) => {
    const lab = await open("paused=1&scene=book");
    await press(page, "Views");
    await expect(page.locator(".draws tbody tr")).toHaveText([
      "1wire cratecut out12–",
      "2terrainopaque4802–",
      "3waterblended5056280.0",
    ]);
    const slider = page.getByRole("slider", { name: "Draws made" });
    await slider.press("Home");
    expect(colorCount(await lab.capture())).toBe(1);
    await slider.press("ArrowRight");
    expect(new Set((await lab.inspect(111, 55)).fragments.map(({ object }) => object))).toEqual(
      new Set(["wire crate"]),
    );
    await slider.press("End");
    await press(page, "Overdraw");
    expect(await lab.get()).toMatchObject({ drawLimit: -1, view: "overdraw" });
    await press(page, "Show the whole picture");
    expect((await lab.get()).view).toBe("color");

    const tie = page.getByText("The order in which they were submitted decides");
    await expect(tie).toBeHidden();
    await lab.set({ scene: "chart" });
    await expect(tie).toBeVisible();
    await expect(page.locator(".draws tbody tr", { hasText: "tie" })).toHaveCount(8);
  },
);

test("a warning names the cause, and its fix works", async ({ open, page }) => {
  const lab = await open("paused=1&scene=embers&fog.apply=mix");
  await expect(page.locator('[data-id="additive-under-mix"]')).toContainText(
    "Fog is mixed in before blending",
  );
  await press(page, "Use blend-aware fog");
  await expect(page.locator(".note")).toHaveCount(0);
  expect((await lab.get()).fog.apply).toBe("blend-aware");
});

test("the gravest warning is shown, and the rest are folded", { tag: "@slow" }, async ({ open, page }) => {
  await open("paused=1&scene=book&blend.dst=one&fog.range=2000&blend.opAlpha=min");
  const shown = page.locator(".note:visible");
  await expect(shown).toHaveAttribute("data-id", "additive-under-mix");
  await page.getByText("2 more warnings").click();
  await expect(shown).toHaveCount(3);
});

test("R lines up two sides whose cameras have parted", { tag: "@slow" }, async ({ open, page }) => {
  await open("paused=1&scene=book&camera.phi=30&a.camera.theta=10");
  await page.keyboard.press("r");
  await expect(page).toHaveURL(/\?v=1&scene=book&paused=true&compare=split$/);
});
