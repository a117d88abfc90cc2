import { DESKTOP, expect, openTool, press, sceneOnScreen, test } from "./support/lab";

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
  await expect(row(page, 4).locator(".meaning")).toHaveText("ignored");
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
  // Additive blending in fog is a finding. It belongs to the text, so trying its fix leaves it there.
  await expect(row(page, 2)).toHaveClass(/noted/);
  const finding = page.locator('.finding[data-id="additive-under-mix"]');
  await expect(finding.locator("ins").first()).toHaveText(
    "device->SetRenderState(D3DRS_FOGCOLOR, D3DCOLOR_XRGB(0, 0, 0));",
  );
  await finding.getByRole("button", { name: "Try it here" }).click();
  expect((await lab.get()).fog.apply).toBe("blend-aware");
  await expect(page.locator(".paste-box [role=status]")).toHaveText(/^Direct3D 9: 1 finding/);
  expect(await page.evaluate(() => window.blendLab.diagnose()[0])).toMatchObject({
    id: "additive-under-mix",
    assumes: [],
    line: 2,
  });
  await press(page, "Apply again");

  await openTool(page, "code");
  await press(page, "Vulkan");
  await expect(page.locator("#dock pre").first()).toContainText("vec4 applyFog(");
  await expect(page.locator("#dock pre .syntax-keyword").first()).toBeVisible();
  await page.getByText("The states, and the whole program").click();
  await expect(page.locator("#dock pre").nth(1)).toContainText(".dstColorBlendFactor = VK_BLEND_FACTOR_ONE,");
  await expect(page.locator("#dock")).toContainText("your fog moves into the shaders");
  await press(page, "See your code, and the fix.");

  // What the text no longer sets goes back.
  await box.fill("glDepthMask(GL_FALSE);");
  expect(await lab.get()).toEqual({ ...before, depthWrite: false });

  await box.fill(
    "glBlendFunc(GL_ZERO, GL_SRC_ALPHA);\nbackdrop.render();\nglBlendFunc(GL_ONE, GL_ONE);\nglow.render();\nSDL_SetTextureBlendMode(t, SDL_BLENDMODE_ADD);",
  );
  await expect(page.locator(".paste-box [role=status]")).toHaveText(/1 finding.*1 line not read/);
  await expect(page.locator(".findings .unread")).toContainText("Line 5 This looks like SDL");
  await page.getByRole("button", { name: /^ZERO, SRC_ALPHA/ }).click();
  expect((await lab.get()).blend.src).toBe("zero");
  await expect(page.locator(".finding del")).toHaveText("glBlendFunc(GL_ZERO, GL_SRC_ALPHA);");

  // The picture has a large world's fog scaled down. Its fix and its translation keep the text's own units.
  await box.fill(
    "new THREE.PerspectiveCamera(50, 1, 1, 9000);\nscene.fog = new THREE.Fog(0x808080, 5000, 3000);",
  );
  await press(page, "Try it here");
  expect((await lab.get()).fog).toMatchObject({ start: 60, range: 40 });
  await press(page, "Apply again");
  await openTool(page, "code");
  await expect(page.locator("#dock pre").first()).toContainText("FOG_START = 5000.0;");
  await openTool(page, "paste");

  await page.evaluate(() => window.blendLab.reset());
  await expect(box).toHaveValue("");
  await expect(page.locator(".finding")).toHaveCount(0);
});

test("an example's fix is made in the text, and undo takes it back", async ({ open, page }) => {
  await open();
  await openTool(page, "paste");
  await press(page, "three.js sparks in fog");
  const [box, summary] = [
    page.getByRole("textbox", { name: "Your code" }),
    page.locator(".paste-box [role=status]"),
  ];
  await expect(summary).toHaveText("three.js: 1 finding");
  const [faulty, { cure }] = [
    await box.inputValue(),
    await page.evaluate(() => window.blendLab.diagnose()[0]),
  ];
  await press(page, "Apply to my text");
  await expect(box).toHaveValue(cure.text);
  await expect(summary).toHaveText("three.js: no findings");
  await page.locator(".paste-box").getByRole("button", { name: "Undo" }).press("Enter");
  await expect(box).toHaveValue(faulty);
  await expect(summary).toHaveText("three.js: 1 finding");
  await expect(page.locator(".paste-box").getByRole("button", { name: "Undo" })).toHaveCount(0);
});

test(
  "a long file opens at its state, and the script's calls apply nothing",
  { tag: "@slow" },
  async ({ open, page }) => {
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
    const settings = { depthWrite: false };
    expect(reading).toEqual([
      { api: "unity", settings, problems: [], states: [{ lines: [1], settings }], unread: [] },
      "d3d12",
    ]);
    expect(await lab.get()).toEqual(before);
  },
);
