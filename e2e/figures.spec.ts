import { DESKTOP, control, expect, press, test, openTool } from "./support/lab";
import { openHost } from "./support/host";

test.use(DESKTOP);

test("Embed writes an iframe, which shows only the chosen controls and the caption as text", async ({
  open,
  page,
}) => {
  const caption = `<img src=x> "Fog" & more #1 100%`;
  await open("paused=1&scene=book&fog.start=40");
  await openTool(page, "embed");
  for (const key of ["fog.start", "lights", "opacity"])
    await page.getByLabel("Add a control").selectOption(key);
  await press(page, "Lights");
  await page.getByLabel("Caption").fill(caption);
  const [figure] = await openHost(page, [await page.locator(".address").textContent()]);

  await expect(figure.locator("figcaption")).toHaveText(caption);
  await expect(page.locator("img").or(page.locator("iframe:not([title])"))).toHaveCount(0);
  expect(
    await figure.locator("[data-key]").evaluateAll((rows) => rows.map((row) => row.dataset.key)),
  ).toEqual(["fog.start", "opacity"]);
  expect((await figure.locator("#canvas").boundingBox()).height).toBeGreaterThan(0.75 * 420);

  await control(figure, "opacity").getByRole("textbox").fill("0.9");
  await figure.locator("#canvas").click({ position: { x: 180, y: 200 } });
  await expect(figure.locator("#dock")).toContainText(/Pixel.*water/);
  const link = await figure.getByRole("link", { name: "Open in Blend Lab" }).getAttribute("href");
  expect(link).toMatch(/scene=book.*fog\.start=40&opacity=0\.9&caption=.*&inspect=0\.25,/);
  expect(link).not.toContain("embed");
});
