// node bench/loading.js. How loading a model grows with its size; docs/files.md has the method.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "@playwright/test";
import { build, preview } from "vite";
import { launchOptions } from "../scripts/browser.js";
import { largeModel } from "./large-model.js";

const SIZES = [1_000_000, 100_000];
/** Opened first, so that the reader's own start is no part of the figures. */
const WARM_UP = 1_000;
const ROUNDS = 5;

const MEASURES = {
  time: ["load time", "ms"],
  stall: ["longest pause of the page", "ms"],
  kept: ["memory kept", "MB"],
  peak: ["peak memory (Linux only)", "MB"],
};

/**
 * @param {import("@playwright/test").Page} page
 * @param {string} path
 */
async function load(page, path) {
  await page.setInputFiles("#model", path);
  return page.locator("#model").evaluate(async (/** @type {HTMLInputElement} */ input) => {
    const started = performance.now();
    let [last, stall] = [started, 0];
    const tick = () => {
      stall = Math.max(stall, performance.now() - last);
      last = performance.now();
    };
    const timer = setInterval(tick, 1);
    await window.blendLab.openFiles([...(input.files ?? [])]);
    clearInterval(timer);
    tick();
    return { time: last - started, stall };
  });
}

/**
 * In bytes: the page's objects and arrays now, and the most that its process, worker included, has ever held.
 * @param {import("@playwright/test").Browser} browser
 * @param {import("@playwright/test").Page} page
 */
async function memoryOf(browser, page) {
  const session = await page.context().newCDPSession(page);
  await session.send("HeapProfiler.collectGarbage");
  const { usedSize, backingStorageSize } = await session.send("Runtime.getHeapUsage");
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const peaks = processInfo
    .filter(({ type }) => type === "renderer")
    .map(({ id }) => `/proc/${id}/status`)
    .map((path) =>
      existsSync(path) ? 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync(path, "utf8"))?.[1]) : NaN,
    );
  return { kept: usedSize + backingStorageSize, peak: peaks.reduce((sum, peak) => sum + peak, 0) };
}

/**
 * @param {string} address
 * @param {string} warmUp
 * @param {string} path
 */
async function measureOnce(address, warmUp, path) {
  const browser = await chromium.launch(launchOptions("swiftshader"));
  try {
    const page = await browser.newPage();
    // A hidden page draws nothing, and drawing is measured elsewhere.
    await page.addInitScript(() => Object.defineProperty(document, "hidden", { value: true }));
    await page.goto(`${address}?paused=1`);
    await page.evaluate(() =>
      document.body.append(Object.assign(document.createElement("input"), { id: "model", type: "file" })),
    );
    await load(page, warmUp);
    const before = await memoryOf(browser, page);
    const timing = await load(page, path);
    const after = await memoryOf(browser, page);
    return { ...timing, kept: (after.kept - before.kept) / 1e6, peak: (after.peak - before.peak) / 1e6 };
  } finally {
    await browser.close();
  }
}

/**
 * Prints the medians at both sizes, and their ratio.
 * @param {string} address where the built app is served
 */
export async function measureLoading(address) {
  const folder = mkdtempSync(join(tmpdir(), "blend-lab-models-"));
  const pathOf = (/** @type {number} */ triangles) => join(folder, `${triangles}.glb`);
  try {
    for (const triangles of [WARM_UP, ...SIZES])
      writeFileSync(pathOf(triangles), await largeModel(triangles));
    /** @type {Record<string, number>[][]} */
    const runs = SIZES.map(() => []);
    for (let round = 0; round < ROUNDS; round++)
      for (const [index, size] of SIZES.entries())
        runs[index].push(await measureOnce(address, pathOf(WARM_UP), pathOf(size)));

    const printRow = (/** @type {string[]} */ [name, ...cells]) =>
      console.log(`  ${name.padEnd(36)}${cells.map((cell, at) => cell.padStart(at < 2 ? 12 : 8)).join("")}`);
    printRow(["a model's triangles", ...SIZES.map((size) => size.toLocaleString("en")), "ratio"]);
    for (const [key, [name, unit]] of Object.entries(MEASURES)) {
      const [large, small] = runs.map((all) => all.map((run) => run[key]).sort((a, b) => a - b)[ROUNDS >> 1]);
      printRow([
        name,
        `${large.toFixed(1)} ${unit}`,
        `${small.toFixed(1)} ${unit}`,
        (large / small).toFixed(2),
      ]);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const outDir = mkdtempSync(join(tmpdir(), "blend-lab-bench-"));
  await build({ logLevel: "error", build: { outDir } });
  const server = await preview({
    logLevel: "error",
    build: { outDir },
    preview: { host: "127.0.0.1", port: 0 },
  });
  try {
    await measureLoading(server.resolvedUrls?.local[0] ?? "");
  } finally {
    await server.close();
    rmSync(outDir, { recursive: true });
  }
}
