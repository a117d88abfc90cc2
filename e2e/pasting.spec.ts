import { DESKTOP, expect, press, sceneOnScreen, test } from "./support/lab";

test.use(DESKTOP);

const FAULTY = `device->SetRenderState(D3DRS_ALPHABLENDENABLE, TRUE);
device->SetRenderState(D3DRS_SRCBLEND, D3DBLEND_SRCALPHA);
device->SetRenderState(D3DRS_DESTBLEND, D3DBLEND_ONCE);
device->SetRenderState(D3DRS_LIGHTING, TRUE); // <img src=x onerror=alert(1)>
device->SetRenderState(D3DRS_FOGCOLOR, 0xff203040);`;

const paste = (page, text) =>
  page.evaluate((data) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", data);
    document.body.dispatchEvent(
      new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }),
    );
  }, text);
const row = (page, line) => page.locator(`.editor [data-line="${line}"]`);

test("a faulty snippet is marked at its line, and mending it changes the picture", async ({ open, page }) => {
  const lab = await open();
  const before = await lab.get();
  await paste(page, FAULTY);
  await expect(row(page, 3)).toHaveClass(/problem/);
  await expect(page.locator(".findings .problem")).toHaveText(
    /Line 3 Direct3D 9 has no D3DBLEND_ONCE. Did you mean D3DBLEND_ONE\?/,
  );
  await expect(row(page, 1).locator(".meaning")).toHaveText("blending on");
  await expect(row(page, 4).locator(".meaning")).toHaveText("passed over");
  await expect(page.locator("#dock img")).toHaveCount(0);

  // The whole paste is one step.
  await page.keyboard.press("Control+z");
  expect(await lab.get()).toEqual(before);
  await press(page, "Apply again");
  const faulty = await sceneOnScreen(page);

  const box = page.getByRole("textbox", { name: "Your code" });
  await box.fill(FAULTY.replace("ONCE", "ONE"));
  await expect(page.locator(".editor .problem")).toHaveCount(0);
  expect((await lab.get()).blend.dst).toBe("one");
  await expect.poll(async () => (await sceneOnScreen(page)).data.equals(faulty.data)).toBe(false);
  // Additive blending in fog has a note, which points into the text.
  await expect(page.locator(".editor .noted")).not.toHaveCount(0);
  await expect(page.locator("#notes")).toContainText(/line \d/i);

  await press(page, "Vulkan");
  await expect(page.locator("#dock pre").first()).toContainText(
    ".dstColorBlendFactor = VK_BLEND_FACTOR_ONE,",
  );
  await expect(page.locator("#dock")).toContainText("your fog moves into the shaders");
  await expect(page.locator("#dock pre .syntax-keyword").first()).toBeVisible();

  // What the text no longer sets goes back.
  await box.fill("glDepthMask(GL_FALSE);");
  expect(await lab.get()).toEqual({ ...before, depthWrite: false });
});

test("a long file opens at its state, and the script's calls apply nothing", async ({ open, page }) => {
  const lab = await open();
  await paste(
    page,
    `${"step(1);\n".repeat(9000)}glBlendFunc(GL_ONE, GL_FUNC_ADD);\n${"step(2);\n".repeat(999)}`,
  );
  await expect(row(page, 9001)).toBeInViewport();
  await expect(row(page, 9001)).toHaveClass(/problem/);
  expect(await page.locator(".editor .line").count()).toBeLessThan(200);

  const before = await lab.get();
  const reading = await page.evaluate(async () => {
    const { readCode, exportCode } = window.blendLab;
    return [await readCode("ZWrite Off"), (await readCode(await exportCode("d3d12"))).api];
  });
  expect(reading).toEqual([{ api: "unity", settings: { depthWrite: false }, problems: [] }, "d3d12"]);
  expect(await lab.get()).toEqual(before);
});
