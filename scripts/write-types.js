// Writes dist/types/: the declarations of window.blendLab, of the recorder, of diagnose, and of all that they mention.
import { execSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const ALL = "node_modules/.cache/declarations";
const SHIPPED = "dist/types";
const shipped = new Set();

/** Copies a declaration file and those it imports. The imports gain the endings that Node's resolution needs. */
function ship(/** @type {string} */ name) {
  if (shipped.has(name)) return;
  shipped.add(name);
  const text = readFileSync(join(ALL, `${name}.d.ts`), "utf8").replace(
    /(from |import\()"([^"]+)"/g,
    (_, keyword, path) => {
      if (!path.startsWith("."))
        throw new Error(`The public types need ${path}, through ${name}, and users lack it.`);
      const file = existsSync(join(ALL, dirname(name), `${path}.d.ts`)) ? path : `${path}/index`;
      ship(join(dirname(name), file));
      return `${keyword}"${file}.js"`;
    },
  );
  mkdirSync(dirname(join(SHIPPED, name)), { recursive: true });
  writeFileSync(join(SHIPPED, `${name}.d.ts`), text);
}

rmSync(ALL, { recursive: true, force: true });
execSync(`tsc --noEmit false --declaration --emitDeclarationOnly --noCheck --rootDir . --outDir ${ALL}`, {
  stdio: "inherit",
});
ship("src/ui/api-types");
ship("src/tools/recorder/page/public");
ship("src/tools/recorder/findings/public");
