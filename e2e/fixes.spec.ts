// The fixes for web programs, run in the real library. Each program is pasted as it is, and then drawn with its fix.
import { PNG } from "pngjs";
import { diagnosisOf } from "../src/tools/code/diagnose";
import { readText } from "../src/tools/code/read";
import { openSandbox } from "./support/exported";
import { expect, test } from "./support/lab";
import { gap, pixel } from "./support/pictures";

test.use({ viewport: { width: 120, height: 60 } });

/** Runs a program as it is, and then with its fix applied, and gives the page's pixels. */
async function beforeAndAfter(sandbox, program, id) {
  const { cure } = diagnosisOf(program, readText(program)).warnings.find((warning) => warning.id === id);
  expect(cure.text).toBeDefined();
  const pictures = [];
  for (const code of [program, cure.text]) {
    await sandbox.evaluate(async (text) => {
      const canvas = Object.assign(document.createElement("canvas"), { width: 120, height: 60 });
      canvas.style = "position: fixed; inset: 0";
      document.body.replaceChildren((window.canvas = canvas));
      await window.load(text);
    }, code);
    pictures.push(PNG.sync.read(await sandbox.screenshot()));
  }
  return pictures.map((picture) => (x) => pixel(picture, x, 30).slice(0, 3));
}

/** A wall half way into grey fog, and before it a square whose left half is black and whose right half is red. */
const three = (material, shape = "Mesh") => `import * as THREE from "three";
  const scene = new THREE.Scene();
  scene.fog = new THREE.Fog(0x808080, 0, 20);
  const camera = new THREE.PerspectiveCamera(90, 2, 1, 100);
  const wall = new THREE.Mesh(new THREE.PlaneGeometry(99, 99), new THREE.MeshBasicMaterial({ color: 0x0000ff }));
  wall.position.z = -11;
  const map = new THREE.DataTexture(new Uint8Array([0, 0, 0, 255, 255, 0, 0, 255]), 2, 1);
  map.needsUpdate = true;
  const sparks = ${material};
  const geometry = ${shape === "Points" ? "new THREE.BufferGeometry().setFromPoints([new THREE.Vector3()])" : "new THREE.PlaneGeometry(14, 14)"};
  const thing = new THREE.${shape}(geometry, sparks);
  thing.position.z = -10;
  new THREE.WebGLRenderer({ canvas }).render(scene.add(wall, thing), camera);`;
const [WALL, BLACK, RED] = [10, 50, 70];

test("three.js: a fix touches the one material, and keeps its texture and the scene's fog", async ({
  page,
  baseURL,
}) => {
  const sandbox = await openSandbox(page, baseURL);
  const points =
    "new THREE.PointsMaterial({ map, size: 14, blending: THREE.AdditiveBlending, depthWrite: false })";
  let [before, after] = await beforeAndAfter(sandbox, three(points, "Points"), "additive-under-mix");
  expect(gap(before(BLACK), before(WALL))).toBeGreaterThan(50);
  expect(after(WALL)).toEqual(before(WALL));
  expect(after(BLACK)).toEqual(after(WALL));
  // Half of the red is left, half way into the fog.
  expect(gap(after(RED), after(WALL).with(0, after(WALL)[0] + 128))).toBeLessThanOrEqual(1);

  const glass = "new THREE.MeshBasicMaterial({ map, transparent: true, fog: false })";
  [before, after] = await beforeAndAfter(sandbox, three(glass), "fog-skipped");
  expect(before(BLACK)).toEqual([0, 0, 0]);
  expect(gap(after(BLACK), [64, 64, 64])).toBeLessThanOrEqual(1);

  const solid =
    "new THREE.MeshBasicMaterial({ map, opacity: 0, blending: THREE.CustomBlending, blendSrc: THREE.OneFactor, blendDst: THREE.ZeroFactor, blendDstAlpha: THREE.OneFactor })";
  [before, after] = await beforeAndAfter(sandbox, three(solid), "alpha-ignored");
  expect(gap(before(RED), before(WALL))).toBeGreaterThan(50);
  expect(after(RED)).toEqual(after(WALL));
});

test("three.js: a fix is placed for an inline material, and for faults of the program's set-up", async ({
  page,
  baseURL,
}) => {
  const sandbox = await openSandbox(page, baseURL);
  const glow = "new THREE.MeshBasicMaterial({ map, blending: THREE.AdditiveBlending, depthWrite: false })";
  // The wall's is the only material with a name, and three.js is imported by name.
  const inline = three("null")
    .replace("geometry, sparks", `geometry, ${glow}`)
    .replace("const thing = ", "scene.add(")
    .replace(/;\n.*thing.position.*/, ".translateZ(-10));")
    .replace("wall, thing", "wall");
  const names = [...new Set(inline.match(/(?<=THREE\.)\w+/g))];
  const named = inline.replace("* as THREE", `{ ${names.join(", ")} }`).replaceAll("THREE.", "");
  let [before, after] = await beforeAndAfter(sandbox, named, "additive-under-mix");
  expect(gap(before(BLACK), before(WALL))).toBeGreaterThan(50);
  expect([after(WALL), after(BLACK)]).toEqual([before(WALL), before(WALL)]);

  const fogged = before(WALL);
  const unattached = three("undefined").replace(/scene.fog = (.*);/, "scene.add($1);");
  [before, after] = await beforeAndAfter(sandbox, unattached, "fog-never-attached");
  expect([before(WALL), after(WALL)]).toEqual([[0, 0, 255], fogged]);

  const late = three("new THREE.MeshBasicMaterial({ map })").replace(
    /new THREE.WebGLRenderer.*/,
    `const renderer = new THREE.WebGLRenderer({ canvas });
  renderer.render(scene.add(wall, thing), camera);
  sparks.transparent = true;
  sparks.opacity = 0;
  renderer.render(scene, camera);`,
  );
  [before, after] = await beforeAndAfter(sandbox, late, "transparent-set-late");
  expect(gap(before(RED), fogged)).toBeGreaterThan(50);
  expect(after(RED)).toEqual(fogged);

  const stain = three("new THREE.MeshBasicMaterial({ map, fog: false, blending: THREE.MultiplyBlending })");
  [before, after] = await beforeAndAfter(sandbox, stain, "blending-needs-premultiplied");
  expect([before(RED), after(RED)]).toEqual([
    [255, 0, 0],
    [fogged[0], 0, 0],
  ]);
});

const webgl = (state) => `const gl = canvas.getContext("webgl2");
  const program = gl.createProgram();
  for (const [type, source] of [
    [gl.VERTEX_SHADER, "#version 300 es\\nvoid main() { gl_Position = vec4(gl_VertexID & 1, 3 * (gl_VertexID & 2) - 3, 0, 1) * vec4(9, 1, 1, 1); }"],
    [gl.FRAGMENT_SHADER, "#version 300 es\\nout highp vec4 color; void main() { color = vec4(1, 0, 0, 0.5); }"],
  ]) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  ${state}`;

test("WebGL: a fix stops the page showing through, and the canvas glowing over it", async ({
  page,
  baseURL,
}) => {
  const sandbox = await openSandbox(page, baseURL);
  const blended = `gl.clearColor(0, 0, 0, 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);
    gl.drawArrays(gl.TRIANGLES, 0, 3);`;
  let [before, after] = await beforeAndAfter(sandbox, webgl(blended), "backdrop-shows-through");
  expect(gap(before(RED), [191, 64, 64])).toBeLessThanOrEqual(1);
  expect(gap(after(RED), [128, 0, 0])).toBeLessThanOrEqual(1);

  await sandbox.evaluate(() => (document.body.style.background = "black"));
  const cleared = "gl.clearColor(1, 0, 0, 0.25);\ngl.clear(gl.COLOR_BUFFER_BIT);";
  [before, after] = await beforeAndAfter(sandbox, webgl(cleared), "color-above-alpha");
  expect(before(RED)).toEqual([255, 0, 0]);
  expect(gap(after(RED), [64, 0, 0])).toBeLessThanOrEqual(1);
});
