// Findings, questions, and fixes that are pasted back.
import { expect, test } from "vitest";
import { isFinding } from "../../model/warnings/diagnosis";
import { diagnosisOf } from "./diagnose";
import { readText } from "./read";

const warningsOf = (text) => diagnosisOf(text, readText(text)).warnings;
const findingsOf = (text) => warningsOf(text).filter(isFinding);

const rs = (...pairs) => pairs.map((pair) => `dev->SetRenderState(D3DRS_${pair});`).join("\n");
const GL_FOG =
  "glEnable(GL_FOG);\nGLfloat grey[] = { .5, .5, .5, 1 };\nglFogfv(GL_FOG_COLOR, grey);\nglFogi(GL_FOG_MODE, GL_LINEAR);";
const CANVAS = "const ctx = c.getContext('webgl2');";

test.each([
  ["alpha-ignored", "glEnable(GL_BLEND);\npane.draw();"],
  ["alpha-ignored", "this.ctx.blendFunc(this.ctx.ONE, this.ctx.ZERO);"],
  ["alpha-ignored", `${rs("ALPHABLENDENABLE, TRUE")}\npane.draw();`],
  [
    "alpha-ignored",
    "a.blendEnable = VK_TRUE;\na.srcColorBlendFactor = VK_BLEND_FACTOR_ONE;\na.dstColorBlendFactor = VK_BLEND_FACTOR_ZERO;\na.colorBlendOp = VK_BLEND_OP_ADD;",
  ],
  ["alpha-ignored", 'blend: {\ncolor: { srcFactor: "one", dstFactor: "zero" },\nalpha: {} }'],
  ["alpha-ignored", "Blend One Zero"],
  ["alpha-ignored", "pass P {\nAlphaBlendEnable = true;\nSrcBlend = One;\nDestBlend = Zero;\n}"],
  [
    "alpha-ignored",
    "const m = new THREE.MeshBasicMaterial({\nblending: THREE.CustomBlending,\nblendSrc: THREE.OneFactor,\nblendDst: THREE.ZeroFactor });",
  ],
  [
    "draw-invisible",
    "D3D11_BLEND_DESC d = {};\nauto& t = d.RenderTarget[0];\nt.BlendEnable = 1; t.SrcBlend = t.DestBlend = t.SrcBlendAlpha = t.DestBlendAlpha = 2; t.BlendOp = t.BlendOpAlpha = 1;",
  ],
  ["visible-at-alpha-zero", "glBlendFunc(GL_SRC_ALPHA, GL_SRC_ALPHA);"],
  ["factors-ignored", "glBlendFunc(GL_SRC_COLOR, GL_ONE);\nglBlendEquation(GL_MAX);"],
  ["backdrop-shows-through", `${CANVAS}\nctx.blendFunc(ctx.SRC_ALPHA, ctx.ONE_MINUS_SRC_ALPHA);`],
  ["color-above-alpha", `${CANVAS}\nctx.clearColor(1, 1, 1, 0.5);`],
  ["all-fog", "glEnable(GL_FOG);\nglFogf(GL_FOG_END, 90);"],
  ["all-fog", GL_FOG],
  ["reversed-range", `${GL_FOG}\nglFogf(GL_FOG_START, 90);\nglFogf(GL_FOG_END, 10);`],
  ["reversed-range", "c = lerp(c, fogColor, exp(-density * length(p)));"],
  [
    "fog-past-far-plane",
    "gluPerspective(50, 1, 1, 100); glDepthMask(1);\nc = mix(c, fogColor, (length(p) - 10.0) / 400.0);",
  ],
  ["empty-range", "scene.fog = new THREE.Fog(0x808080, 40, 40);"],
  [
    "fog-past-far-plane",
    "new THREE.PerspectiveCamera(50, 1, 1, 100);\nscene.fog = new THREE.Fog(0x808080, 10, 400.5);",
  ],
  ["fog-unlike-background", `${GL_FOG}\nglFogf(GL_FOG_END, 90);\nglClearColor(0, 0, 1, 1);`],
  [
    "fog-skipped",
    "scene.fog = new THREE.Fog(0x808080, 10, 90);\nconst pane = new THREE.MeshBasicMaterial({ transparent: true, fog: false });",
  ],
  [
    "additive-under-mix",
    "scene.fog = new THREE.Fog(0x808080, 10, 90);\nconst sparks = new THREE.PointsMaterial({ blending: THREE.AdditiveBlending });",
  ],
  [
    "additive-under-mix",
    "glBlendFunc(GL_ONE, GL_ONE);\nconst vec3 fogColor = vec3(0.5);\nfloat fog = length(p) / 90.0;\nc.rgb = mix(c.rgb, fogColor, fog);",
  ],
])("%s is found, and the text with its fix no longer has it: %s", (id, text) => {
  const [finding, ...others] = findingsOf(text);
  expect([finding.id, others]).toEqual([id, []]);
  const mended = finding.cure.text;
  expect(findingsOf(mended), mended).toEqual([]);
  expect(readText(mended).log.problems, mended).toEqual([]);
  expect(readText(mended).states, mended).toHaveLength(1);
});

test("device depth against world units is a finding if the figures are given, and a question if they are uniforms", () => {
  const shader = (start, end) => `c = mix(c, fogColor, smoothstep(${start}, ${end}, gl_FragCoord.z));`;
  expect(warningsOf(shader("10.0", "90.0"))).toMatchObject([
    {
      id: "world-units-in-device-z",
      assumes: [],
      cure: { code: expect.stringContaining("abs(viewPosition.z)") },
    },
  ]);
  expect(warningsOf(shader("fogNear", "fogFar"))).toMatchObject([
    { id: "world-units-in-device-z", assumes: ["fog.start", "fog.range"] },
  ]);
});

test.each([
  [
    "glBlendFunc(GL_SRC_ALPHA, GL_ONE);",
    "additive-under-mix",
    "fog.enabled",
    "Does your scene have fog? Then fog is",
  ],
  [
    "glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);",
    "premultiplied-mismatch",
    "premultiplied",
    "straight colour",
  ],
  [
    "glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);",
    "depth-write-wrong-order",
    "depthWrite",
    "Is depth write on",
  ],
  ["glBlendFunc(GL_ONE_MINUS_DST_ALPHA, GL_ONE);", "draw-invisible", "target.keepAlpha", "target's alpha 1"],
  [
    "gl.blendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);",
    "backdrop-shows-through",
    "display.alpha",
    "canvas that has alpha",
  ],
  [
    "scene.fog = new THREE.Fog(0x808080, 2000, 2100);",
    "fog-past-far-plane",
    "camera.far",
    "far plane at about 1000",
  ],
  [
    "new THREE.PerspectiveCamera(50, 1, 1, 500);\nscene.fog = new THREE.FogExp2(0x808080, 0.002);",
    "fog-past-far-plane",
    "camera.radius",
    "Does your world reach the far plane?",
  ],
  ["glFogf(GL_FOG_DENSITY, 2.5);", "all-fog", "camera.radius", "a few units across"],
])("what rests on a guess is asked: %s", (text, id, assumed, question) => {
  expect(findingsOf(text)).toEqual([]);
  expect(warningsOf(text).find((warning) => warning.id === id)).toMatchObject({
    assumes: expect.arrayContaining([assumed]),
    cause: expect.stringContaining(question),
  });
});

test.each([
  "scene.fog = new THREE.FogExp2(0x808080, 0.02);\nnew THREE.MeshBasicMaterial({ transparent: true, premultipliedAlpha: true, depthWrite: false });",
  "scene.fog = new THREE.FogExp2(0x808080, 0.02);\nnew THREE.PointsMaterial({ blending: THREE.AdditiveBlending, fog: false, depthWrite: false });",
  "glColorMask(0, 0, 0, 0);\nmirror.render();",
  "const gl = c.getContext('webgl', { alpha: false });\ngl.blendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);\ngl.depthMask(false);\ngl.clearColor(1, 1, 1, 0);",
])("healthy code raises nothing: %s", (text) => expect(warningsOf(text)).toEqual([]));

test("a finding in another state comes before a question on the chosen one", () => {
  const text =
    "glBlendFunc(GL_ZERO, GL_SRC_ALPHA);\ndrawBackdrop();\nglBlendFunc(GL_ONE, GL_ONE);\ndrawGlow();";
  const { chosen, warnings } = diagnosisOf(text, readText(text));
  expect(chosen).toBe(1);
  expect(warnings[0]).toMatchObject({ id: "visible-at-alpha-zero", state: 0, assumes: [] });
  expect(warnings.at(-1)).toMatchObject({ state: 1 });
});
