// Runs exported code on one triangle, and holds what it draws to the lab's own pixels.
import { exportCode } from "../../src/tools/export/write";
import { createCamera, projectionOf } from "../../src/model/pipeline/camera";
import { decoded } from "../../src/model/pipeline/color";
import { sunOf } from "../../src/model/pipeline/lighting";
import { expect } from "./lab";
import { gap, pixel } from "./pictures";

const SIDE = 32;
const CLEAR = [0.8, 0.4, 0.2, 0.6];
const SECOND = [0.4, 0.8, 0.2, 0.6];
const VERTICES = [
  { position: [-50, -45, 12], color: [0.9, 0.2, 0.3, 0.6], fogFactor: 1 },
  { position: [0, 120, 60], color: [0.1, 0.8, 0.4, 0.6], fogFactor: 0.2 },
  { position: [50, -45, 6], color: [0.3, 0.3, 0.9, 0.6], fogFactor: 0.6 },
];
const PIXELS = [
  [16, 16],
  [11, 26],
  [20, 22],
  [15, 5],
  [19, 12],
];
const POSE = { eye: [0, 0, 0], right: [1, 0, 0], up: [0, 1, 0], forward: [0, 0, 1] };

/** What a runner is given. */
export function jobFor(api, settings, vertices = VERTICES) {
  const projection = projectionOf(settings.camera);
  const code = exportCode(api, settings);
  return {
    code,
    // As the listing asks.
    vertices: code.includes("first vertex last") ? [...vertices.slice(1), vertices[0]] : vertices,
    projection,
    matrix: [...createCamera(POSE, projection, 1).viewProjection],
    toLight: sunOf(undefined).map((part) => -part),
    format: settings.target.format,
    clear: CLEAR,
    second: SECOND,
    side: SIDE,
  };
}

/** A card's colours go to the blender as they are, so the shader's work on them is done here. */
function cardFor({ fog, blend, camera, target, premultiplied, intensity, linearLight }) {
  const scale = intensity * (premultiplied ? 0.6 : 1);
  const vertices = VERTICES.map((vertex) => ({
    ...vertex,
    color: vertex.color.map((channel, index) => (index < 3 ? channel * scale : channel)),
  }));
  const colors = { color: decoded(fog.color, linearLight), glowColor: decoded(fog.glowColor, linearLight) };
  // In place of a fog pass, the listings say that they give per-pixel fog.
  const stage = /post|deferred/.test(fog.stage) ? "pixel" : fog.stage;
  const draws = [{ vertices, color1: SECOND, fog: { ...fog, ...colors, stage }, blend }];
  return {
    size: [SIDE, SIDE],
    clear: CLEAR,
    projection: projectionOf(camera),
    target: { format: target.format },
    draws,
  };
}

/** `run` gives bytes, with the bottom row first. */
export async function expectOurPixels(lab, sandbox, run, api, settings) {
  const job = jobFor(api, settings);
  await expectPixels(lab, await sandbox.evaluate(run, job), job, settings);
}

export async function expectPixels(lab, bytes, job, settings) {
  const theirs = { width: SIDE, data: Uint8Array.from(bytes) };
  const ours = await lab.card(cardFor(settings));
  for (const [x, y] of PIXELS)
    expect(gap(pixel(theirs, x, SIDE - 1 - y), pixel(ours, x, y)), job.code).toBeLessThanOrEqual(1);
}

/** A white page outside the app's Content-Security-Policy, with three.js from node_modules. */
export async function openSandbox(page, baseURL) {
  await page.route("**/sandbox/*.js", (route) =>
    route.fulfill({ path: `node_modules/three/build/${route.request().url().split("/").pop()}` }),
  );
  await page.route("**/sandbox/", (route) =>
    route.fulfill({
      contentType: "text/html",
      body: `<script type="importmap">{"imports": {"three": "./three.module.js"}}</script>
        <script>window.load = (code) => import(URL.createObjectURL(new Blob([code], { type: "text/javascript" })))</script>`,
    }),
  );
  await page.goto(`${baseURL}sandbox/`);
  return page;
}
