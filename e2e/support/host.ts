import { expect } from "./lab";
import { serve } from "./serve";

/** Opens a teacher's page that holds these iframes, from another origin than the lab's. */
export async function openHost(page, iframes) {
  const body = `<!doctype html><html lang="en"><title>Notes</title>
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <main><h1>Notes on fog</h1>${iframes.map((iframe) => `<p>${iframe}</p>`).join('<p style="height: 400px">Text.</p>')}</main>`;
  const { port, close } = await serve((_, response) =>
    response.setHeader("Content-Type", "text/html; charset=utf-8").end(body),
  );
  page.once("close", close);
  await page.goto(`http://localhost:${port}/`);
  await expect(page.locator("iframe")).toHaveCount(iframes.length);
  return Promise.all((await page.locator("iframe").elementHandles()).map((handle) => handle.contentFrame()));
}
