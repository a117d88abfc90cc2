// The layout's rules that need the whole graph of imports, `import()` included. The linter holds the core's layers.
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path/posix";
import { expect, test } from "vitest";

const SOURCE = readdirSync("src", { recursive: true })
  .map((name) => `src/${name.replaceAll("\\", "/")}`)
  .filter((file) => file.endsWith(".ts") && !file.endsWith(".test.ts"));

const importsIn = (file) =>
  [...readFileSync(file, "utf8").matchAll(/(from |import\(?\s*)"(\.[^"?]*)(?:\?worker)?"/g)].flatMap(
    ([, keyword, name]) =>
      [`${name}.ts`, `${name}/index.ts`]
        .map((path) => ({ from: file, to: join(dirname(file), path), onDemand: keyword.includes("(") }))
        .filter(({ to }) => existsSync(to)),
  );
const IMPORTS = SOURCE.flatMap(importsIn);

/** Visits all that `file` leads to. `trail` is how it was reached. */
function follow(file, seen = new Set(), trail = []) {
  if (trail.includes(file)) throw new Error([...trail.slice(trail.indexOf(file)), file].join(" → "));
  if (!seen.has(file)) for (const { to } of importsIn(file)) follow(to, seen, [...trail, file]);
  return seen.add(file);
}

const toolOf = (file) => /^src\/tools\/(\w+)\//.exec(file)?.[1];

/** What each tool may import of the others. */
const MAY_IMPORT = {
  code: ["diagnosis/", "export/write/"],
  diagnosis: ["export/write/"],
  export: ["diagnosis/", "code/pasted"],
  files: ["code/pasted", "code/read/index", "recorder/open"],
  gallery: ["diagnosis/", "export/code"],
  recorder: ["diagnosis/"],
};

test("no file imports itself by any way round", () => {
  const seen = new Set();
  for (const file of SOURCE) follow(file, seen);
  expect(follow("src/ui/dock/tools.ts")).toContain("src/ui/dock/help.ts");
});

test("the core reaches the tools from two files, and only by import()", () => {
  const entries = IMPORTS.filter(({ from, to }) => !toolOf(from) && toolOf(to));
  expect(new Set(entries.map(({ from }) => from))).toEqual(
    new Set(["src/ui/dock/tools.ts", "src/ui/load-tool.ts"]),
  );
  expect(entries.filter(({ onDemand }) => !onDemand)).toEqual([]);
});

test("a tool imports only the listed parts of other tools", () => {
  const between = IMPORTS.filter(({ from, to }) => toolOf(from) && toolOf(to) && toolOf(from) !== toolOf(to));
  const isListed = ({ from, to }) =>
    MAY_IMPORT[toolOf(from)]?.some((part) => to.startsWith(`src/tools/${part}`));
  expect(between.length).toBeGreaterThan(0);
  expect(between.filter((entry) => !isListed(entry))).toEqual([]);
});

test("the script for other people's pages holds nothing of the lab's page, renderer or scenes", () => {
  const allowed = /^src\/(model|tools\/recorder\/(page|recording)|tools\/diagnosis\/changes)\//;
  const own = IMPORTS.filter(({ from }) => from.startsWith("src/tools/recorder/page/"));
  expect(own.filter(({ to }) => !allowed.test(to))).toEqual([]);
  const reached = [...follow("src/tools/recorder/page/main.ts")];
  expect(reached).toContain("src/tools/recorder/recording/format.ts");
  expect(reached.filter((file) => /^src\/(ui|render|scene|saved)\//.test(file))).toEqual([]);
});

test("the plain demo is short, and runs nothing of the lab's settings, renderer or page", () => {
  expect(readFileSync("src/demo/main.ts", "utf8").split("\n").length).toBeLessThanOrEqual(400);
  const reached = [...follow("src/demo/main.ts")];
  expect(reached).toContain("src/scene/water/waves.ts");
  expect(reached.filter((file) => /settings|render|ui|tools/.test(dirname(file)))).toEqual([]);
});

test("no folder lists more than 14 source files", () => {
  const folders = SOURCE.map(dirname);
  const crowded = folders.filter((folder) => folders.filter((other) => other === folder).length > 14);
  expect([...new Set(crowded)]).toEqual([]);
});
