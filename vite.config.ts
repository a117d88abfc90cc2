import { renameSync } from "node:fs";
import type { Plugin } from "vite";
import glsl from "vite-plugin-glsl";
import { viteSingleFile } from "vite-plugin-singlefile";
import { defineConfig } from "vitest/config";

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

const SINGLE_FILE_FOLDER = "node_modules/.cache/single-file";
const moveSingleFile: Plugin = {
  name: "move-single-file",
  writeBundle: () => renameSync(`${SINGLE_FILE_FOLDER}/index.html`, "dist/blend-lab.html"),
};

export default defineConfig(({ mode }) => {
  const singleFile = mode === "single-file";
  return {
    base: "./",
    plugins: [
      glsl({ removeDuplicatedImports: true, warnDuplicatedImports: false }),
      singleFile ? [viteSingleFile(), moveSingleFile] : contentSecurityPolicy,
    ],
    build: { outDir: singleFile ? SINGLE_FILE_FOLDER : "dist", modulePreload: { polyfill: false } },
    test: { include: ["src/**/*.test.ts"], isolate: false, maxWorkers: 2, testTimeout: 60_000 },
  };
});
