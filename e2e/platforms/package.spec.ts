import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { drive, expect, press, test } from "../support/lab";
import { BOOK, bookMisses } from "../support/references";

let scratch;
const run = (command, args, cwd) => execFileSync(command, args, { cwd, encoding: "utf8" }).trim();

// A copy, because packing builds anew, and the other tests are being served from dist/.
test.beforeAll(() => {
  scratch = mkdtempSync(join(tmpdir(), "blend-lab-package-"));
  const source = join(scratch, "source");
  const files = run("git", ["ls-files", "--cached", "--others", "--exclude-standard"])
    .split("\n")
    .filter(existsSync);
  for (const file of files) cpSync(file, join(source, file));
  run("git", ["init", "--quiet"], source);
  run("git", ["add", "."], source);
  run(
    "git",
    ["-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "--quiet", "-m", "Test"],
    source,
  );
});
test.afterAll(() => rmSync(scratch, { recursive: true }));

const SOURCES = {
  "a tarball": (source) => resolve(source, run("npm", ["pack", "--silent"], source).split("\n").at(-1)),
  "a git URL": (source) => `git+${pathToFileURL(source).href}`,
};

for (const [name, specify] of Object.entries(SOURCES)) {
  test(`installed from ${name}, it serves a frame, and so does its single file`, async ({ page }) => {
    const folder = join(scratch, name);
    mkdirSync(folder);
    run(
      "npm",
      ["install", "--prefix", folder, "--no-audit", "--no-fund", specify(join(scratch, "source"))],
      folder,
    );
    const command = join(folder, "node_modules/.bin/blend-lab");
    expect(run(command, ["--help"])).toContain("--port N");
    expect(spawnSync(command, ["--port", "http"], { encoding: "utf8" })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('--port must be a whole number from 0 to 65535, not "http"'),
    });

    const server = spawn(command, ["--port", "0"], { cwd: folder });
    try {
      const [address, port] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(String(await once(server.stdout, "data")));
      expect(spawnSync(command, ["--port", port], { encoding: "utf8" }).stderr).toContain("is in use");
      await page.goto(`${address}?paused=1`);
      expect(await bookMisses(drive(page), BOOK.frames[0])).toEqual([]);
    } finally {
      server.kill();
    }

    // Alone in its folder, it can load nothing else.
    const single = join(folder, "alone.html");
    cpSync(join(folder, "node_modules/blend-lab/dist/blend-lab.html"), single);
    await page.goto(`${pathToFileURL(single).href}?paused=1`);
    expect(await bookMisses(drive(page), BOOK.frames[1])).toEqual([]);
    await press(page, "Pixel");
    await expect(page.locator("#dock")).toContainText("RGBA");
  });
}
