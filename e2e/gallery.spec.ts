import AxeBuilder from "@axe-core/playwright";
import { EXPERIMENTS, SECTIONS, experimentsIn } from "../src/tools/gallery/experiments";
import { defaultsOf } from "../src/model/settings/settings";
import { DESKTOP, control, expect, openTool, press, test } from "./support/lab";

test.use(DESKTOP);

const tile = (page, id) => page.locator(`#gallery a[data-id="${id}"]`);
const lesson = (page) => page.locator(".lesson h3");
const search = (page, words) => page.getByRole("searchbox").fill(words);
const chooseScene = (page, label) => control(page, "scene").locator("select").selectOption({ label });
const titleOf = (id) => EXPERIMENTS.find((experiment) => experiment.id === id).title;
const violations = async (page) => (await new AxeBuilder({ page }).analyze()).violations;

test("the gallery has its pictures, Enter opens the first result, and the browser's Back leaves it", async ({
  open,
  page,
}) => {
  const lab = await open("paused=1&antialias=0&fog.start=33");
  await press(page, "Browse experiments");
  await expect(page.locator("#gallery-title")).toBeFocused();
  await expect(page.locator("#gallery a")).toHaveCount(EXPERIMENTS.length);
  await page.waitForFunction(() =>
    [...document.querySelectorAll("#gallery img")].every(
      (image) => image.getBoundingClientRect().top > innerHeight || image.naturalWidth >= 400,
    ),
  );

  await search(page, "transparency not working");
  await page.keyboard.press("Enter");
  await expect(lesson(page)).toHaveText(titleOf("alpha-ignored"));
  await expect(page.getByRole("button", { name: "Next" })).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL(/experiment=glowing-rectangles&/);

  await page.goBack();
  await expect(tile(page, "alpha-ignored")).toBeVisible();
  await expect(page.getByRole("searchbox")).toHaveValue("transparency not working");
  expect(await lab.get()).toMatchObject({ scene: "valley", fog: { start: 33 }, blend: { src: "src-alpha" } });
  await page.goForward();
  await expect(lesson(page)).toHaveText(titleOf("glowing-rectangles"));
  await expect(page.locator("#gallery")).toBeHidden();
  expect((await lab.get()).sprites.count).toBe(480);

  await press(page, "Gallery");
  await search(page, "the sound crackles");
  await expect(page.locator("#gallery").getByRole("status")).toHaveText("No experiment fits.");
  await expect(page.getByRole("button", { name: "Paste your code" })).toBeVisible();
  await press(page, "Record a pixel of a web page");
  await expect(page.locator("#dock")).toHaveAttribute("data-tool", "recording");
});

test(
  "another scene ends an experiment and its settings, unless a script chose it",
  { tag: "@slow" },
  async ({ open, page }) => {
    const lab = await open("experiment=operations&paused=1&antialias=0");
    await chooseScene(page, "Glass panes");
    expect(await lab.get()).toEqual({ ...defaultsOf("panes"), paused: true });
    await expect(page.locator("#dock")).toBeHidden();
    await expect(page.locator("#divider")).toBeHidden();

    await press(page, "Undo");
    expect(await lab.get()).toMatchObject({ scene: "valley", blend: { op: "rev-subtract" } });
    await lab.set({ scene: "panes" });
    expect(await lab.get()).toMatchObject({ scene: "panes", blend: { op: "rev-subtract" } });
  },
);

test("a script can list and search the experiments", async ({ lab: { page } }) => {
  const find = (query?) => page.evaluate((words) => window.blendLab.experiments(words), query);
  expect(await find()).toEqual(EXPERIMENTS.map(({ id, title }) => ({ id, title })));
  expect((await find("my sprites have black edges"))[0]).toEqual({
    id: "dark-fringes",
    title: titleOf("dark-fringes"),
  });
  expect(await find("zzzz")).toEqual([]);
  await expect(find(7)).rejects.toThrow("The query must be a string");
});

test("the chapter is a path, by keyboard too, and undo walks back along it @slow", async ({ open, page }) => {
  const lab = await open();
  await openTool(page, "experiments");
  await page.keyboard.press("Escape");
  await expect(page.locator("#dock")).toBeHidden();
  await openTool(page, "experiments");
  await search(page, "REV_SUBTRACT");
  expect(await violations(page)).toEqual([]);

  const path = experimentsIn(SECTIONS[0]);
  await tile(page, "operations").click();
  await expect(page.locator("#gallery")).toBeHidden();
  expect((await lab.get()).blend.op).toBe("rev-subtract");
  await expect(page.locator('.lesson [translate="no"]', { hasText: "REV_SUBTRACT" }).first()).toBeVisible();
  await press(page, "Next");
  await expect(lesson(page)).toHaveText(path[2].title);
  await press(page, "Previous");
  await press(page, "Previous");
  await expect(lesson(page)).toHaveText(path[0].title);
  await expect(page).toHaveURL(new RegExp(`experiment=${path[0].id}&`));
  await page.keyboard.press("ControlOrMeta+z");
  await expect(lesson(page)).toHaveText(path[1].title);

  // Closing the comparison does not make the experiment's settings one's own.
  await openTool(page, "compare");
  await press(page, "Stop");
  await chooseScene(page, "Glass panes");
  expect((await lab.get()).blend.op).toBe("add");
});

test("a link opens an experiment, with other parameters on top and a pixel explained @slow", async ({
  open,
  page,
}) => {
  const lab = await open("experiment=fog-by-hand&fog.start=30&paused=1&inspect=0.25,0.5&caption=<b>Look</b>");
  expect(await lab.get()).toMatchObject({ fog: { start: 30, range: 100 } });
  await expect(page.locator("#dock")).toContainText("Pixel 80, 90");
  await expect(page.locator("#notices")).toHaveText(/^<b>Look<\/b>/);
  await press(page, "Back to the experiment");
  await expect(lesson(page)).toHaveText("Check the fog by hand");
  expect(await violations(page)).toEqual([]);
  await press(page, "Next");
  await press(page, "Show the shaders");
  await expect(page.getByRole("button", { name: "Shaders", exact: true })).toHaveAttribute(
    "aria-pressed",
    "true",
  );
});

test("an unknown experiment is named, and the rest of the link opens", async ({ open, page }) => {
  const lab = await open("experiment=nope&inspect=2,0&scene=book&paused=1");
  await expect(page.getByRole("alert")).toContainText(/inspect must be x,y.*no experiment "nope"/);
  expect((await lab.get()).scene).toBe("book");
});
