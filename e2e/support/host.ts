import { once } from "node:events";
import { createServer } from "node:http";
import { expect } from "./lab";

/** Opens a teacher's page that holds these iframes, from another origin than the lab's. */
export async function openHost(page, iframes) {
  const body = `<!doctype html><html lang="en"><title>Notes</title>
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <main><h1>Notes on fog</h1>${iframes.map((iframe) => `<p>${iframe}</p>`).join('<p style="height: 400px">Text.</p>')}</main>`;
  const server = createServer((_, response) =>
    response.setHeader("Content-Type", "text/html; charset=utf-8").end(body),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  page.once("close", () => server.close());
  await page.goto(`http://localhost:${server.address().port}/`);
  await expect(page.locator("iframe")).toHaveCount(iframes.length);
  return Promise.all((await page.locator("iframe").elementHandles()).map((handle) => handle.contentFrame()));
}
