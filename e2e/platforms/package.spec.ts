import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import { stripVTControlCharacters } from "node:util";
import { launchOptions } from "../../scripts/browser.js";
import { drive, dropFile, expect, press, test } from "../support/lab";
import { servePages } from "../support/recorder";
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

const QUIET = ["--no-audit", "--no-fund"];

/** Each installs into `folder`, and says where the command and the package then are. */
const INSTALLS = {
  "in a project, from a tarball": (source, folder) => {
    const tarball = run("npm", ["pack", "--silent"], source).split("\n").at(-1);
    run("npm", ["install", "--prefix", folder, ...QUIET, resolve(source, tarball)], folder);
    return ["node_modules/.bin/blend-lab", "node_modules/blend-lab"];
  },
  "globally, from a git URL": (source, folder) => {
    const args = ["install", "--global", "--prefix", folder, ...QUIET, `git+${pathToFileURL(source).href}`];
    expect(spawnSync("npm", args, { cwd: folder, encoding: "utf8" }).stderr).toContain("add --install-links");
    run("npm", [...args, "--install-links"], folder);
    return ["bin/blend-lab", "lib/node_modules/blend-lab"];
  },
};

/** Someone else's strict project, which has the example from the docs, Playwright and the package. */
function checkTypes(installed, project) {
  const examples = [...readFileSync("docs/api.md", "utf8").matchAll(/```ts\n(.*?)```/gs)];
  const [, example] = examples.find(([, code]) => code.includes("@playwright/test"));
  cpSync(installed, join(project, "node_modules/blend-lab"), { recursive: true, dereference: true });
  for (const scope of ["@playwright", "@types"])
    symlinkSync(resolve("node_modules", scope), join(project, "node_modules", scope), "junction");
  const compilerOptions = { strict: true, noEmit: true, module: "nodenext", types: ["node", "blend-lab"] };
  writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  const complaints = (code) => {
    writeFileSync(join(project, "example.mts"), code);
    return spawnSync(resolve("node_modules/.bin/tsc"), { cwd: project, encoding: "utf8" }).stdout;
  };
  expect(complaints(example)).toBe("");
  const [, recording] = /```ts\n(.*?)```/s.exec(readFileSync("docs/recorder.md", "utf8"));
  expect(complaints(recording)).toBe("");
  const recorder = createRequire(join(project, "example.mts")).resolve("blend-lab/recorder");
  expect(readFileSync(recorder, "utf8")).toContain("blendLabRecorder");
  expect(complaints('window.blendLab.setSettings({ fog: { formula: "cubic" } });')).toContain("cubic");
}

/** Runs the docs' Playwright test in that project, on a page with a fault and on its twin. */
async function checkDiagnose(project) {
  const [, example] = /```ts\n(.*?)```/s.exec(readFileSync("docs/findings.md", "utf8"));
  writeFileSync(join(project, "example.mts"), example);
  expect(spawnSync(resolve("node_modules/.bin/tsc"), { cwd: project, encoding: "utf8" }).stdout).toBe("");
  const { origin, close } = await servePages();
  const projects = [false, true].map((healthy) => ({
    name: healthy ? "healthy" : "faulty",
    use: {
      baseURL: `${origin}/faulty?${new URLSearchParams({ api: "webgl", name: "blending is off", ...(healthy && { healthy }) })}`,
      launchOptions: launchOptions("swiftshader"),
    },
  }));
  const config = { testMatch: "example.mts", workers: 1, reporter: "list", projects };
  writeFileSync(join(project, "playwright.config.mjs"), `export default ${JSON.stringify(config)};`);
  const { PATH, HOME } = process.env;
  const child = spawn(resolve("node_modules/.bin/playwright"), ["test"], {
    cwd: project,
    env: { PATH, HOME },
  });
  const report = stripVTControlCharacters(await text(child.stdout));
  close();
  expect(report).toMatch(/"id": "alpha-ignored".*1 failed\s+\[faulty].*1 passed/s);
}

async function checkIconsAndPreview(page, address) {
  const linked = (selector, attribute = "href") => page.locator(selector).getAttribute(attribute);
  const served = (path) => page.request.get(new URL(path, address).href, { failOnStatusCode: true });
  const { icons } = await (await served(await linked("link[rel=manifest]"))).json();
  const images = [
    ...icons.map(({ src }) => src),
    await linked("link[rel=icon]"),
    await linked("link[rel=apple-touch-icon]"),
    await linked('meta[property="og:image"]', "content"),
  ];
  for (const path of images) expect((await served(path)).headers()["content-type"], path).toMatch(/^image\//);
}

for (const [name, install] of Object.entries(INSTALLS)) {
  test(`installed ${name}, it has types, serves a frame, and so does its single file`, async ({ page }) => {
    const folder = mkdtempSync(join(scratch, "with a space "));
    const [command, installed] = install(join(scratch, "source"), folder).map((path) => join(folder, path));
    const project = mkdtempSync(join(scratch, "project-"));
    checkTypes(installed, project);
    await checkDiagnose(project);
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
      await checkIconsAndPreview(page, address);
    } finally {
      server.kill();
    }

    // Alone in its folder, it can load nothing else.
    const single = join(folder, "alone.html");
    cpSync(join(installed, "dist/blend-lab.html"), single);
    await page.goto(`${pathToFileURL(single).href}?paused=1`);
    expect(await bookMisses(drive(page), BOOK.frames[1])).toEqual([]);
    await press(page, "Pixel");
    await expect(page.locator("#dock")).toContainText("RGBA");
    await dropFile(page, "recording.json", readFileSync("e2e/fixtures/version-1/recording.json"));
    await expect(page.locator("#dock .finding")).toContainText("fog colour");
    await press(page, "Close the recording");
    await expect(page.getByRole("link", { name: "Record a pixel" })).toHaveAttribute(
      "href",
      /blendLabRecorder/,
    );
  });
}
