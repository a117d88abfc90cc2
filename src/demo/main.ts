// The Blend demo of Frank Luna's chapter on blending, in WebGL2. Read it from top to bottom:
// settings, shaders, the three objects, one frame, the waves, and the controls.
import { mat4, vec3 } from "gl-matrix";
import GUI from "lil-gui";
import * as twgl from "twgl.js";
import { type Shape, box, evenlySpaced, grid } from "../scene/shapes";
import { grassTexture } from "../scene/textures/grass";
import { waterTexture } from "../scene/textures/water";
import { wireBitmap } from "../scene/textures/wire";
import { BOOK_WAVES, Waves } from "../scene/water/waves";

const canvas = document.querySelector("canvas");
const context = canvas?.getContext("webgl2", { alpha: false, antialias: false });
if (!canvas || !context) {
  document.body.textContent = "This demo needs WebGL2, which this browser does not offer.";
  throw new Error("No WebGL2 context.");
}
const gl = context;
// A browser may take the context back at any time, with all that was made in it.
canvas.addEventListener("webglcontextlost", () => {
  document.body.textContent = "The browser has reset this page's graphics. Reload the page to start again.";
});

// 1. Settings. These are the book's.

const LIGHTING = 1;
const TEXTURES = 2;
const TEXTURES_AND_FOG = 3;

const options = {
  mode: TEXTURES_AND_FOG,
  paused: /[?&]paused=(1|true)(&|$)/.test(location.search),
};
const fog = { color: [0.75, 0.75, 0.75], exponential: false, start: 15, range: 175, density: 0.01 };
const blend = { source: gl.SRC_ALPHA, destination: gl.ONE_MINUS_SRC_ALPHA, operation: gl.FUNC_ADD };
const orbit = { theta: 1.3 * Math.PI, phi: 0.4 * Math.PI, radius: 80 };

// 2. Shaders. Everything is lit and fogged per pixel, in world space.

const VERTEX_SHADER = `#version 300 es
uniform mat4 u_world, u_viewProjection;
uniform float u_uvScale;
uniform vec2 u_uvShift;
in vec3 position, normal;
in vec2 uv;
out vec3 v_position, v_normal;
out vec2 v_uv;

void main() {
  v_position = (u_world * vec4(position, 1.0)).xyz;
  v_normal = mat3(u_world) * normal; // enough while every scale is uniform
  v_uv = uv * u_uvScale + u_uvShift;
  gl_Position = u_viewProjection * vec4(v_position, 1.0);
}`;

const FRAGMENT_SHADER = `#version 300 es
precision highp float;
uniform vec3 u_eye, u_fogColor;
uniform sampler2D u_texture;
uniform bool u_textured, u_alphaTest, u_fogEnabled, u_fogExponential;
uniform float u_alpha, u_specular, u_shininess;
uniform float u_fogStart, u_fogRange, u_fogDensity;
in vec3 v_position, v_normal;
in vec2 v_uv;
out vec4 fragColor;

// One grey directional light, with Phong's highlight. Returns its diffuse and specular light.
vec2 light(vec3 direction, float diffuse, float specular) {
  vec3 normal = normalize(v_normal), toEye = normalize(u_eye - v_position);
  float facing = dot(normal, -direction);
  if (facing <= 0.0) return vec2(0.0);
  float highlight = pow(max(dot(reflect(direction, normal), toEye), 0.0), u_shininess);
  return vec2(facing * diffuse, highlight * specular * u_specular);
}

// The share of the fog's colour: 0 is clear, 1 is all fog.
float fogAmount(float d) {
  if (u_fogExponential) return 1.0 - exp(-u_fogDensity * d);
  return clamp((d - u_fogStart) / u_fogRange, 0.0, 1.0);
}

void main() {
  vec4 texel = u_textured ? texture(u_texture, v_uv) : vec4(1.0);
  // HLSL's clip(). A discarded pixel writes no depth, so the crate's holes need no blending and no sorting.
  if (u_alphaTest && texel.a < 0.1) discard;

  const float AMBIENT = 0.1;
  vec2 lit = light(vec3(0.57735, -0.57735, 0.57735), 0.5, 0.5)
           + light(vec3(-0.57735, -0.57735, 0.57735), 0.2, 0.25)
           + light(vec3(0.0, -0.707, -0.707), 0.2, 0.0);
  vec3 color = texel.rgb * (AMBIENT + lit.x) + lit.y;

  // Fog changes the colour and leaves alpha alone. Blending comes after this shader.
  if (u_fogEnabled) color = mix(color, u_fogColor, fogAmount(distance(u_eye, v_position)));
  fragColor = vec4(color, u_alpha * texel.a);
}`;

const program = twgl.createProgramInfo(gl, [VERTEX_SHADER, FRAGMENT_SHADER]);

// 3. The three objects: a mesh each, and the uniforms that set it apart.

const createMesh = ({ positions, normals, uvs, indices }: Shape): twgl.BufferInfo =>
  twgl.createBufferInfoFromArrays(gl, {
    position: Float32Array.from(positions),
    normal: Float32Array.from(normals),
    uv: { numComponents: 2, data: Float32Array.from(uvs) },
    indices: Uint16Array.from(indices),
  });

function createTexture(image: { width: number; height: number; pixels: Uint8ClampedArray }): WebGLTexture {
  const { width, height, pixels } = image;
  const texture = twgl.createTexture(gl, { src: pixels, width, height, min: gl.LINEAR_MIPMAP_LINEAR });
  const anisotropy = gl.getExtension("EXT_texture_filter_anisotropic");
  if (anisotropy) gl.texParameterf(gl.TEXTURE_2D, anisotropy.TEXTURE_MAX_ANISOTROPY_EXT, 4);
  return texture;
}

const hills = (x: number, z: number): number => 0.3 * (z * Math.sin(x / 10) + x * Math.cos(z / 10));
const waterGrid = grid(evenlySpaced(BOOK_WAVES.size, BOOK_WAVES.size - 1), () => 0);
const plain = { u_world: mat4.create(), u_uvScale: 5, u_uvShift: [0, 0], u_alpha: 1, u_alphaTest: false };

const crate = {
  mesh: createMesh(box()),
  uniforms: {
    ...plain,
    u_world: mat4.fromRotationTranslationScale(mat4.create(), [0, 0, 0, 1], [8, 5, -15], [15, 15, 15]),
    u_texture: createTexture(wireBitmap()),
    u_uvScale: 1,
    u_alphaTest: true,
    u_specular: 0.4,
    u_shininess: 16,
  },
};
const terrain = {
  mesh: createMesh(grid(evenlySpaced(50, 160), hills)),
  uniforms: { ...plain, u_texture: createTexture(grassTexture()), u_specular: 0.2, u_shininess: 16 },
};
const water = {
  mesh: createMesh(waterGrid),
  uniforms: {
    ...plain,
    u_texture: createTexture(waterTexture()),
    u_alpha: 0.5,
    u_specular: 0.8,
    u_shininess: 32,
  },
};

// 4. One frame.

function draw({ mesh, uniforms }: { mesh: twgl.BufferInfo; uniforms: object }): void {
  twgl.setBuffersAndAttributes(gl, program, mesh);
  twgl.setUniforms(program, uniforms);
  twgl.drawBufferInfo(gl, mesh);
}

function cameraUniforms(): { u_eye: vec3; u_viewProjection: mat4 } {
  const { theta, phi, radius } = orbit;
  const eye = vec3.fromValues(
    Math.sin(phi) * Math.cos(theta),
    Math.cos(phi),
    Math.sin(phi) * Math.sin(theta),
  );
  vec3.scale(eye, eye, radius);
  const view = mat4.lookAt(mat4.create(), eye, [0, 0, 0], [0, 1, 0]);
  const aspect = gl.drawingBufferWidth / gl.drawingBufferHeight;
  const projection = mat4.perspective(mat4.create(), Math.PI / 4, aspect, 1, 1000);
  // The book's world is left-handed and gl-matrix is right-handed. They differ by this mirror.
  mat4.scale(projection, projection, [-1, 1, 1]);
  return { u_eye: eye, u_viewProjection: mat4.multiply(projection, projection, view) };
}

function drawFrame(time: number): void {
  gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
  // The background is not fogged. It is cleared to the fog's colour, so that far things melt into it.
  gl.clearColor(fog.color[0], fog.color[1], fog.color[2], 1);
  gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
  gl.enable(gl.DEPTH_TEST);
  gl.frontFace(gl.CW); // as in Direct3D

  gl.useProgram(program.program);
  twgl.setUniforms(program, {
    ...cameraUniforms(),
    u_textured: options.mode >= TEXTURES,
    u_fogEnabled: options.mode === TEXTURES_AND_FOG,
    u_fogColor: fog.color,
    u_fogExponential: fog.exponential,
    u_fogStart: fog.start,
    u_fogRange: fog.range,
    u_fogDensity: fog.density,
  });

  // Opaque things come first, in any order. The crate's far faces show through its holes, so it is not culled.
  gl.disable(gl.BLEND);
  gl.disable(gl.CULL_FACE);
  draw(crate);
  gl.enable(gl.CULL_FACE);
  draw(terrain);

  // The water comes last, since it can blend only with what is drawn already:
  //   result = shader's colour × source factor (operation) destination colour × destination factor
  gl.enable(gl.BLEND);
  gl.blendFunc(blend.source, blend.destination);
  gl.blendEquation(blend.operation);
  water.uniforms.u_uvShift = [(0.1 * time) % 1, (0.05 * time) % 1];
  draw(water);
}

// 5. The waves: a drop every tenth of a second, and fixed steps of the wave equation.

const waves = new Waves(BOOK_WAVES);
const waterPositions = Float32Array.from(waterGrid.positions);
const waterNormals = Float32Array.from(waterGrid.normals);
let [nextDrop, nextStep] = [0.1, BOOK_WAVES.timeStep];

function moveWater(time: number): void {
  const { size, spacing, timeStep } = BOOK_WAVES;
  const anywhere = (): number => 5 + Math.floor(Math.random() * (size - 10));
  for (; nextDrop <= time; nextDrop += 0.1) waves.addDrop(anywhere(), anywhere(), 0.5 + 0.5 * Math.random());
  if (nextStep > time) return;
  for (; nextStep <= time; nextStep += timeStep) waves.step();

  const { heights } = waves;
  for (let row = 1; row < size - 1; row++) {
    for (let cell = row * size + 1; cell < (row + 1) * size - 1; cell++) {
      waterPositions[3 * cell + 1] = heights[cell];
      waterNormals[3 * cell] = (heights[cell - 1] - heights[cell + 1]) / (2 * spacing);
      waterNormals[3 * cell + 2] = (heights[cell + size] - heights[cell - size]) / (2 * spacing);
    }
  }
  const { position, normal } = water.mesh.attribs ?? {};
  twgl.setAttribInfoBufferFromArray(gl, position, waterPositions);
  twgl.setAttribInfoBufferFromArray(gl, normal, waterNormals);
}

let [time, lastFrame] = [0, performance.now()];
const tick = (now: number): void => {
  if (gl.isContextLost()) return;
  // A hidden tab gets no frames. The limit spares it from catching up on all that time.
  if (!options.paused) time += clamp((now - lastFrame) / 1000, 0, 0.25);
  lastFrame = now;
  twgl.resizeCanvasToDisplaySize(canvas, Math.min(devicePixelRatio, 2));
  moveWater(time);
  drawFrame(time);
  requestAnimationFrame(tick);
};
requestAnimationFrame(tick);

// 6. Controls. Drag to orbit, right-drag or scroll to zoom, and press 1, 2 or 3.

function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

function zoom(by: number): void {
  orbit.radius = clamp(orbit.radius + by, 20, 500);
}

const RADIANS_PER_PIXEL = (0.25 * Math.PI) / 180;
let pointer = { x: 0, y: 0 };
canvas.addEventListener("pointerdown", ({ pointerId, x, y }) => {
  canvas.setPointerCapture(pointerId);
  pointer = { x, y };
});
canvas.addEventListener("pointermove", ({ buttons, isPrimary, x, y }) => {
  if (!isPrimary) return;
  const [dx, dy] = [x - pointer.x, y - pointer.y];
  pointer = { x, y };
  if (buttons & 1) {
    orbit.theta += RADIANS_PER_PIXEL * dx;
    orbit.phi = clamp(orbit.phi + RADIANS_PER_PIXEL * dy, 0.1, Math.PI - 0.1);
  } else if (buttons & 2) zoom(0.1 * (dx - dy));
});
canvas.addEventListener("wheel", ({ deltaY }) => zoom(0.05 * deltaY), { passive: true });
canvas.addEventListener("contextmenu", (event) => event.preventDefault());

function onKey(event: KeyboardEvent): void {
  const { code, key, target } = event;
  if (target instanceof HTMLInputElement && target.type !== "checkbox") {
    if (key === "Enter" || key === "Escape") target.blur();
    return;
  }
  const digit = /^(?:Digit|Numpad)([123])$/.exec(code);
  if (!digit || event.ctrlKey || event.metaKey || event.altKey) return;
  options.mode = Number(digit[1]);
  event.preventDefault(); // or a dropdown would jump to an option that starts with the digit
}
// In the capture phase, since the panel stops the keys of its controls from bubbling.
addEventListener("keydown", onKey, { capture: true });

const FACTORS = {
  ZERO: gl.ZERO,
  ONE: gl.ONE,
  SRC_COLOR: gl.SRC_COLOR,
  ONE_MINUS_SRC_COLOR: gl.ONE_MINUS_SRC_COLOR,
  SRC_ALPHA: gl.SRC_ALPHA,
  ONE_MINUS_SRC_ALPHA: gl.ONE_MINUS_SRC_ALPHA,
  DST_COLOR: gl.DST_COLOR,
  ONE_MINUS_DST_COLOR: gl.ONE_MINUS_DST_COLOR,
};
const OPERATIONS = {
  ADD: gl.FUNC_ADD,
  SUBTRACT: gl.FUNC_SUBTRACT,
  REVERSE_SUBTRACT: gl.FUNC_REVERSE_SUBTRACT,
  MIN: gl.MIN,
  MAX: gl.MAX,
};
const MODES = { "1 Lighting": LIGHTING, "2 Textures": TEXTURES, "3 Textures and fog": TEXTURES_AND_FOG };

const gui = new GUI({ title: "Blend demo", width: 320 });
// On a phone the open panel would hide the scene.
if (matchMedia("(max-width: 600px) and (pointer: coarse)").matches) gui.close();
gui.add(options, "mode", MODES).name("Mode").listen();
gui.add(options, "paused").name("Paused");

const fogFolder = gui.addFolder("Fog");
const formula = fogFolder.add(fog, "exponential", { Linear: false, Exponential: true }).name("Formula");
fogFolder.add(fog, "start", 0, 200, 1).name("Start");
fogFolder.add(fog, "range", 1, 400, 1).name("Range");
fogFolder.add(fog, "density", 0, 0.05, 0.001).name("Density");
// Each slider chooses the formula that reads it.
fogFolder.onChange(({ controller, property }) => {
  if (controller !== formula) formula.setValue(property === "density");
});

const blendFolder = gui.addFolder("Blending of the water");
blendFolder.add(blend, "source", FACTORS).name("Source");
blendFolder.add(blend, "destination", FACTORS).name("Destination");
blendFolder.add(blend, "operation", OPERATIONS).name("Operation");
