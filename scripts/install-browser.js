// Makes sure there is a Chromium: the one already there, else Playwright's download, else one carried by npm.
// With --carried it unpacks the last of these whatever else there is, as a second build to test on.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { brotliDecompressSync } from "node:zlib";
import { CARRIED_FOLDER, findBrowser } from "./browser.js";

const CARRIER = "@sparticuz/chromium";
const CARRIER_VERSION = "147.0.2";

function unpackCarried() {
  if (existsSync(join(CARRIED_FOLDER, "chromium"))) return;
  if (process.platform !== "linux" || process.arch !== "x64") {
    throw new Error(
      "No browser was found, and Playwright could not download one. Install Chrome, or set BLEND_LAB_BROWSER to its path.",
    );
  }
  mkdirSync(CARRIED_FOLDER, { recursive: true });
  const flags = ["--no-save", "--no-audit", "--no-fund", "--ignore-scripts", "--loglevel=error"];
  execFileSync("npm", ["install", "--prefix", CARRIED_FOLDER, ...flags, `${CARRIER}@${CARRIER_VERSION}`], {
    stdio: "inherit",
  });
  /** @param {string} name */
  const unpack = (name) =>
    brotliDecompressSync(readFileSync(join(CARRIED_FOLDER, "node_modules", CARRIER, "bin", `${name}.br`)));
  for (const [archive, folder] of [
    ["swiftshader", "."],
    ["al2023", "al2023"],
    ["fonts", "fonts"],
  ]) {
    mkdirSync(join(CARRIED_FOLDER, folder), { recursive: true });
    execFileSync("tar", ["-x", "-C", join(CARRIED_FOLDER, folder)], { input: unpack(`${archive}.tar`) });
  }
  const fonts = join(CARRIED_FOLDER, "fonts");
  writeFileSync(
    join(fonts, "fonts.conf"),
    `<fontconfig><dir>${fonts}</dir><cachedir>${fonts}/cache</cachedir></fontconfig>`,
  );
  // Last, since its presence means that all is in place.
  writeFileSync(join(CARRIED_FOLDER, "chromium"), unpack("chromium"), { mode: 0o755 });
}

if (process.argv.includes("--carried")) {
  unpackCarried();
} else {
  if (!findBrowser()) {
    console.log("No Chromium was found. Asking Playwright to download one…");
    // Quietly: behind a firewall it prints a stack trace for each mirror.
    spawnSync("npx playwright install --no-shell chromium", {
      shell: true,
      stdio: "ignore",
      timeout: 300_000,
    });
  }
  if (!findBrowser()) {
    console.log("The download did not work, so the Chromium that npm carries is used.");
    unpackCarried();
  }
  console.log(`Browser: ${findBrowser()}`);
}
