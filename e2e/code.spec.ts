import { createCamera, projectionOf } from "../src/model/pipeline/camera";
import { isDual, listingsFor, statesToExport } from "./support/generated";
import { DESKTOP, expect, test } from "./support/lab";
import { gap, pixel } from "./support/pictures";

test.use(DESKTOP);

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
const STATES = statesToExport(40);

/** Runs in the page: draws the triangle with the generated WebGL2 module. */
async function runWebGl2({ code, vertices, matrix, clear, second, side }) {
  const { applyState, vertexShader, fragmentShader } = await import(
    URL.createObjectURL(new Blob([code], { type: "text/javascript" }))
  );
  const gl = (window.context ??= new OffscreenCanvas(side, side).getContext("webgl2", { antialias: false }));
  gl.colorMask(true, true, true, true);
  gl.clearColor(...clear);
  gl.clear(gl.COLOR_BUFFER_BIT);
  applyState(gl);
  const program = gl.createProgram();
  for (const [type, source] of [
    [gl.VERTEX_SHADER, vertexShader],
    [gl.FRAGMENT_SHADER, fragmentShader],
  ]) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) throw new Error(gl.getShaderInfoLog(shader));
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  for (const [name, member, size] of [
    ["position", "position", 3],
    ["litColor", "color", 4],
    ["suppliedFog", "fogFactor", 1],
  ]) {
    const location = gl.getAttribLocation(program, name);
    if (location < 0) continue;
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    gl.bufferData(
      gl.ARRAY_BUFFER,
      new Float32Array(vertices.flatMap((vertex) => vertex[member])),
      gl.STATIC_DRAW,
    );
    gl.enableVertexAttribArray(location);
    gl.vertexAttribPointer(location, size, gl.FLOAT, false, 0, 0);
  }
  gl.uniformMatrix4fv(gl.getUniformLocation(program, "viewProjection"), false, matrix);
  gl.uniform3f(gl.getUniformLocation(program, "forward"), 0, 0, 1);
  gl.uniform4fv(gl.getUniformLocation(program, "color1"), second);
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  const data = new Uint8Array(4 * side * side);
  gl.readPixels(0, 0, side, side, gl.RGBA, gl.UNSIGNED_BYTE, data);
  return [...data];
}

/** Runs in the page: draws the triangle with the generated three.js material. */
async function runThree({ code, vertices, projection, clear, side }) {
  const THREE = await import("three");
  const { material } = await import(URL.createObjectURL(new Blob([code], { type: "text/javascript" })));
  const renderer = (window.renderer ??= new THREE.WebGLRenderer({
    canvas: new OffscreenCanvas(side, side),
    premultipliedAlpha: false,
  }));
  const attribute = (read, size) => new THREE.Float32BufferAttribute(vertices.flatMap(read), size);
  const geometry = new THREE.BufferGeometry()
    .setAttribute(
      "position",
      attribute(({ position: [x, y, z] }) => [x, y, -z], 3),
    )
    .setAttribute(
      "litColor",
      attribute(({ color }) => color, 4),
    )
    .setAttribute(
      "suppliedFog",
      attribute(({ fogFactor }) => fogFactor, 1),
    );
  material.side = THREE.DoubleSide;
  const { type, fovY, height, near, far } = projection;
  const camera =
    type === "perspective"
      ? new THREE.PerspectiveCamera(fovY, 1, near, far)
      : new THREE.OrthographicCamera(-height / 2, height / 2, height / 2, -height / 2, near, far);
  const target = new THREE.WebGLRenderTarget(side, side);
  renderer.setRenderTarget(target);
  renderer.setClearColor(new THREE.Color(...clear.slice(0, 3)), clear[3]);
  renderer.render(new THREE.Scene().add(new THREE.Mesh(geometry, material)), camera);
  const data = new Uint8Array(4 * side * side);
  renderer.readRenderTargetPixels(target, 0, 0, side, side, data);
  return [...data];
}

async function expectOurPixels(lab, sandbox, run, settings, code) {
  const projection = projectionOf(settings.camera);
  const { viewProjection } = createCamera(
    { eye: [0, 0, 0], right: [1, 0, 0], up: [0, 1, 0], forward: [0, 0, 1] },
    projection,
    1,
  );
  const data = await sandbox.evaluate(run, {
    code,
    vertices: VERTICES,
    projection,
    matrix: [...viewProjection],
    clear: CLEAR,
    second: SECOND,
    side: SIDE,
  });
  // A card's colours go to the blender as they are.
  const vertices = VERTICES.map((vertex) => ({
    ...vertex,
    color: vertex.color.map((channel, index) =>
      settings.premultiplied && index < 3 ? channel * 0.6 : channel,
    ),
  }));
  const ours = await lab.card({
    size: [SIDE, SIDE],
    clear: CLEAR,
    projection,
    draws: [{ vertices, color1: SECOND, fog: settings.fog, blend: settings.blend }],
  });
  for (const [x, y] of PIXELS)
    expect(
      gap(pixel({ width: SIDE, data: Uint8Array.from(data) }, x, SIDE - 1 - y), pixel(ours, x, y)),
      code,
    ).toBeLessThanOrEqual(1);
}

/** A page outside the app's Content-Security-Policy, with three.js from node_modules. */
async function openSandbox(context) {
  const page = await context.newPage();
  await page.route("**/sandbox/*.js", (route) =>
    route.fulfill({ path: `node_modules/three/build/${route.request().url().split("/").pop()}` }),
  );
  await page.route("**/sandbox/", (route) =>
    route.fulfill({
      contentType: "text/html",
      body: '<script type="importmap">{"imports": {"three": "./three.module.js"}}</script>',
    }),
  );
  await page.goto("sandbox/");
  return page;
}

test("the generated WebGL2 runs and gives our pixels", async ({ open, page, context, lab }) => {
  await open();
  const listings = await listingsFor(page, "WebGL2", STATES);
  await page.goto("about:blank");
  const sandbox = await openSandbox(context);
  const hasDual = await sandbox.evaluate(
    () => new OffscreenCanvas(1, 1).getContext("webgl2").getExtension("WEBGL_blend_func_extended") !== null,
  );
  for (const [index, settings] of STATES.entries()) {
    const checked = expectOurPixels(lab, sandbox, runWebGl2, settings, listings[index]);
    await (isDual(settings) && !hasDual
      ? expect(checked).rejects.toThrow(/no dual-source blending/)
      : checked);
  }
});

test("the generated three.js runs and gives our pixels, or says what it cannot express", async ({
  open,
  page,
  context,
  lab,
}) => {
  await open();
  const listings = await listingsFor(page, "three.js", STATES);
  await page.goto("about:blank");
  const sandbox = await openSandbox(context);
  for (const [index, settings] of STATES.entries()) {
    const inexpressible = isDual(settings) || settings.blend.writeMask !== "rgba";
    expect(listings[index].includes("NOT EXPRESSED")).toBe(inexpressible);
    if (!inexpressible) await expectOurPixels(lab, sandbox, runThree, settings, listings[index]);
  }
});
