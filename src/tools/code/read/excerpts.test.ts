// Pieces of programs and posts: the reader claims no more than they show.
import { describe, expect, test } from "vitest";
import { isFinding } from "../../../model/warnings/diagnosis";
import { diagnosisOf } from "../diagnose";
import { readCode, readText } from ".";
import { meaningsOf } from "./meanings";
import { read, remarksIn } from "./testing";

describe("a context's defaults", () => {
  const SWITCH = "glEnable(GL_BLEND);\nglDrawArrays(GL_POINTS, 0, 9);";
  const warningsOf = (text) => diagnosisOf(text, readText(text)).warnings;

  test.each([
    ["alpha-ignored", "blend.dst", `void Hud::paint() {\n${SWITCH}\n}`],
    ["alpha-ignored", "blend.dst", "glEnable(GL_BLEND);\nglDepthMask(GL_FALSE);"],
    ["alpha-ignored", "blend.dst", "glEnable(GL_BLEND);\nnextFrame();"],
    ["alpha-ignored", "blend.dst", `${SWITCH}\n}`],
    ["alpha-ignored", "blend.dst", `useBlendPreset(SOFT);\n${SWITCH}`],
    [
      "visible-at-alpha-zero",
      "blend.dst",
      "void paint() {\nd->SetRenderState(D3DRS_ALPHABLENDENABLE, 1);\nd->SetRenderState(D3DRS_SRCBLEND, 5);\n}",
    ],
    ["all-fog", "fog.density", "glFogf(GL_FOG_START, 20);\nglFogf(GL_FOG_END, 60);\nworld.draw();"],
    ["all-fog", "fog.density", "void Mist::setNear(float at) {\nglFogf(GL_FOG_START, at);\n}"],
    [
      "all-fog",
      "fog.density",
      "void dusk() {\nfloat c[] = {.3, .2, .2, 1};\nglEnable(GL_FOG);\nglFogfv(GL_FOG_COLOR, c);\n}",
    ],
  ])("only raise %s as a question where other code may have set %s: %s", (id, key, text) => {
    expect(Object.keys(read(text).given)).not.toContain(key);
    expect(warningsOf(text).filter(isFinding)).toEqual([]);
    expect(warningsOf(text)[0]).toMatchObject({
      id,
      assumes: expect.arrayContaining([key]),
      cause: expect.stringMatching(/^Does the rest of your program/),
    });
  });

  test("come with the fix that the finding would have", () => {
    expect(warningsOf(`void paint() {\n${SWITCH}\n}`)[0].cure.code).toContain("GL_ONE_MINUS_SRC_ALPHA");
  });

  test.each([
    ["alpha-ignored", `void paint() {\n${SWITCH}\n}\nint main() { glutCreateWindow("dots"); }`],
    ["alpha-ignored", SWITCH],
    ["all-fog", "void mist() {\nglEnable(GL_FOG);\nglFogf(GL_FOG_END, 70);\n}"],
  ])("raise %s where the text sets the state up: %s", (id, text) => {
    expect(read(text).alarms).toEqual([id]);
  });
});

test.each([
  ["blend.dst", "target.blend.color.srcFactor = 'src-alpha';"],
  ["depthWrite", "new THREE.MeshBasicMaterial({ transparent: true, ...options });"],
  ["blend.enabled", "new THREE.MeshBasicMaterial({ ...shared, opacity: 0.4 });"],
])("an object that is partly from elsewhere has no default %s: %s", (key, text) => {
  expect(Object.keys(read(text).given)).not.toContain(key);
  expect(read(text).alarms).toEqual([]);
});

test.each([
  "gl.blendFunc(...pair);",
  "glBlendFunc(*pair)",
  "glColorMask(RGB_MASK, GL_TRUE);",
  "device.Enable(Feature.Blend);",
  "layer.combine(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);",
  "For the pane I have only ever used OneMinusSrcAlpha as the second factor",
  "ZWrite On/Off",
  'material->SetBlendState("Glow");',
  "glEnable(GL_COLOR_LOGIC_OP);",
  "# pragma surface surf Lambert alpha:fade",
])("what may be right is left, and not blamed: %s", (text) => {
  expect(read(text)).toMatchObject({ alarms: [], unread: [1] });
});

test("a buffer's size is not its colour", () => {
  const text = "FloatBuffer tint = BufferUtils.createFloatBuffer(4);\nglFog(GL_FOG_COLOR, tint);";
  expect(read(text).alarms).toEqual(["not-a-constant"]);
});

test("a desc that goes into a pipeline is no state of its own", () => {
  const { states, unread } = readCode(`D3D12_BLEND_DESC glass = CD3DX12_BLEND_DESC(D3D12_DEFAULT);
    glass.RenderTarget[0].BlendEnable = TRUE;
    pso.BlendState = glass;
    pso.DepthStencilState.DepthWriteMask = D3D12_DEPTH_WRITE_MASK_ZERO;
    device->CreateGraphicsPipelineState(&pso, IID_PPV_ARGS(&made));`);
  expect(states.map(({ lines }) => lines)).toEqual([[2, 4]]);
  expect(unread).toEqual([]);
});

test("ZERO and ONE beside another state is a pass for depth alone", () => {
  const depthPass = "glBlendFunc(GL_ZERO, GL_ONE);\nhull.draw();";
  const text = `${depthPass}\nglBlendFunc(GL_SRC_ALPHA, GL_ONE);\nhull.draw();`;
  expect(diagnosisOf(text, readText(text)).states.map(({ findings }) => findings)).toEqual([0, 0]);
  expect(read(depthPass).alarms).toEqual(["draw-invisible"]);
});

test("Silk.NET's names are OpenGL's", () => {
  expect(read("_gl.Enable(GLEnum.Blend);\n_gl.BlendFunc(GLEnum.DstColor, GLEnum.SrcColor);")).toMatchObject({
    given: { "blend.enabled": true, "blend.src": "dest-color", "blend.dst": "src-color" },
    unread: [],
  });
});

test.each([
  [
    "D3D11_BLEND_DESC d = {};\nd.RenderTarget[0].BlendEnable = TRUE;\n// ...\ndev->CreateBlendState(&d, &made);",
    3,
  ],
  [
    "VkPipelineColorBlendAttachmentState a{};\na.srcColorBlendFactor = VK_BLEND_FACTOR_ONE;\n...\nbuild(a);",
    3,
  ],
  ["new THREE.MeshBasicMaterial({\nopacity: 0.3,\n/* … */\n});", 3],
])("lines that are left out may set any member: %s", (text, gap) => {
  expect(read(text)).toMatchObject({ alarms: [], unread: [gap] });
});

test.each([
  "const veil = new THREE.MeshBasicMaterial({ opacity: 0.4 });\nObject.assign(veil, { transparent: true });",
  "const veil = new THREE.MeshBasicMaterial({ opacity: 0.4 });\nObject.assign(veil, look);",
  "new THREE.MeshBasicMaterial({ opacity: 0.4, alphaHash: true });",
])("an opacity is not blamed where it may work: %s", (text) => expect(read(text).alarms).toEqual([]));

test.each([
  [
    "Direct3D for .NET",
    "d.RenderTarget[0].IsBlendEnabled = true;\nd.RenderTarget[0].SourceBlend = BlendOption.One;",
  ],
  [
    "Direct3D for .NET",
    "d.SetRenderState(RenderState.AlphaBlendEnable, true);\nd.SetRenderState(RenderState.SourceBlend, 2);",
  ],
  [
    "Direct3D 7",
    "d->SetRenderState(D3DRENDERSTATE_FOGENABLE, 1);\nd->SetRenderState(D3DRENDERSTATE_SRCBLEND, 2);",
  ],
  ["ModernGL", "ctx.enable(moderngl.BLEND)\nctx.blend_func = moderngl.ONE, moderngl.ONE"],
])("%s is named, and not blamed for its own words", (engine, text) => {
  expect(readText(text)).toMatchObject({ api: null, engine });
  expect(read(text)).toMatchObject({ alarms: [], unread: [1, 2] });
});

test("a fog that no scene is given is read, with a word on that", () => {
  const remarks = (text) => [...remarksIn(readText(text).log).values()].join();
  expect(remarks("scene.add(new THREE.Fog(0x808080, 5, 50));")).toContain("does not put it in scene.fog");
  expect(remarks("const mist = new THREE.Fog(0x808080, 5, 50);\nscene.fog = mist;")).toBe("");
  expect(remarks("scene.fog = new THREE.Fog(0, 5, 50);\nscene.fog = new THREE.FogExp2(0, 0.02);")).toBe("");
});

test("of two APIs, the one with more lines of state is read", () => {
  const states = ["ALPHABLENDENABLE, TRUE", "SRCBLEND, 5", "DESTBLEND, 7"];
  const port = states.map((state) => `d->SetRenderState(D3DRS_${state});`).join("\n");
  expect(readCode(`glEnable(GL_BLEND);\nglBlendFunc(GL_ONE, GL_ONE);\n${port}`).api).toBe("d3d9");
});

test("a diff that only takes state out says so", () => {
  expect(read("```diff\n- glEnable(GL_BLEND);\n  draw();\n```")).toMatchObject({ given: {}, unread: [2] });
});

test("factors that colour reads are not blamed where alpha takes the maximum", () => {
  const text =
    "glBlendEquationSeparate(GL_FUNC_ADD, GL_MAX);\nglBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);";
  expect(read(text).alarms).toEqual([]);
});

test.each([
  "for (let i = 0; i < 9; i++) add(new THREE.SpriteMaterial({ opacity: i / 9 }));",
  "for (let i = 0; i < 9; i++) add(new THREE.SpriteMaterial({ opacity: 0 === i % 2 ? 0.2 : 0.8 }));",
  "for (const share of [0.2, 0.8]) add(new THREE.SpriteMaterial({ opacity: share }));",
  "for (const puff of [{ share: 0.2 }, { share: 0.8 }]) add(new THREE.SpriteMaterial({ opacity: puff.share }));",
])("a loop's first turn does not speak for the others: %s", (text) => {
  expect(Object.keys(read(text).given)).not.toContain("opacity");
  expect(read(text).alarms).toEqual(["not-a-constant"]);
});

describe("a sentence", () => {
  test("that names a state is listed, if the text gives none", () => {
    expect(read("Our overlay never turns `GL_FOG` back off.\nSo the fog looks wrong to me.").unread).toEqual([
      1,
    ]);
  });

  test("that a state uses is not also listed as unread", () => {
    const text = "It came back when I changed `ZWrite Off` into `ZWrite On` there.\nBlend One One";
    expect(readCode(text)).toMatchObject({ states: [{ lines: [1, 2] }], unread: [] });
  });

  test("is not applied before the code that says as much", () => {
    const text = "```\ngl.depthMask(true);\n```\nWe used to call `gl.depthMask(false)` at this very point";
    expect(read(text).given).toEqual({ depthWrite: true });
  });

  test("is known in any script", () => {
    expect(remarksIn(readText("这里没有调用 `glDepthMask(GL_TRUE)`").log).get(1)).toMatch(
      /^Taken from a sentence/,
    );
  });

  test("that is read says that it is one", () => {
    const { states, log } = readText("It came back when I changed `ZWrite Off` into `ZWrite On` there.");
    expect(states.map(({ changes }) => changes.depthWrite)).toEqual([false, true]);
    expect(remarksIn(log).get(1)).toMatch(/^Taken from a sentence/);
  });
});

test("commands before a program block that is cut off are whole", () => {
  expect(read("Pass {\nZWrite Off\nHLSLPROGRAM\nstruct In {")).toMatchObject({
    given: { depthWrite: false },
    unread: [],
  });
});

test.each([
  "vk::PipelineColorBlendAttachmentState a(true, vk::BlendFactor::eOne, vk::BlendFactor::eOne, ...);",
  "VkPipelineColorBlendAttachmentState a = { VK_TRUE, VK_BLEND_FACTOR_ONE, VK_BLEND_FACTOR_ONE, ... };",
  "new THREE.MeshBasicMaterial({ opacity: 0.5, ... });",
])("an ellipsis among the values is no zero: %s", (text) => expect(read(text).alarms).toEqual([]));

test("a test of a material's mode does not set it", () => {
  const text =
    "pane.material.blending = chosen;\nif (pane.material.blending === THREE.MultiplyBlending) pane.material.opacity = 1;";
  expect(read(text)).toMatchObject({ alarms: ["not-a-constant"] });
});

test.each([
  [
    "switch (look) {\ncase 0: m.blending = THREE.NormalBlending; break;\ncase 1: m.blending = THREE.NoBlending;\n}",
    [2],
  ],
  ["## Off\nrt.BlendEnable = FALSE;\n## On\nrt.BlendEnable = TRUE;\nrt.SrcBlend = D3D12_BLEND_ONE;", [2]],
  ["if (!sprite.setBlendMode(ADD)) return;\nglDepthMask(GL_FALSE);", [1]],
  ["BlendState Two {\nBlendEnable[0] = TRUE;\nBlendEnable[1] = TRUE;\nDestBlend = ONE;\n};", [3]],
  ["c = vec4(0, 0, 0, 1);\nc = mix(vec4(sky, 1.0), c, visibility);", [2]],
  ["c = mix(a, b, hazeAmount);", [1]],
  [
    "Try `opacity: 0.5`, `depthWrite: false`\n```\nnew THREE.MeshBasicMaterial({ transparent: true });\n```",
    [1],
  ],
  [
    "technique11 T { pass P {\nSetDepthStencilState(Shared, 0);\nSetBlendState(NULL, float4(0, 0, 0, 0), 15);\n} }",
    [2],
  ],
  ["pso.BlendState = GlowBlend();\npso.DepthStencilState.DepthWriteMask = D3D12_DEPTH_WRITE_MASK_ZERO;", [1]],
  ["dc->OMSetBlendState(glow, 0, ~0u);\ndc->OMSetDepthStencilState(readOnly, 0);", [1, 2]],
  ["vec3 withFog(vec3 c) {\nfloat t = pow(z, 90.0);\nreturn c * (1.0 - t) + vec3(0.5) * t;\n}", [1]],
  ["<mesh>\n<meshBasicMaterial\ntransparent\nopacity={0.4}\n/>\n</mesh>", [2]],
])("no state is passed over in silence: %s", (text, unread) => {
  expect(read(text)).toMatchObject({ alarms: [], unread });
});

test("one way's clear colour is not given to another", () => {
  const arm = (grey, dst) => `{ glClearColor(${grey}, ${grey}, ${grey}, 1); glBlendFunc(GL_ONE, ${dst}); }`;
  const { states } = readCode(`if (night) ${arm(0, "GL_ONE")}\nelse ${arm(1, "GL_SRC_COLOR")}`);
  expect(states.map(({ settings }) => settings.background?.color)).toEqual([undefined, undefined]);
});

test("a value that is not known is clean-up among other clean-up", () => {
  const text =
    "glEnable(GL_BLEND);\nglBlendFunc(GL_ONE, GL_ONE);\nray.draw();\nglDepthMask(kOn);\nglDisable(GL_BLEND);";
  expect(readCode(text).states).toHaveLength(1);
});

test("a variable's name does not make a text another engine's", () => {
  expect(readText("if (blendingEnabled) glEnable(GL_BLEND);").engine).toBeUndefined();
});

test.each([
  [
    "new THREE.SpriteMaterial({ blending: THREE.AdditiveBlending, fog: false, depthWrite: false });",
    "additive-under-mix",
  ],
  [
    "RenderPipelineDescriptor { fragment: Some(F { targets: &[Some(ColorTargetState { blend: Some(BlendState::ALPHA_BLENDING) })] }), depth_stencil: None }",
    "depth-write-wrong-order",
  ],
])("what the text has answered is not asked: %s", (text, id) => {
  expect(readCode(text).states).toHaveLength(1);
  expect(diagnosisOf(text, readText(text)).warnings.map((warning) => warning.id)).not.toContain(id);
});

test("no line that gives a part of a value is said to be ignored", () => {
  const text =
    "float c[4] = {};\nc[0] = 1; c[1] = 1; c[2] = 1;\nglFogfv(\nGL_FOG_COLOR, c);\nshown =\ntrue;\nglDepthMask(shown);";
  expect([...meaningsOf(readText(text))].filter(([, { status }]) => status === "passed")).toEqual([]);
});

test("a colour may be named after distance fog", () => {
  expect(read("c = lerp(gDistanceFogColor, c, exp(-0.02 * length(p)));").given["fog.density"]).toBe(0.02);
});

test("a shader's guard against a zero is listed, and not applied", () => {
  const text = `float share(float d, float span) { if (span < 1e-3) return step(0.0, d); return clamp(d / span, 0.0, 1.0); }
    void main() { c = mix(c, fogColor, share(length(p) - fogStart, fogEnd - fogStart)); }`;
  expect(readCode(text)).toMatchObject({ settings: { fog: { formula: "linear" } }, states: { length: 2 } });
});

test("what follows a blend state that was copied from its middle is not blamed", () => {
  expect(read("alpha: { srcFactor: 'one' },\n}}]},\nprimitive: { topology: 'line-list' },").alarms).toEqual(
    [],
  );
});

test("a pipeline's depth member is no effect file's block", () => {
  const text = "D3D12_GRAPHICS_PIPELINE_STATE_DESC p{};\np.DepthStencilState.DepthEnable = TRUE;";
  expect(readCode(text).api).not.toBe("fx");
});

test("what another function sets to an unknown value is not assumed", () => {
  const setter = (name, value) =>
    `void set${name}(DWORD to) { d->SetRenderState(D3DRS_FOG${name}, ${value}); }`;
  const { given } = read(
    [setter("START", "to"), setter("END", "0x42c80000"), setter("ENABLE", "to")].join("\n"),
  );
  expect(given).toEqual({});
});

test.each([
  [
    "scene.background = new THREE.Color(0);\nscene.fog = new THREE.FogExp2(0x808080, 0.02);",
    "new THREE.MeshBasicMaterial({ side: THREE.BackSide });",
  ],
  ["glClearColor(1, 1, 1, 1);\nglEnable(GL_FOG);\nglFogf(GL_FOG_DENSITY, 0.02);", "drawSkybox();"],
])("fog is not held against a clear colour that a sky covers: %s", (text, sky) => {
  expect(read(text).alarms).toEqual(["fog-unlike-background"]);
  expect(read(`${text}\n${sky}`).alarms).toEqual([]);
});
