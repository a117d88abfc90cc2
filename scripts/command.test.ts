// The command's server, on a dist/ of its own.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";

let folder, server, address;

beforeAll(async () => {
  // npm's and pnpm's folders start with a dot.
  folder = mkdtempSync(join(tmpdir(), ".blend-lab-command-"));
  for (const name of ["bin", "package.json"]) cpSync(name, join(folder, name), { recursive: true });
  symlinkSync(resolve("node_modules"), join(folder, "node_modules"), "junction");
  mkdirSync(join(folder, "dist"));
  const files = { "index.html": "lab", "demo.html": "demo", "a.js": "0123456789".repeat(100), "gone.js": "" };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, "dist", name), content);
  server = spawn(process.execPath, [join(folder, "bin/blend-lab.js"), "--port", "0"]);
  [address] = /http:\S+\d/.exec(String(await once(server.stdout, "data")));
});

afterAll(async () => {
  server.kill();
  await once(server, "exit");
  rmSync(folder, { recursive: true });
});

async function get(path, headers = {}) {
  const response = await fetch(address + path, { headers });
  return [response.status, await response.text()];
}

test("it answers ranges rightly, and outlives one that is backward", async () => {
  expect((await get("/a.js", { range: "bytes=500-100" }))[0]).toBe(416);
  expect(await get("/a.js", { range: "bytes=-3" })).toEqual([206, "789"]);
  expect(await get("/a.js", { range: "bytes=0-0" })).toEqual([206, "0"]);
});

test("it outlives a file that has gone, and an address that is not well formed", async () => {
  rmSync(join(folder, "dist/gone.js"));
  expect([(await get("/gone.js"))[0], (await get("/%"))[0]]).toEqual([404, 400]);
  expect(await get("/?paused=1")).toEqual([200, "lab"]);
});

test("a page is served only at an address where its relative links hold", async () => {
  for (const path of ["/demo", "/demo.html"]) expect(await get(path)).toEqual([200, "demo"]);
  for (const path of ["/demo/", "/demo.html/"]) expect((await get(path))[0]).toBe(404);
});
