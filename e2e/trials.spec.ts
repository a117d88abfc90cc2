// Fixes tried on someone's own page. platforms/trials.spec.ts tries them on every faulty page.
import AxeBuilder from "@axe-core/playwright";
import { PNG } from "pngjs";
import { DESKTOP, expect, press, test as withLab } from "./support/lab";
import { LANTERN, framesDrawn, startOnLanterns } from "./support/lanterns";
import { gap, pixel } from "./support/pictures";
import { test } from "./support/recorder";

test.use(DESKTOP);

/** In the lantern's square, outside its glow. Healthy, it has the colour of what lies behind. */
const cornerOf = async (theirs) =>
  pixel(PNG.sync.read(await theirs.locator("canvas").screenshot()), ...LANTERN).slice(0, 3);
const afterAt = (lab, [x, y]) =>
  lab
    .locator("canvas.after")
    .evaluate(
      (canvas, at) => [...canvas.getContext("2d").getImageData(...at, 1, 1).data].slice(0, 3),
      [x, y],
    );

async function openLab(theirs, at) {
  const [lab] = await Promise.all([theirs.waitForEvent("popup"), theirs.mouse.click(...at)]);
  await lab.setViewportSize({ width: 1180, height: 760 });
  await expect(lab.locator(".trials [aria-busy=false]")).toBeAttached({ timeout: 120_000 });
  return lab;
}

test("by mouse, from the bookmarklet to the copied lines, and a page that keeps them @slow", async ({
  page,
  open,
  browser,
  pages,
}) => {
  const errors = [];
  const theirs = await startOnLanterns({ page, open, browser, pages }, async (fresh) => {
    fresh.on(
      "console",
      (message) =>
        /error|warn/.test(message.type()) && !/GPU stall/.test(message.text()) && errors.push(message.text()),
    );
    await fresh.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  });
  // On the ground, where there is nothing wrong.
  const lab = await openLab(theirs, [300, 380]);
  await expect(lab.locator(".finding")).toHaveCount(0);
  await press(lab, "Check the whole frame");
  await expect(lab.getByRole("button", { name: "Check the whole frame" })).toBeEnabled({ timeout: 120_000 });
  await expect(lab.locator(".fault-mark")).toHaveCount(1);
  await lab.getByRole("button", { name: "Fault 1: Additive blending adds the fog colour" }).click();
  await expect(lab.locator(".finding")).toContainText("It was tried on your page", { timeout: 120_000 });

  const faulty = await cornerOf(theirs);
  await lab.getByRole("group", { name: "Which looks right?" }).getByRole("button").first().click();
  const chosen = lab.getByRole("region", { name: "The chosen change" });
  await expect(chosen).toContainText("The object is “lantern”. Its material is shared by 4 objects");
  await expect(lab.getByRole("slider", { name: "Divider between before and after" })).toBeVisible();
  const healthy = await afterAt(lab, LANTERN);
  expect(gap(healthy, faulty)).toBeGreaterThan(8);
  expect(await cornerOf(theirs), "the page, after all its trials").toEqual(faulty);
  await chosen.getByRole("button", { name: "Copy" }).click();
  const [{ cure }] = await lab.evaluate(() => window.blendLab.diagnose());
  expect(cure).toMatchObject({ tried: true, code: await lab.evaluate(() => navigator.clipboard.readText()) });
  expect((await new AxeBuilder({ page: lab }).analyze()).violations).toEqual([]);

  const held = await framesDrawn(theirs);
  await press(lab, "Keep it on the page");
  await expect.poll(() => framesDrawn(theirs)).toBeGreaterThan(held);
  await expect(lab.getByRole("button", { name: "Keep it on the page" })).toBeDisabled();
  const count = await lab.locator(".trial").count();
  for (const section of ["Files", "Recording"]) await press(lab, section);
  await expect(lab.locator(".trial")).toHaveCount(count);
  await lab.close();
  const kept = await theirs.evaluate(([x, y]) => window.blendLabRecorder.record({ x, y }), LANTERN);
  expect(kept.draws.findLast((draw) => draw.pixel).pixel.source.slice(0, 3)).toEqual(
    [0, 0, 0].map(() => expect.closeTo(0, 2)),
  );
  expect(errors).toEqual([]);
  await theirs.context().close();
});

test("the panel drives a three.js draw, and the curve marks its pixel @slow", async ({
  page,
  open,
  browser,
  pages,
}) => {
  const theirs = await startOnLanterns({ page, open, browser, pages });
  const lab = await openLab(theirs, LANTERN);
  await press(lab, "Adjust its blending and fog");
  const chosen = lab.getByRole("region", { name: "The chosen change" });
  await expect(chosen.locator(".curve .dot")).toHaveCount(1);
  await chosen.getByRole("textbox", { name: "Range" }).fill("3");
  await expect(chosen).toContainText("scene.fog.far = 5;");
  // The ground in front is now all fog.
  expect(gap(await afterAt(lab, [300, 330]), [0x3c, 0x4c, 0x60])).toBeLessThanOrEqual(1);
  await chosen.getByRole("combobox", { name: "Destination" }).selectOption("zero");
  await expect(chosen).toContainText("material.blendDst = THREE.ZeroFactor;");
  await theirs.context().close();
});

withLab(
  "on plain WebGL the panel sets the draw's state and its fog's uniforms @slow",
  async ({ open, page }) => {
    await open();
    await page.setViewportSize({ width: 900, height: 500 });
    await page.goto("demo.html?paused=1");
    await page.addScriptTag({ url: "recorder.js" });
    await page.evaluate(() => window.blendLabRecorder.inspect());
    const lab = await openLab(page, [150, 250]);
    await expect(lab.locator(".trial").first()).toBeVisible();
    await lab.getByRole("button", { name: "Adjust its blending and fog" }).first().click();
    const chosen = lab.getByRole("region", { name: "The chosen change" });
    await expect(chosen.getByRole("textbox", { name: "Start" })).toHaveValue("15");
    await expect(chosen.locator(".curve .dot")).toHaveCount(1);
    await chosen.getByRole("checkbox", { name: "Blending on" }).check();
    await chosen.getByRole("textbox", { name: "Range" }).fill("1");
    await expect(chosen).toContainText('"u_fogRange"), 1)');
    await expect(chosen).toContainText("gl.enable(gl.BLEND);");
    expect(gap(await afterAt(lab, [37, 62]), [191, 191, 191])).toBeLessThanOrEqual(1);
  },
);

test("a node material's frame can be checked after its trials @slow", async ({ page, pages, baseURL }) => {
  const scene = { api: "threejs", name: "transparent under NoBlending", kind: "node" };
  await page.goto(`${pages}/faulty?${new URLSearchParams(scene)}`);
  await page.locator("canvas").waitFor();
  await page.addScriptTag({ url: "/dist/recorder.js" });
  await page.evaluate((address) => window.blendLabRecorder.inspect(address), baseURL);
  const lab = await openLab(page, [40, 25]);
  await press(lab, "Check the whole frame");
  await expect(lab.locator(".fault-mark").first()).toBeVisible({ timeout: 60_000 });
});
