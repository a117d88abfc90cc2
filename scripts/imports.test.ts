// The linter refuses circles of static imports. This also follows `import()`, which it does not.
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

const importsOf = (file) =>
  [...readFileSync(file, "utf8").matchAll(/(?:from |import\(?\s*)"(\.[^"?]*)(?:\?worker)?"/g)].flatMap(
    ([, name]) =>
      [`${name}.ts`, `${name}/index.ts`].map((path) => join(dirname(file), path)).filter(existsSync),
  );

/** Visits all that `file` leads to. `trail` is how it was reached. */
function follow(file, seen = new Set(), trail = []) {
  if (trail.includes(file)) throw new Error([...trail.slice(trail.indexOf(file)), file].join(" → "));
  if (!seen.has(file)) for (const next of importsOf(file)) follow(next, seen, [...trail, file]);
  return seen.add(file);
}

test("no file imports itself by any way round", () => {
  const seen = new Set();
  const files = readdirSync("src", { recursive: true }).filter((name) => name.endsWith(".ts"));
  for (const name of files) follow(join("src", name), seen);
  expect(importsOf("src/ui/dock/tools.ts")).toContain(join("src/ui/dock/help.ts"));
});

test("the plain demo is short, and runs nothing of the lab's settings, renderer or page", () => {
  expect(readFileSync("src/demo/main.ts", "utf8").split("\n").length).toBeLessThanOrEqual(400);
  const reached = [...follow(join("src/demo/main.ts"))];
  expect(reached).toContain(join("src/scene/water/waves.ts"));
  expect(reached.filter((file) => /settings|render|ui/.test(dirname(file)))).toEqual([]);
});
