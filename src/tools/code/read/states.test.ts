// Which states a text holds, which is applied, and which lines are owned up to.
import { expect, test } from "vitest";
import { readCode, readText } from ".";

const inWords = ({ blend = {}, depthWrite, fog = {} }) =>
  [
    blend.enabled === false ? "opaque" : blend.src && `${blend.src}/${blend.dst}`,
    depthWrite !== undefined && `depth ${depthWrite}`,
    fog.enabled && fog.formula,
  ]
    .filter(Boolean)
    .join(" ");

/** Each state in words, with a star on the one that is applied. */
function statesOf(text) {
  const { states, settings } = readCode(text);
  return states.map(
    (state) =>
      `${JSON.stringify(state.settings) === JSON.stringify(settings) ? "*" : ""}${inWords(state.settings)}`,
  );
}

const [ADD, OVER] = ["one/one", "src-alpha/inv-src-alpha"];
const [GL_ADD, GL_OVER] = [
  "glBlendFunc(GL_ONE, GL_ONE);",
  "glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);",
];
const target = (owner, dst = "ONE") =>
  `${owner}.BlendEnable = TRUE; ${owner}.SrcBlend = D3D11_BLEND_ONE; ${owner}.DestBlend = D3D11_BLEND_${dst};`;
const attachment = (name, dst) =>
  `VkPipelineColorBlendAttachmentState ${name} = { VK_TRUE, 1, ${dst}, 0, 1, 0, 0, 15 };`;

test.each([
  [
    "a call in the middle of setting up",
    `glEnable(GL_BLEND);\nprogram.use();\n${GL_ADD}\nquad.go();`,
    [`*${ADD}`],
  ],
  [
    "a wrapper is no draw",
    `CHECK(glEnable(GL_BLEND));\nCHECK(${GL_OVER.slice(0, -1)});\nCHECK(${GL_ADD.slice(0, -1)});`,
    [`*${ADD}`],
  ],
  [
    "a comment stands for the draw",
    `glEnable(GL_BLEND);\n${GL_ADD}\n// sparks\nglDisable(GL_BLEND);\nswap();`,
    [`*${ADD}`],
  ],
  [
    "opaque, then blended",
    `glDisable(GL_BLEND);\nland.render();\nglEnable(GL_BLEND);\n${GL_ADD}\nfire.render();`,
    ["opaque", `*${ADD}`],
  ],
  [
    "saved factors",
    `glGetIntegerv(GL_BLEND_SRC, (GLint*)&s); glGetIntegerv(GL_BLEND_DST, &d);\n${GL_ADD}\nui.flush();\nglBlendFunc(s, d);\nswap();`,
    [`*${ADD}`],
  ],
  [
    "the attribute stack",
    `glPushAttrib(GL_ALL_ATTRIB_BITS);\n${GL_ADD}\nglPopAttrib();\nswap();`,
    [`*${ADD}`],
  ],
  [
    "functions lend each other nothing",
    `void a() { ${GL_ADD} glDepthMask(0); drawA(); }\nvoid b() { ${GL_OVER} drawB(); }`,
    [`${ADD} depth false`, `*${OVER}`],
  ],
  [
    "but a set-up holds everywhere",
    `void sparks() { ${GL_ADD} drawA(); }\nvoid init() { glEnable(GL_FOG); glFogi(GL_FOG_MODE, GL_EXP2); }`,
    [`*${ADD} exp2`],
  ],
  [
    "a setter is followed to its caller",
    `void glow() { ${GL_ADD} }\nvoid frame() { glow(); glDepthMask(0); drawA(); }`,
    [`*${ADD} depth false`],
  ],
  [
    "every arm of a switch",
    `switch (kind) {\ncase Glow: ${GL_ADD} break;\ncase Glass: if (tinted) glBlendFunc(GL_ZERO, GL_SRC_COLOR); else ${GL_OVER}\n}\ndrawIt();`,
    [`*${ADD}`, "zero/src-color", OVER],
  ],
  [
    "both arms of a ?: that stands as a statement",
    "glows ? (gl.enable(gl.BLEND), gl.blendFunc(gl.ONE, gl.ONE)) : gl.disable(gl.BLEND);\ndrawIt();",
    [`*${ADD}`, "opaque"],
  ],
  ["factors chosen by a ?:", `glows ? ${GL_ADD.slice(0, -1)}\n: ${GL_OVER}\ndrawIt();`, [`*${ADD}`, OVER]],
  [
    "Python's conditional",
    "glBlendFunc(GL_ONE, GL_ONE)\nglEnable(GL_BLEND) if glows else glDisable(GL_BLEND)\ndraw_it()",
    [`*${ADD}`, "opaque"],
  ],
  [
    "each turn of a counted loop",
    `for (int pass = 0; pass < 2; pass++) {\nif (pass == 0) ${GL_ADD}\nelse ${GL_OVER}\ndrawIt();\n}`,
    [`*${ADD}`, OVER],
  ],
  [
    "each turn of a loop over a list",
    "for (const glows of [false, true]) {\nif (!glows) gl.disable(gl.BLEND);\nelse { gl.enable(gl.BLEND); gl.blendFunc(gl.ONE, gl.ONE); }\ndrawIt();\n}",
    ["opaque", `*${ADD}`],
  ],
  [
    "a switch that a later function flips",
    `bool on = false;\nvoid paint() { if (on) { ${GL_ADD} } drawIt(); }\nvoid key() { on = !on; }`,
    [`*${ADD}`],
  ],
  ["two calls that prose compares", `I had\n\n${GL_ADD}\n\nand now I have\n\n${GL_OVER}`, [ADD, `*${OVER}`]],
  [
    "a whole clean-up before a call",
    `glEnable(GL_BLEND);\n${GL_ADD}\nsparks.tick();\n${GL_OVER}\nglDisable(GL_BLEND);\nswap();`,
    [`*${ADD}`],
  ],
  [
    "a pair of arrow functions",
    "const on = () => { gl.blendFunc(gl.ONE, gl.ONE); };\nfx.off = () => { gl.disable(gl.BLEND); };",
    [`*${ADD}`],
  ],
  ["blending with no factors has the defaults", "glEnable(GL_BLEND);\ndrawIt();", ["*one/zero"]],
  [
    "Direct3D 11's binds pair its objects",
    `${target("d.RenderTarget[0]")} CreateBlendState(&d, &glow);
    z.DepthWriteMask = D3D11_DEPTH_WRITE_MASK_ZERO; CreateDepthStencilState(&z, &readOnly);
    z.DepthWriteMask = D3D11_DEPTH_WRITE_MASK_ALL; CreateDepthStencilState(&z, &solid);
    c->OMSetBlendState(glow, 0, ~0); c->OMSetDepthStencilState(readOnly, 0); c->Draw(3, 0); c->OMSetDepthStencilState(solid, 0);`,
    [`*${ADD} depth false`, "depth true"],
  ],
  [
    "Vulkan's pipelines follow their pointers",
    `${attachment("a", 1)} ${attachment("b", 7)}
    x.pAttachments = &a; y.pAttachments = &b; off.depthWriteEnable = 0; on.depthWriteEnable = 1;
    info.pColorBlendState = &x; info.pDepthStencilState = &off; vkCreateGraphicsPipelines(d, 0, 1, &info, 0, &glow);
    info.pColorBlendState = &y; info.pDepthStencilState = &on; vkCreateGraphicsPipelines(d, 0, 1, &info, 0, &glass);`,
    [`${ADD} depth false`, "*one/inv-src-alpha depth true"],
  ],
  [
    "WebGPU's pipelines",
    `d.createRenderPipeline({ fragment: { targets: [{ format, blend: { color: { dstFactor: "one" }, alpha: {} } }] } });
    d.createRenderPipeline({ fragment: { targets: [{ format }] }, depthStencil: { depthWriteEnabled: true } });`,
    [`*${ADD}`, "opaque depth true"],
  ],
  [
    "ShaderLab's passes",
    "SubShader {\nPass { ZWrite On ColorMask 0 }\nPass { Blend One One ZWrite Off } }",
    ["depth true", `*${ADD} depth false`],
  ],
  [
    "an effect's passes",
    "technique T {\npass A { AlphaBlendEnable = true; SrcBlend = One; DestBlend = One; }\npass B { ZWriteEnable = false; } }",
    [`*${ADD}`, "depth false"],
  ],
  [
    "materials share the scene's fog",
    "scene.fog = new THREE.FogExp2(0, 0.1);\nnew THREE.SpriteMaterial({ depthWrite: false });\nnew THREE.PointsMaterial({ blending: THREE.AdditiveBlending });",
    [`${OVER} depth false exp2`, "*src-alpha/one depth true exp2"],
  ],
])("%s", (_, text, states) => {
  expect(statesOf(text)).toEqual(states);
  expect(readCode(text)).toMatchObject({ problems: [], unread: [] });
});

test("another language's Fog is not three.js's", () =>
  expect(readCode("Fog { Mode Off }")).toMatchObject({ api: null, unread: [1] }));

test("a class called BlendState is no effect's state block", () =>
  expect(readCode("class BlendState { bits = 0; };")).toMatchObject({ api: null, problems: [] }));

test("a value is taken as it starts, and one that several functions set is not known", () => {
  const text =
    "float thick = 0.02;\nvoid key() { thick += 0.5; }\nvoid paint() { glFogf(GL_FOG_DENSITY, thick); }";
  expect(readCode(text).settings.fog.density).toBe(0.02);
  const shared =
    "void init() { o.thick = 0; }\nvoid paint() { glFogf(GL_FOG_DENSITY, o.thick); }\nvoid set(float t) { o.thick = t; }";
  expect(readCode(shared).problems).toMatchObject([{ line: 2, kind: "not-a-constant" }]);
});

test.each([
  [
    "gluPerspective(50, a, 2, 700); glClearColor(0, 0.5, 1, 1);",
    { camera: { near: 2, far: 700 }, background: { color: [0, 0.5, 1], linked: false } },
  ],
  ["proj = glm::perspective(fov, a, 0.5f, 90.0f);", { camera: { near: 0.5, far: 90 } }],
  ["gluPerspective(50, a, 2, 700); gluPerspective(90, 1, 2, 30);", { camera: undefined }],
  ["gluPerspective(50, a, 900, 1);", { camera: undefined }],
])("round the state: %s", (text, settings) =>
  expect({ camera: undefined, ...readCode(`${text}\n${GL_ADD}`).settings }).toMatchObject(settings),
);

test.each([
  ["shader_type spatial;\nrender_mode unshaded, blend_add;", "Godot", [2]],
  ["SDL_SetTextureBlendMode(sprite, SDL_BLENDMODE_ADD);", "SDL", [1]],
  [
    "scene.fogMode = BABYLON.Scene.FOGMODE_EXP;\nscene.fogDensity = 0.02;\nmat.disableDepthWrite = true;",
    "Babylon.js",
    [1, 2, 3],
  ],
  ["MTLDepthStencilDescriptor *d;\nd.depthWriteEnabled = false;", "Metal", [2]],
  [`${GL_ADD}\nglEnable(GL_SAMPLE_ALPHA_TO_COVERAGE);\nsetFogLevel(3);`, undefined, [2, 3]],
  [`#ifdef GLOW\n${GL_ADD}\n#else\n${GL_OVER}\n#endif`, undefined, [4]],
  ["Pass { Blend One One\nCGPROGRAM\nUNITY_APPLY_FOG(i.fogCoord, c);\nENDCG }", undefined, [3]],
  [
    "const blendAmount = 0.5;\nmatrix.premultiply(other);\nThe fog (in my game) does not blend with the sky: why?",
    undefined,
    [],
  ],
])("what is not read is named: %s", (text, engine, unread) => {
  expect(readCode(text).unread).toEqual(unread);
  expect(readText(text).engine).toBe(engine);
  if (engine) expect(readCode(text).states).toEqual([]);
});

test("clean-up in several paragraphs is no state, though it switches fog back on", () => {
  const text = `void drawFlare() {
    glDisable(GL_FOG);
    glDepthMask(GL_FALSE);
    glBlendFunc(GL_ONE, GL_ONE);
    flare.draw();

    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);

    glDepthMask(GL_TRUE);

    glEnable(GL_FOG);
  }`;
  expect(statesOf(text)).toEqual(["*one/one depth false"]);
});

test("a desc's members, quoted without the desc, are Direct3D's and no effect's", () => {
  const text = "Try these:\nSrcBlend = D3D12_BLEND_ONE;\nDestBlend = D3D12_BLEND_INV_SRC_COLOR;";
  expect(readCode(text)).toMatchObject({ api: "d3d12", problems: [], unread: [] });
  expect(statesOf(text)).toEqual(["*one/inv-src-color"]);
});

test.each(["return () => {", "function dispose() {"])("fog that %s takes away stays on", (head) => {
  const text = `world.fog = new THREE.Fog(0x808080, 5, 60);
    const glow = new THREE.SpriteMaterial({ blending: THREE.AdditiveBlending });
    ${head}
      world.fog = null;
    }`;
  expect(statesOf(text)).toEqual(["*src-alpha/one depth true smoothstep"]);
  expect(readCode(text).unread).toEqual([]);
});

test("wgpu's depth state is no effect's block", () => {
  const text = `let solid = wgpu::DepthStencilState {
    depth_write_enabled: true,
  };`;
  expect(readCode(text)).toMatchObject({ api: "webgpu", unread: [] });
});
