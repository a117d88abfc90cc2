import { expect, nextFrames, openTool } from "./lab";

/** Clicks the lab's bookmarklet on the page of lanterns, and waits for it to ask for a pixel. */
export async function startOnLanterns({ page, open, browser, pages }, prepare?) {
  await open();
  await openTool(page, "recording");
  const bookmarklet = await page.getByRole("link", { name: "Record a pixel" }).evaluate(({ href }) => href);
  await page.goto("about:blank");
  const theirs = await (
    await browser.newContext({ viewport: { width: 600, height: 400 }, deviceScaleFactor: 1 })
  ).newPage();
  await prepare?.(theirs);
  await theirs.goto(`${pages}/lanterns`);
  await nextFrames(theirs);
  // A test cannot reach the bookmarks bar. A link with the same address does the same.
  await theirs.evaluate((href) => {
    const link = Object.assign(document.createElement("a"), { href, textContent: "Bookmark" });
    link.style.cssText = "position: fixed; bottom: 0";
    document.body.append(link);
  }, bookmarklet);
  await theirs.getByRole("link").click();
  await expect(theirs.getByRole("status")).toContainText("Click the pixel");
  return theirs;
}
export const LANTERN = [430, 165];
export const framesDrawn = (theirs) => theirs.evaluate(() => window.framesDrawn);
