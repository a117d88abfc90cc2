import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { satisfies, subset } from "semver";
import { expect, onTestFinished, test } from "vitest";
import { isInRange } from "./node-range.js";

const range = JSON.parse(readFileSync("package.json", "utf8")).engines.node;

test("every Node that we name suits every package, and the README names the same", () => {
  const { packages } = JSON.parse(readFileSync("package-lock.json", "utf8"));
  // npm installs a wasm32 package only when asked for that processor by name.
  const installed = Object.keys(packages).filter((name) => !name.includes("wasm32"));
  const unsuited = installed.filter((name) => !subset(range, packages[name].engines?.node ?? "*"));
  expect(unsuited).toEqual([]);
  for (const version of range.match(/\d+(\.[1-9]\d*)?(?=\.0)/g))
    expect(readFileSync("README.md", "utf8")).toContain(version);
});

test("the README installs the very file that npm pack makes", () => {
  const { name, version } = JSON.parse(readFileSync("package.json", "utf8"));
  expect(readFileSync("README.md", "utf8")).toContain(`npm install --global ./${name}-${version}.tgz\n`);
});

test.each(["18.20.0", "20.18.3", "20.19.0", "21.7.0", "22.11.0", "22.12.0", "23.1.0", "24.0.0", "26.3.1"])(
  "Node %s is judged as npm judges it",
  (version) => expect(isInRange(version, range)).toBe(satisfies(version, range)),
);

test("a wrong Node is refused before installing, and another Node's packages are replaced", () => {
  const folder = mkdtempSync(join(tmpdir(), "blend-lab-install-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const put = (path, value) => writeFileSync(join(folder, path), JSON.stringify(value));
  cpSync("scripts", join(folder, "scripts"), { recursive: true });
  put("package.json", { type: "module", engines: { node: range }, dependencies: { part: "file:part" } });
  mkdirSync(join(folder, "part"));
  put("part/package.json", { version: "1.0.0" });
  spawnSync("npm install --package-lock-only --offline --no-audit", { cwd: folder, shell: true });
  const installsUnder = (version) => {
    rmSync(join(folder, "node_modules/part"), { force: true, recursive: true });
    const pretend = `Object.defineProperties(process, { version: { value: "v${version}" }, versions: { value: { node: "${version}" } } })`;
    const { stderr } = spawnSync(
      process.execPath,
      ["-e", `${pretend}; import("./scripts/install-packages.js")`],
      {
        cwd: folder,
        encoding: "utf8",
        env: { ...process.env, npm_config_global: "true" },
      },
    );
    return (
      existsSync(join(folder, "node_modules/part")) ||
      (/need Node.*this is 22.11.0/.test(stderr) && "refused")
    );
  };
  expect(["22.11.0", "22.12.0", "22.12.0", "24.0.0"].map(installsUnder)).toEqual([
    "refused",
    true,
    false,
    true,
  ]);
});
