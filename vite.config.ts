import { readFileSync, renameSync } from "node:fs";
import type { EnvironmentOptions, Plugin } from "vite";
import { viteSingleFile } from "vite-plugin-singlefile";
import { defineConfig } from "vitest/config";
import { recorder } from "./scripts/recorder-plugin.ts";

/** The built page may run its own script files and nothing else. */
const contentSecurityPolicy: Plugin = {
  name: "content-security-policy",
  apply: "build",
  transformIndexHtml: () => [
    {
      tag: "meta",
      attrs: {
        "http-equiv": "Content-Security-Policy",
        content: "script-src 'self'; object-src 'none'; base-uri 'none'",
      },
    },
  ],
};

/** Link previews need the picture's whole address, which only whoever publishes the page knows. */
const siteAddress: Plugin = {
  name: "site-address",
  transformIndexHtml: (html) =>
    html.replace("{{SITE}}", process.env.BLEND_LAB_SITE?.replace(/\/*$/, "/") ?? "./"),
};

/** The single file stands alone, so it carries its icon and names nothing else in public/. */
const withoutPublicFiles: Plugin = {
  name: "without-public-files",
  transformIndexHtml: {
    order: "pre",
    handler: (html) =>
      html
        .replace(/<(link rel="(apple-touch-icon|manifest)"|meta property="og:image")[^>]*>/g, "")
        .replace("/icon.svg", `data:image/svg+xml;base64,${readFileSync("public/icon.svg", "base64")}`),
  },
};

const SINGLE_FILE_FOLDER = "node_modules/.cache/single-file";
const moveSingleFile: Plugin = {
  name: "move-single-file",
  writeBundle: () => renameSync(`${SINGLE_FILE_FOLDER}/index.html`, "dist/blend-lab.html"),
};

/** Comments are two fifths of the shaders' weight. Each line keeps its number, for the compiler's errors. */
const strippedShaders: Plugin = {
  name: "stripped-shaders",
  apply: "build",
  enforce: "pre",
  load(id) {
    const [path, query] = id.split("?");
    if (query !== "raw&stripped") return null;
    return `export default ${JSON.stringify(readFileSync(path, "utf8").replace(/^ +| *\/\/.*/gm, ""))}`;
  },
};

/** The glTF and Draco libraries name Node's modules in branches that a browser never takes. */
const withoutNodeModules: Plugin = {
  name: "without-node-modules",
  enforce: "pre",
  resolveId: (id) => (id.startsWith("node:") ? "\0nothing" : null),
  load: (id) => (id === "\0nothing" ? "export {};" : null),
};

/** The worker that reads people's files. The content policy above does not reach into it, so it may use WebAssembly. */
const READING_WORKER = "src/tools/files/worker/worker.ts";

const DEMO: EnvironmentOptions = {
  consumer: "client",
  build: { emptyOutDir: false, copyPublicDir: false, rolldownOptions: { input: "demo.html" } },
};

/** `blend-lab/diagnose`, as one module with no imports. */
const DIAGNOSE: EnvironmentOptions = {
  consumer: "client",
  build: {
    emptyOutDir: false,
    copyPublicDir: false,
    lib: { entry: "src/tools/recorder/findings/public.ts", formats: ["es"], fileName: () => "diagnose.js" },
  },
};

export default defineConfig(({ command, mode }) => {
  const singleFile = mode === "single-file";
  return {
    base: "./",
    plugins: [
      strippedShaders,
      siteAddress,
      recorder(),
      singleFile ? [withoutPublicFiles, viteSingleFile(), moveSingleFile] : contentSecurityPolicy,
    ],
    assetsInclude: "**/*.wasm",
    resolve: { alias: singleFile ? [{ find: /\?worker$/, replacement: "?worker&inline" }] : [] },
    worker: {
      // A page opened from disk may start a worker only from one classic script.
      format: singleFile ? "iife" : "es",
      plugins: () => [withoutNodeModules],
    },
    // Or the development server would find the worker's libraries late, and reload the page in mid-drop.
    optimizeDeps: { entries: ["*.html", READING_WORKER] },
    build: {
      outDir: singleFile ? SINGLE_FILE_FOLDER : "dist",
      modulePreload: { polyfill: false },
      rolldownOptions: {
        checks: { bundlerTimings: false },
      },
    },
    // The plain demo is built on its own, or the lab would load all that the two share of each library.
    ...(command === "build" &&
      !singleFile && { builder: {}, environments: { client: {}, demo: DEMO, diagnose: DIAGNOSE } }),
    test: { include: ["{src,scripts}/**/*.test.ts"], isolate: false, maxWorkers: 2, testTimeout: 60_000 },
  };
});
