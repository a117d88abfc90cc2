// Parts of the app load on first use. What is asked of them meanwhile must not be mixed up.
import { readFileSync } from "node:fs";
import { PNG } from "pngjs";
import {
  DESKTOP,
  dropFile,
  expect,
  nextFrames,
  openTool,
  press,
  sceneOnScreen,
  settled,
  test,
} from "./support/lab";
import { shareDiffering } from "./support/pictures";

test.use(DESKTOP);

/** Keeps the scripts that load from now on waiting, until the function it returns is called. */
async function holdScripts(page) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route("**/*.js", (route) => released.then(() => route.continue()));
  return release;
}

test(
  "the inspector never goes back to a pixel that the marker has left",
  { tag: "@slow" },
  async ({ open, page }) => {
    await open();
    await page.evaluate(() => {
      const dock = document.querySelector("#dock");
      window.columns = [];
      new MutationObserver(() => {
        const column = /Pixel (\d+)/.exec(dock.textContent)?.[1];
        if (column) window.columns.push(Number(column));
      }).observe(dock, { childList: true, subtree: true });
    });
    await page.keyboard.press("i");
    await expect(page.locator("#marker")).toBeFocused();
    for (let presses = 0; presses < 8; presses++) {
      await page.keyboard.press("ArrowLeft");
      await nextFrames(page);
    }
    await expect(page.locator("#dock")).toContainText("Pixel 152, 90");
    const columns = await page.evaluate(() => window.columns);
    expect(columns).toEqual(columns.toSorted((a, b) => b - a));
  },
);

test("files open in the order they were dropped", { tag: "@slow" }, async ({ open, page }) => {
  const lab = await open();
  const release = await holdScripts(page);
  const starts = [1, 2, 3, 4, 5, 6, 7, 8];
  for (const start of starts)
    await dropFile(page, `${start}.json`, JSON.stringify({ paused: true, antialias: false, fog: { start } }));
  release();
  await expect.poll(async () => (await lab.get()).fog.start).toBe(8);
  for (const start of starts.toReversed()) {
    expect((await lab.get()).fog.start).toBe(start);
    await page.keyboard.press("Control+z");
  }
});

test(
  "a script may change its card, shot or settings as soon as the call returns",
  { tag: "@slow" },
  async ({ open, page }) => {
    await open();
    const card = JSON.parse(readFileSync("cards/additive-light.json", "utf8"));
    const { together, enqueue } = await page.evaluate(async (reused) => {
      const { blendLab } = window;
      const onCard = { card: reused, x: 0, y: 0 };
      const onScene = { width: 40, height: 30, time: 0, x: 0, y: 0 };
      const ask = (step) => {
        reused.clear[0] = step / 5;
        onCard.x = onCard.y = 64 * step;
        onScene.x = onScene.y = 10 * step;
        blendLab.setSettings({ fog: { color: [step / 5, 0, 0] } });
        return Promise.all([
          blendLab.renderCard(reused).then(({ data }) => data[0]),
          blendLab.inspect(onCard).then(({ final }) => final),
          blendLab.inspect(onScene).then(({ final }) => final),
        ]);
      };
      const steps = [0, 1, 2];
      const answers = { together: await Promise.all(steps.map(ask)), enqueue: [] };
      for (const step of steps) answers.enqueue.push(await ask(step));
      return answers;
    }, card);
    expect(together.map(([red]) => red)).toEqual([0, 51, 102]);
    expect(together).toEqual(enqueue);
  },
);

test("while a scene loads, the last picture stays up under a progress bar", async ({ open, page }) => {
  const lab = await open("paused=1&scene=book&adaptive=0");
  const before = await sceneOnScreen(page);
  const release = await holdScripts(page);
  await lab.set({ scene: "panes" });
  await expect(page.getByRole("progressbar", { name: "Preparing the picture" })).toBeVisible();
  const style = "body > :not(#stage), #sheet *, #hint, #preparing { visibility: hidden !important }";
  expect(shareDiffering(PNG.sync.read(await page.screenshot({ style })), before)).toBe(0);
  release();
  await settled(page);
  await expect(page.getByRole("progressbar")).toHaveCount(0);
  expect(shareDiffering(await sceneOnScreen(page), before)).toBeGreaterThan(0.5);
});

test(
  "a tool whose code has gone says so, and a reload keeps the state",
  { tag: "@slow" },
  async ({ open, page }) => {
    const lab = await open();
    await page.route("**/*.js", (route) => route.fulfill({ contentType: "text/javascript", body: "gone(" }));
    await lab.set({ fog: { start: 44 } });
    await press(page, "Compare");
    await expect(page.getByRole("alert")).toContainText("The site may have been updated");
    await expect(page.locator("#dock")).toContainText("could not be loaded");
    await page.unrouteAll();
    await Promise.all([page.waitForEvent("load"), press(page, "Reload")]);
    await openTool(page, "compare");
    await expect(page.locator("#dock")).toContainText("Pin these settings");
    expect((await lab.get()).fog.start).toBe(44);
  },
);
