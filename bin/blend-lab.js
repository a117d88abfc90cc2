#!/usr/bin/env node
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import send from "send";

const DEFAULT_PORT = 4173;
const app = fileURLToPath(new URL("../dist/", import.meta.url));

const HELP = `Usage: blend-lab [--port N]

Serves Blend Lab to this machine only, and prints its address.

  -p, --port N   the port to use; 0 takes any free one (default: ${DEFAULT_PORT}, or a free one if that is taken)
  -v, --version  print the version
  -h, --help     print this help

The whole app is also one file, which needs no server:
  ${app}blend-lab.html`;

/**
 * @param {string} message
 * @returns {never}
 */
function fail(message) {
  console.error(`blend-lab: ${message}`);
  process.exit(1);
}

function readOptions() {
  try {
    return parseArgs({
      options: {
        port: { type: "string", short: "p" },
        help: { type: "boolean", short: "h" },
        version: { type: "boolean", short: "v" },
      },
    }).values;
  } catch (error) {
    return fail(`${error instanceof Error ? error.message : String(error)}\nTry blend-lab --help.`);
  }
}

/** @param {string | undefined} port */
function serve(port) {
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) <= 65535))
    fail(`--port must be a whole number from 0 to 65535, not "${port}".`);
  if (!existsSync(`${app}index.html`)) fail("the app is not built. Run npm run build first.");

  const server = createServer((request, response) => {
    const [path] = (request.url ?? "/").split("?");
    send(request, path, { root: app, extensions: ["html"] }).pipe(response);
  });
  server.on("listening", () => {
    const address = /** @type {import("node:net").AddressInfo} */ (server.address());
    console.log(`Blend Lab is at http://127.0.0.1:${address.port}/ (Ctrl+C stops it)`);
  });
  server.on("error", (/** @type {NodeJS.ErrnoException} */ error) => {
    if (error.code !== "EADDRINUSE") fail(error.message);
    if (port !== undefined) fail(`port ${port} is in use. Choose another with --port.`);
    server.listen(0, "127.0.0.1");
  });
  server.listen(Number(port ?? DEFAULT_PORT), "127.0.0.1");
}

const options = readOptions();
if (options.help) console.log(HELP);
else if (options.version)
  console.log(JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8")).version);
else serve(options.port);
