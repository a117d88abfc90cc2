// Installs the packages unless they were installed from this lock file by this Node, so that a clone needs only Node.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isInRange } from "./node-range.js";

const STAMP = "node_modules/.installed-for";

const range = JSON.parse(readFileSync("package.json", "utf8")).engines.node;
if (!isInRange(process.versions.node, range)) {
  console.error(`Blend Lab's build tools need Node ${range}, and this is ${process.versions.node}.`);
  process.exit(1);
}

// Asked for a global install from git, npm links to a clone that it then deletes, and reports success.
const { _PACOTE_NO_PREPARE_: isGitClone, npm_config_global_prefix: prefix = "" } = process.env;
const installed = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules/blend-lab");
if (isGitClone && existsSync(installed) && realpathSync(installed) === realpathSync(".")) {
  console.error("To install Blend Lab globally from git, add --install-links to the command.");
  process.exit(1);
}

// npm leaves out native packages that do not suit the machine or the Node that installs them.
const lock = createHash("sha256").update(readFileSync("package-lock.json")).digest("hex");
const wanted = [process.version, process.platform, process.arch, lock].join(" ");

if (!existsSync(STAMP) || readFileSync(STAMP, "utf8") !== wanted) {
  // An outer npm hands its own flags down, such as --global or --dry-run, and they are not meant for this.
  const outer = /^npm_config_(global|location|prefix|dry.run)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !outer.test(name)));
  const command = "npm ci --include=dev --include=optional --ignore-scripts --no-audit --no-fund";
  const { status } = spawnSync(command, { shell: true, stdio: "inherit", env });
  if (status !== 0) process.exit(status ?? 1);
  writeFileSync(STAMP, wanted);
}
