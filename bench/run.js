// npm run bench [-- swiftshader llvmpipe gpu-path gpu frames captures scaling starts stalls recorder loading].
// Prints medians and ratios; docs/performance.md has the method.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import sirv from "sirv";
import { build } from "vite";
import { measureLoading } from "./loading.js";
import { CHANGES, measureStall } from "./stalls.js";
import { GPU_NAME, RENDERERS, launchOptions } from "../scripts/browser.js";

/** @typedef {keyof typeof RENDERERS} RendererName */

const CAMERAS = {
  start: { theta: 234, phi: 72, radius: 80 },
  "across the lake": { theta: 280, phi: 68, radius: 80 },
  "from above": { theta: 270, phi: 20, radius: 150 },
  orbiting: { theta: 280, phi: 68, radius: 80, turning: 30 },
};
const CAPTURES = 3;
const COLD_STARTS = 5;
const PAGES = ["app/?scene=book&paused=1", "three/three.html", "empty.html"];

const folder = mkdtempSync(join(tmpdir(), "blend-lab-bench-"));
await build({ logLevel: "error", build: { outDir: join(folder, "app") } });
for (const name of ["three", "frames", "recorded"]) {
  await build({
    configFile: false,
    root: "bench",
    base: "./",
    logLevel: "error",
    build: { outDir: join(folder, name), rolldownOptions: { input: `bench/${name}.html` } },
  });
}

writeFileSync(join(folder, "blank.html"), "");
// The least that any WebGL2 page takes to show a frame.
writeFileSync(
  join(folder, "empty.html"),
  `<canvas width="800" height="600"></canvas><script type="module" src="empty.js"></script>`,
);
writeFileSync(
  join(folder, "empty.js"),
  `const gl = document.querySelector("canvas").getContext("webgl2", { antialias: false });
  gl.clear(gl.COLOR_BUFFER_BIT);
  window.blendLab = {};`,
);

// Isolation gives performance.now() its finest resolution.
const files = sirv(folder, {
  setHeaders: (response) =>
    response
      .setHeader("Cross-Origin-Opener-Policy", "same-origin")
      .setHeader("Cross-Origin-Embedder-Policy", "require-corp"),
});
const server = createServer(files);
await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(null)));
const origin = `http://127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (server.address()).port}/`;

/**
 * Runs `work` in a browser of its own, so that no shader or script is cached.
 * @template Result
 * @param {RendererName} renderer
 * @param {(page: import("@playwright/test").Page) => Promise<Result>} work
 */
async function inNewBrowser(renderer, work) {
  const browser = await chromium.launch(launchOptions(renderer));
  try {
    // At this width the app's stage is 800×600 too.
    return await work(await browser.newPage({ viewport: { width: 800, height: 1147 } }));
  } finally {
    await browser.close();
  }
}

/**
 * From the start of navigation until the first frame can be read back.
 * @param {import("@playwright/test").Page} page
 * @param {string} path
 */
async function coldStart(page, path) {
  // The browser's own start, that of its GPU process included, is no part of either page.
  await page.goto(`${origin}blank.html`);
  await page.evaluate(() => void document.createElement("canvas").getContext("webgl2"));
  await page.waitForTimeout(500);
  await page.addInitScript(() => {
    document.addEventListener("DOMContentLoaded", async () => {
      await window.blendLab.ready;
      const gl = document.querySelector("canvas")?.getContext("webgl2");
      gl?.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
      document.title = `first frame ${performance.now()}`;
    });
  });
  /** @type {string[]} */
  const loaded = [];
  page.on("request", (request) => loaded.push(new URL(request.url()).pathname.replace(/\/$/, "/index.html")));
  await page.goto(origin + path);
  await page.waitForFunction(() => document.title.startsWith("first frame"));
  return { milliseconds: Number((await page.title()).split(" ")[2]), loaded };
}

/**
 * @param {string} name
 * @param {number[]} pair
 */
const printRow = (name, [first, second], unit = "ms") =>
  console.log(
    `  ${name.padEnd(36)}${[first, second].map((value) => `${value.toFixed(value < 10 ? 2 : 1)} ${unit}`.padStart(12)).join("")}${(first / second).toFixed(2).padStart(8)}`,
  );

/** @param {string[]} names */
const printHead = ([first, second]) =>
  console.log(`  ${"".padEnd(36)}${first.padStart(12)}${second.padStart(12)}   ratio`);

/** @typedef {import("@playwright/test").Page} Page */

/** @param {Page} page */
async function measureFrames(page) {
  printHead(["Blend Lab", "three.js"]);
  for (const [view, camera] of Object.entries(CAMERAS)) {
    const timings = await page.evaluate((orbit) => window.bench.versusThree(orbit), camera);
    printRow(
      `frame, ${view}`,
      timings.map(({ frame }) => frame),
    );
    printRow(
      `main thread, ${view}`,
      timings.map(({ mainThread }) => mainThread),
    );
  }
}

/** @param {Page} page */
async function measureCaptures(page) {
  printHead(["first", "second"]);
  for (const name of await page.evaluate(() => window.bench.captureNames()))
    printRow(name, await page.evaluate((chosen) => window.bench.timeCaptures(chosen), name));
  const { fragments, readBacks, milliseconds } = await page.evaluate(() => window.bench.inspectTheFire());
  console.log(
    `  inspecting the fire: ${fragments} fragments, ${readBacks} read-backs, ${milliseconds.toFixed(0)} ms`,
  );
}

/** @param {Page} page */
async function measureScaling(page) {
  printHead(["ten times", "once"]);
  for (const [what, method] of /** @type {const} */ ([
    ["water cells", "tenTimesTheWater"],
    ["sprites", "tenTimesTheSprites"],
  ])) {
    const timings = (await page.evaluate((chosen) => window.bench[chosen](), method)).toReversed();
    printRow(
      `${what}: frame`,
      timings.map(({ frame }) => frame),
    );
    printRow(
      `${what}: main thread`,
      timings.map(({ mainThread }) => mainThread),
    );
    printRow(
      `${what}: geometry`,
      timings.map(({ bytes }) => bytes / 1000),
      "kB",
    );
  }
}

/**
 * @template Result
 * @param {RendererName} renderer
 * @param {(page: Page) => Promise<Result>} work
 */
const onFramesPage = (renderer, work) =>
  inNewBrowser(renderer, (page) => page.goto(`${origin}frames/frames.html`).then(() => work(page)));

/** @param {RendererName} renderer */
async function announce(renderer) {
  const name = await onFramesPage(renderer, (page) => page.evaluate(() => window.bench.rendererName()));
  const found =
    renderer === "gpu"
      ? !/swiftshader|llvmpipe|no WebGL2/i.test(name)
      : name.toLowerCase().includes(renderer === "gpu-path" ? GPU_NAME.toLowerCase() : renderer);
  console.log(found ? `\n${name}` : `\n${renderer}: not on this machine`);
  return found;
}

/** @param {RendererName} renderer */
async function measureStarts(renderer) {
  /** @type {Awaited<ReturnType<typeof coldStart>>[][]} */
  const starts = PAGES.map(() => []);
  for (let round = 0; round < COLD_STARTS; round++) {
    for (const [index, path] of PAGES.entries())
      starts[index].push(await inNewBrowser(renderer, (page) => coldStart(page, path)));
  }
  /** @param {RegExp} kind */
  const kilobytes = (kind) =>
    starts.map(([{ loaded }]) =>
      loaded
        .filter((path) => kind.test(path))
        .reduce((sum, path) => sum + gzipSync(readFileSync(join(folder, path))).length / 1000, 0),
    );
  printHead(["Blend Lab", "three.js"]);
  const [ours, three, empty] = starts.map(
    (runs) => runs.map(({ milliseconds }) => milliseconds).sort((a, b) => a - b)[COLD_STARTS >> 1],
  );
  printRow("first frame", [ours, three]);
  printRow("first load, gzipped script", kilobytes(/\.js$/), "kB");
  printRow("first load, gzipped in all", kilobytes(/\.(js|css|html)$/), "kB");
  printHead(["empty page", "three.js"]);
  printRow("first frame", [empty, three]);
}

/** @param {RendererName} renderer */
async function measureStalls(renderer) {
  printHead(["longest task", "in all"]);
  for (const [name, change] of Object.entries(CHANGES))
    printRow(name, await inNewBrowser(renderer, (page) => measureStall(page, `${origin}app/`, change)));
}

/**
 * Each tool has a page of its own, since Spector.js stays on a context that it has captured.
 * @param {RendererName} renderer
 * @param {Parameters<Window["timeCapture"]>[0]} tool
 * @param {number} draws
 */
const timeCapture = (renderer, tool, draws, every = 10) =>
  inNewBrowser(renderer, async (page) => {
    await page.goto(`${origin}recorded/recorded.html?draws=${draws}&every=${every}`);
    const spector = "e2e/engines/node_modules/spectorjs/dist/spector.bundle.js";
    await page.addScriptTag({ path: tool.endsWith("spector") ? spector : join(folder, "app/recorder.js") });
    await page.addScriptTag({ path: "e2e/recorded/stand-in-lab.js" });
    const times = [];
    for (let round = 0; round < CAPTURES; round++) {
      const [milliseconds, captured] = await page.evaluate((name) => window.timeCapture(name), tool);
      if (captured !== draws) throw new Error(`The ${tool} captured ${captured} draws of ${draws}.`);
      times.push(milliseconds);
    }
    return times.sort((a, b) => a - b)[CAPTURES >> 1];
  });

/** @param {RendererName} renderer */
async function measureRecorder(renderer) {
  printHead(["recorder", "Spector.js"]);
  for (const draws of [100, 1000]) {
    const [ours, spector] = [
      await timeCapture(renderer, "recorder", draws),
      await timeCapture(renderer, "spector", draws),
    ];
    printRow(`${draws} draws`, [ours, spector]);
    printRow("  a further pixel of the held frame", [
      await timeCapture(renderer, "held frame", draws),
      spector,
    ]);
    printRow("  all the trials for one pixel", [await timeCapture(renderer, "trials", draws), spector]);
    printRow("  a scan of the frame", [await timeCapture(renderer, "scan", draws), spector]);
    printRow("  against its quick capture", [ours, await timeCapture(renderer, "quick spector", draws)]);
    printRow("  with all of them on the pixel", [await timeCapture(renderer, "recorder", draws, 1), spector]);
  }
}

/** @type {Record<string, (renderer: RendererName) => Promise<unknown>>} */
const PARTS = {
  frames: (renderer) => onFramesPage(renderer, measureFrames),
  captures: (renderer) => onFramesPage(renderer, measureCaptures),
  scaling: (renderer) => onFramesPage(renderer, measureScaling),
  starts: measureStarts,
  stalls: measureStalls,
  recorder: measureRecorder,
  // Loading draws nothing, so one renderer serves.
  loading: async (renderer) => renderer === "swiftshader" && measureLoading(`${origin}app/`),
};

/**
 * Those of `names` that the command line asks for, or all of them.
 * @param {string[]} names
 */
function chosen(names) {
  const asked = names.filter((name) => process.argv.includes(name));
  return asked.length > 0 ? asked : names;
}

try {
  const names = [...Object.keys(RENDERERS), ...Object.keys(PARTS)];
  const unknown = process.argv.slice(2).find((word) => !names.includes(word));
  if (unknown) throw new Error(`${unknown} is none of ${names.join(", ")}.`);
  console.log(`${cpus().length} × ${cpus()[0].model}. Mode 3 at 800×600; medians.`);
  for (const renderer of /** @type {RendererName[]} */ (chosen(Object.keys(RENDERERS)))) {
    if (await announce(renderer)) for (const part of chosen(Object.keys(PARTS))) await PARTS[part](renderer);
  }
} finally {
  server.close();
  rmSync(folder, { recursive: true });
}
