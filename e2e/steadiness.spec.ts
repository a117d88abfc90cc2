// Nothing moves, hides, is lost or stays on unseen, and the page says what is so.
import { readFileSync } from "node:fs";
import { DESKTOP, control, dropFile, expect, openTool, press, settled, test } from "./support/lab";
import { PHONE, swipeOn } from "./support/touch";

const overlap = (one, other) =>
  one.x < other.x + other.width &&
  other.x < one.x + one.width &&
  one.y < other.y + other.height &&
  other.y < one.y + one.height;

test.describe("on a phone", () => {
  test.use(PHONE);

  test("the bar, the panel's scroll position and the fog hold still", async ({ open, page }) => {
    const lab = await open();
    const undo = page.getByRole("button", { name: "Undo" });
    const place = await undo.boundingBox();
    await lab.set({ opacity: 0.3 });
    await undo.tap();
    expect(await undo.boundingBox()).toEqual(place);

    const { fog } = await lab.get();
    const scrolled = () => page.locator("#sheet").evaluate(({ scrollTop }) => scrollTop);
    await swipeOn(page.getByRole("slider", { name: "Fog end" }), 4, -80);
    expect((await lab.get()).fog).toEqual(fog);
    const before = await scrolled();
    expect(before).toBeGreaterThan(60);
    await page.touchscreen.tap(200, 250);
    await expect(page.locator("#dock")).toContainText("RGBA");
    await page.getByRole("button", { name: "Controls" }).tap();
    await expect.poll(scrolled).toBe(before);
    await swipeOn(page.getByRole("slider", { name: "Fog end" }), -60);
    expect((await lab.get()).fog.range).toBeLessThan(fog.range);
  });
});

test.describe("at a desk", () => {
  test.use({ ...DESKTOP, viewport: { width: 1280, height: 800 } });

  test("a warning moves off the marker, and stays in sight", async ({ open, page }) => {
    const lab = await open();
    await page.mouse.click(640, 720);
    await settled(page);
    await lab.set({ blend: { src: "one", dst: "one" } });
    const warning = page.locator("#notes .note").first();
    await expect(warning).toBeVisible();
    expect(overlap(await warning.boundingBox(), await page.locator("#marker").boundingBox())).toBe(false);
  });

  test("no box covers the posts on the horizon of a low window", async ({ open, page }) => {
    await page.setViewportSize({ width: 1366, height: 650 });
    await open("experiment=range-eye&paused=1&antialias=0");
    await expect(page.getByText("The red posts")).toBeInViewport();
    const posts = { x: 0, y: 245, width: 683, height: 100 };
    for (const box of await page.locator("#dock, .lesson, #curve").all())
      expect(overlap(await box.boundingBox(), posts)).toBe(false);
  });

  test("pasted code has the panel's room, and outlasts a README, a recording and a reset", async ({
    open,
    page,
  }) => {
    await open();
    await openTool(page, "paste");
    await expect(page.locator("#panel")).toBeHidden();
    const [box, code] = [page.getByRole("textbox", { name: "Your code" }), "glDepthMask(GL_FALSE);"];
    await box.fill(code);
    await dropFile(page, "README.md", "# Mist\n\nRemember to look at `depthWrite` on each material.\n");
    await expect(page.getByText("so it was not opened")).toBeVisible();
    await dropFile(page, "mine.json", readFileSync("e2e/fixtures/version-1/recording.json"));
    await expect(page.locator("#dock .finding")).toBeVisible();
    await openTool(page, "paste");
    await expect(box).toHaveValue(code);
    await press(page, "Reset");
    await expect(box).toHaveValue("");
    await press(page, "Undo");
    await expect(box).toHaveValue(code);
    await box.press("Space");
    await openTool(page, "recording");
    await expect(page.locator("#dock .finding")).toBeVisible();
  });

  test("a reset takes away a caption, a field's error and a folder's mark", async ({ open, page }) => {
    await open("paused=1&antialias=0&caption=Look+left&blend.writeMask=rg&fog.formula=custom");
    const marked = page.getByRole("button", { name: "More blending" });
    await expect(marked).toHaveAttribute("title", "Changed: Write mask");
    await openTool(page, "link");
    await expect(page.getByRole("textbox", { name: "Caption" })).toHaveValue("Look left");
    await page.locator("#panel textarea").fill("1 +");
    await control(page, "opacity").getByRole("textbox").fill("17");
    await page.keyboard.press("Enter");
    await expect(page.locator("#notices .notice")).toHaveCount(2);
    await press(page, "Reset");
    await expect(page.locator("#notices .notice")).toHaveCount(0);
    await expect(page.locator(".mistake")).toBeEmpty();
    await expect(marked).not.toHaveAttribute("title");
  });

  test("the export names its side, and starts on the sound one", async ({ open, page }) => {
    await open("experiment=start-equals-end&paused=1&antialias=0");
    await openTool(page, "code");
    await press(page, "Direct3D 9");
    const dock = page.locator("#dock");
    await expect(dock.getByRole("button", { name: "A: per pixel" })).toHaveAttribute("aria-pressed", "true");
    await expect(dock).toContainText("D3DRS_FOGTABLEMODE, D3DFOG_LINEAR");
    await press(page, "B: per vertex (the fault)");
    await expect(dock).toContainText("D3DRS_FOGVERTEXMODE, D3DFOG_LINEAR");
    await press(page, "three.js");
    await expect(dock.getByText("which your geometry must have")).toBeInViewport();
  });

  test("a figure leaves out a control that its formula disables", async ({ open, page }) => {
    const lab = await open();
    await openTool(page, "embed");
    await page.locator('[data-control="fog.start"]').click();
    await expect(page.locator(".address")).toContainText("controls=fog.start");
    await lab.set({ fog: { formula: "exp" } });
    await expect(page.locator("#dock")).toContainText("Start is left out");
    await expect(page.locator(".address")).not.toContainText("controls=");
  });

  test("Back closes the gallery, and a gallery that was closed leaves no entry", async ({ open, page }) => {
    await open();
    const gallery = page.getByRole("dialog");
    await press(page, "Experiments");
    await expect(gallery).toBeVisible();
    await page.goBack();
    await expect(gallery).toBeHidden();
    await press(page, "Experiments");
    await expect(gallery).toBeVisible();
    const stepsBack = page.waitForEvent("framenavigated");
    await press(page, "Close the gallery");
    await stepsBack;
    await page.goBack();
    await expect(page).toHaveURL("about:blank");
  });
});
