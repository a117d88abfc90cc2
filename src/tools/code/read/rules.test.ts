// The rules, in other names and layouts than the reference cases'. Each case: text, API, settings, problems.
import { describe, expect, test } from "vitest";
import { readPatch } from "../../../model/settings/settings";
import { readCode, readText } from ".";
import { meaningsOf } from "./meanings";

const rs = (...pairs) => pairs.map((pair) => `dev->SetRenderState(D3DRS_${pair});`).join("\n");
const six = (target, prefix = "D3D11") =>
  `${target}.SrcBlend = ${target}.SrcBlendAlpha = ${target}.DestBlend = ${target}.DestBlendAlpha = ${prefix}_BLEND_ONE; ${target}.BlendOp = ${target}.BlendOpAlpha = ${prefix}_BLEND_OP_ADD;`;
const ADDITIVE = { "blend.enabled": true, "blend.src": "one", "blend.dst": "one" };
const GREY = [0.5, 0.5, 0.5];

const CASES = {
  "what surrounds code": [
    ["> > glEnable(GL_BLEND);\n> ...\n> glBlendFunc(GL_ONE,\u00a0GL_ONE);", "opengl", ADDITIVE],
    [
      "I call `glEnable(GL_BLEND)` and then glBlendFunc(GL_ONE, GL_ONE), but it's black. Why?",
      "opengl",
      ADDITIVE,
    ],
    [
      "Is glBlendFunc() or glBlendFunc(...) wrong (see below:\nglBlendFunc(GL_ONE, GL_ONE)",
      "opengl",
      ADDITIVE,
    ],
    ["}\n}\nglBlendFunc(GL_ONE, GL_ONE);\nif (a) {\nglBlendEquationSeparate(GL_MAX,", "opengl", ADDITIVE],
    ["glBlendFunc(GL_ONE, GL_ONE);\nglDepthMask(GL_FA", "opengl", ADDITIVE],
    ["@@ -1 +1 @@\n+glBlendFunc(GL_ONE, GL_ONE);\n-glBlendFunc(GL_ZERO, GL_ZERO);", "opengl", ADDITIVE],
    [
      "#if 0\nglDisable(GL_BLEND);\n#if 1\nx\n#endif\n#else\nglBlendFunc(GL_ONE, GL_ONE);\n#endif",
      "opengl",
      ADDITIVE,
    ],
    [
      "# if it fails, see why\nglBlendFunc(GL_ONE, GL_ONE)\n'''\nglDisable(GL_BLEND)\n'''",
      "opengl",
      ADDITIVE,
    ],
    ["gl.blendFunc(gl.ONE, gl.ONE)\nlog(`gl.disable(gl.BLEND)`)", "webgl", ADDITIVE],
    ["void glBlendFunc(GLenum s, GLenum d);\nvoid drawAll(void);", null, {}],
    [
      "struct Desc { BOOL BlendEnable; int SrcBlend; };\nbool fogEnable = true;\nvoid set(int s) { destBlend = s; }",
      null,
      {},
    ],
    ["Blend modes confuse me.\nBlend the two.\nblend = a + b;", null, {}],
    ["el.style.opacity = 0.5; const look = { opacity: 0.2, fog: true, blending: 'soft' };", null, {}],
    ["glEnable(GL_DEPTH_TEST); glEnable(cap); glCullFace(GL_BAK); button.enable(true);", null, {}],
    [rs("CULLMOD, 1", "VERTEXBLEND, D3DVBF_1WEIGHTS", "COLORWRITEENABLE1, 0"), null, {}],
  ],
  constants: [
    [
      "const float a = 10, b = a * 3 + 1 / 2;\nglFogf(GL_FOG_END, b); glFogf(GL_FOG_START, -(a));",
      "opengl",
      { "fog.range": 40 },
    ],
    ["glFogf(GL_FOG_DENSITY, 1 / 4)", "opengl", { "fog.density": 0.25, "fog.formula": "exp" }],
    ["float d = 1; d = 2; d /= 8; glFogfv(GL_FOG_DENSITY, &d); d = 9;", "opengl", { "fog.density": 0.25 }],
    ["#define SRC GL_ONE\nGLenum dst = (GLenum)SRC;\nglBlendFunc(SRC, dst);", "opengl", ADDITIVE],
    [
      "GLfloat c[4]; c[0] = c[1] = c[2] = .5f; glFogfv(GL_FOG_COLOR, &c[0]);",
      "opengl",
      { "fog.color": GREY },
    ],
    ["glFogfv(GL_FOG_COLOR, (GLfloat * 4)(0.5, 0.5, 0.5, 1))", "opengl", { "fog.color": GREY }],
    ["glFogfv(GL_FOG_COLOR, (const GLfloat[]){0.5, 0.5, 0.5, 1});", "opengl", { "fog.color": GREY }],
    ["gl.glFogfv(GL2.GL_FOG_COLOR, new float[]{.5f, .5f, .5f, 1f}, 0);", "opengl", { "fog.color": GREY }],
    ["glm::vec4 c(0.5f); glFogfv(GL_FOG_COLOR, glm::value_ptr(c));", "opengl", { "fog.color": GREY }],
    [
      "GLuint modes[] = { GL_EXP, GL_EXP2 }; GLuint at = 1; glFogi(GL_FOG_MODE, modes[at]);",
      "opengl",
      { "fog.formula": "exp2" },
    ],
    ["const o = { src: gl.ONE, on: true }; gl.blendFunc(o.src, o.on ? gl.ONE : gl.ZERO)", "webgl", ADDITIVE],
    ["float d = 1;\nvoid f(float d) {\nglFogf(GL_FOG_DENSITY, d); }", "opengl", {}, ["3 not-a-constant"]],
    ["glBlendFunc(GL_ONE,\n glow ? GL_ONE : GL_ZERO);", "opengl", {}, ["2 not-a-constant"]],
    ["float d = 1;\nif (rain) d = 2;\nglFogf(GL_FOG_DENSITY, d);", "opengl", {}, ["3 not-a-constant"]],
    ["from OpenGL.GL import *\nend = 9\nglFogf(GL_FOG_END, end)", "opengl", { "fog.range": 9 }],
    ["**Code:**\nconstexpr float end{ 9 };\nglFogf(GL_FOG_END, end / 2);", "opengl", { "fog.range": 4.5 }],
    ["enum Mode\n{ Add = 1 };\nglBlendFunc(Mode::Add, Add);", "opengl", ADDITIVE],
    ["vec4 c = { .5, .5, .5, 1 }; glFogfv(GL_FOG_COLOR, &c.x);", "opengl", { "fog.color": GREY }],
    ["gl.blendFunc('ONE', gl.ONE);", "webgl", {}, ["1 wrong-argument"]],
    ["gl.blendFunc(this.src, opts.dst);", "webgl", {}, ["1 not-a-constant"]],
  ],
  "which state": [
    ["glEnable(GL_FOG); glBegin(GL_QUADS); glEnd(); glDisable(GL_FOG);", "opengl", { "fog.enabled": true }],
    ["glEnable(GL_BLEND); glDisable(GL_BLEND); drawAll();", "opengl", { "blend.enabled": false }],
    [
      "void a() { glEnable(GL_BLEND); }\nvoid drawB() { glDisable(GL_BLEND); }",
      "opengl",
      { "blend.enabled": true },
    ],
    ["if (!on) glDisable(GL_BLEND);\nelse glEnable(GL_BLEND);", "opengl", { "blend.enabled": true }],
    [
      "int m = 2;\nswitch (m) { case 1: glDepthMask(1); break; case 2: case 3: glDepthMask(0); break; default: glDepthMask(1); }",
      "opengl",
      { depthWrite: false },
    ],
    [
      "soft = False\nif soft:\n    glDepthMask(True)\nelse:\n    glDepthMask(False)\nglEnable(GL_BLEND)",
      "opengl",
      { depthWrite: false, "blend.enabled": true },
    ],
  ],
  "Direct3D 9": [
    ...[
      "*((LPDWORD)(&x))",
      "*reinterpret_cast<DWORD*>(&x)",
      "reinterpret_cast<const DWORD&>(x)",
      "(DWORD&)x",
      "F2DW(x)",
      "*(unsigned long *)&x",
    ].map((bits) => [
      `float x = 40;\n${rs(`FOGEND, ${bits}`, "FOGSTART, 0")}`,
      "d3d9",
      { "fog.start": 0, "fog.range": 40 },
    ]),
    [`float x = 4; DWORD b; memcpy(&b, &x, 4);\n${rs("FOGEND, b")}`, "d3d9", { "fog.range": 4 }],
    [
      `float x = 4;\n${rs("FOGEND, x", "FOGSTART, static_cast<DWORD>(x)", "FOGDENSITY, (DWORD)0.5f")}`,
      "d3d9",
      {},
      ["2 wrong-argument", "3 wrong-argument", "4 wrong-argument"],
    ],
    [
      "IDirect3DDevice9_SetRenderState(d, D3DRS_SRCBLEND, 2); d->SetRenderState((D3DRENDERSTATETYPE)20, 2);",
      "d3d9",
      ADDITIVE,
    ],
    [
      rs("FOGENABLE, TRUE", "FOGTABLEMODE, D3DFOG_NONE", "FOGVERTEXMODE, D3DFOG_NONE"),
      "d3d9",
      { "fog.formula": "supplied" },
    ],
    [
      rs("FOGCOLOR, D3DXCOLOR(0.5f, 0.5f, 0.5f, 1)", "SRCBLEND, D3DBLEND_BOTHINVSRCALPHA"),
      "d3d9",
      { "fog.color": GREY, "blend.dst": "src-alpha" },
    ],
    [
      rs(
        "ALPHABLENDENABLED, 1",
        "SRCBLEND, D3DBLEND_SRC_ALPHA",
        "DESTBLEND, D3DCMP_LESS",
        "BLENDOP, D3DBLEND_ONE",
        "FOGEND",
      ),
      "d3d9",
      {},
      ["1 unknown-name", "2 unknown-name", "3 wrong-argument", "4 wrong-argument", "5 wrong-argument"],
    ],
  ],
  "Direct3D 10 to 12": [
    [
      `D3D11_BLEND_DESC d = {}; for (UINT i = 0; i < 8; ++i) { auto* t = &d.RenderTarget[i]; t->BlendEnable = 1; ${six("(*t)")} }`,
      "d3d11",
      ADDITIVE,
    ],
    [
      `D3D12_BLEND_DESC d{}; for (auto& t : d.RenderTarget) { t.BlendEnable = 1; ${six("t", "D3D11")} t.RenderTargetWriteMask = D3D12_COLOR_WRITE_ENABLE_ALL & ~8; }`,
      "d3d12",
      { ...ADDITIVE, "blend.writeMask": "rgb" },
    ],
    [
      "D3D12_RENDER_TARGET_BLEND_DESC t = { TRUE, FALSE, 2, 2, 1, 2, 1, 1, D3D12_LOGIC_OP_NOOP, 3 };",
      "d3d12",
      { ...ADDITIVE, "blend.writeMask": "rg" },
    ],
    [
      "D3D11_BLEND_DESC d = { 0, 0, { TRUE, 2, 2, 1, 2, 1, 1, 15 } };\nd.RenderTarget[0].BlendOp = D3D11_BLEND_OP_MIN;",
      "d3d11",
      { ...ADDITIVE, "blend.op": "min" },
    ],
    ["d.RenderTarget[0] = { TRUE, D3D11_BLEND_ONE, D3D11_BLEND_ONE, 1, 2, 1, 1, 15 };", "d3d11", ADDITIVE],
    [
      "D3D11_BLEND_DESC d = { .RenderTarget[0] = { .BlendEnable = 1, .SrcBlend = 2, .DestBlend = 2 } };",
      "d3d11",
      ADDITIVE,
      ["undefined invalid-state"],
    ],
    ["for i in 0..8 {\n d.RenderTarget[i].SrcBlend = D3D12_BLEND_ONE\n}", "d3d12", { "blend.enabled": true }],
    [
      "D3D11_RENDER_TARGET_BLEND_DESC t = { TRUE, 2, 2, 1, 0, 0, 0, 15 };",
      "d3d11",
      ADDITIVE,
      ["undefined invalid-state"],
    ],
    [
      "pso.BlendState = CD3DX12_BLEND_DESC(D3D12_DEFAULT);",
      "d3d12",
      { "blend.enabled": false, "blend.dst": "zero" },
    ],
    [
      "CD3D11_BLEND_DESC d{ CD3D11_DEFAULT() };\nd.RenderTarget[0].DestBlend = D3D11_BLEND_ONE;",
      "d3d11",
      { "blend.enabled": false, "blend.src": "one" },
      ["undefined never-enabled"],
    ],
    [
      "CD3D11_BLEND_DESC d = CD3D11_BLEND_DESC(CD3D11_DEFAULT{}); d.RenderTarget[0].BlendEnable = 1;",
      "d3d11",
      { "blend.dst": "zero" },
    ],
    [
      `D3D11_BLEND_DESC a; a.RenderTarget[0].BlendEnable = 1; ${six("a.RenderTarget[0]")}\nauto b = a; b.RenderTarget[0].SrcBlend = D3D11_BLEND_ZERO;\nCreateBlendState(&b, &x); CreateBlendState(&a, &y);`,
      "d3d11",
      ADDITIVE,
    ],
    [
      `${six("d.RenderTarget[0]")} d.RenderTarget[1].BlendEnable = 1; d.RenderTarget[1].SrcBlend = oops;`,
      "d3d11",
      ADDITIVE,
    ],
    [
      "D3D11_BLEND_DESC d = {}; d.RenderTarget[0].BlendEnable = FALSE; d.RenderTarget[0].SrcBlendAlpha = D3D11_BLEND_SRC_COLOR;",
      "d3d11",
      { "blend.enabled": false },
    ],
    [
      `D3D11_BLEND_DESC d = {};\nd.RenderTarget[0].BlendEnabled = TRUE;\n${six("d.RenderTarget[0]")}\nd.RenderTarget[0].BlendOp = D3D11_BLEND_ONE;`,
      "d3d11",
      {},
      ["2 unknown-name", "4 wrong-argument"],
    ],
    [
      "rt.SrcBlend = D3D11_BLEND_BLEND_FACTOR;\nc->OMSetBlendState(s, m_tint, mask);",
      "d3d11",
      {},
      ["2 not-a-constant"],
    ],
    [
      "rt.SrcBlend = D3D10_BLEND_ONE;\nc->OMSetBlendState(s, m_tint, 0x5);",
      "d3d10",
      { "blend.sampleMask": 5 },
    ],
    [
      "rt.SrcBlend = D3D11_BLEND_BLEND_FACTOR; c->OMSetBlendState(s, nullptr, ~0u);",
      "d3d11",
      { "blend.constant": [1, 1, 1, 1] },
    ],
    [
      "D3D11_DEPTH_STENCIL_DESC d; ZeroMemory(&d, sizeof(d)); d.DepthEnable = true;",
      "d3d11",
      { depthWrite: false },
    ],
    [
      "a.DepthWriteMask = D3D11_DEPTH_WRITE_MASK_ALL;\nb.DepthWriteMask = D3D11_DEPTH_WRITE_MASK_NONE;",
      "d3d11",
      {},
      ["2 unknown-name"],
    ],
    ["context->OMSetBlendState(nullptr, nullptr, 0xffffffff);", "d3d11", { "blend.enabled": false }],
  ],
  effects: [
    [
      "blendstate A { blendenable[0] = true; destblend[0] = one; BlendEnable[1] = false; };\nBlendState Off { BlendEnable[0] = FALSE; };",
      "fx",
      ADDITIVE,
    ],
    [
      "BlendState A { SrcBlend = SRC_ALPHA; };",
      "fx",
      { "blend.enabled": false },
      ["undefined never-enabled"],
    ],
    [
      "BlendState A { BlendEnable[0] = TRUE; SrcBlend = BLEND_FACTOR; };\nBlendState B {};\ntechnique10 T { pass { SetBlendState(A, float4(.5, .5, .5, 1), 0xF); } pass P { SetBlendState(B, float4(0,0,0,0), 0xF); } }",
      "fx",
      { "blend.constant": [...GREY, 1] },
    ],
    [
      "float End = 9;\ntechnique T { pass A { AlphaBlendEnable = true; SrcBlend = One; DestBlend = One; ColorWriteEnable = RED | Green; FogEnd = <End>; }\npass B { AlphaBlendEnable = false; } }",
      "fx",
      { ...ADDITIVE, "blend.writeMask": "rg", "fog.range": 9 },
    ],
    ["AlphaBlendEnable = TRUE;\nSrcBlend = ONE;\nDestBlend = ONE;", "fx", ADDITIVE],
    [
      "float4 Haze;\npass P {\nFogColor = (Haze);\nFogStart = <Near>;\nDestBlend = OneMinusSrcAlpha; }",
      "fx",
      {},
      ["3 not-a-constant", "4 not-a-constant", "5 unknown-name"],
    ],
  ],
  "OpenGL and WebGL": [
    [
      "glEnablei(GL_BLEND, 0); glBlendFunciARB(0, GL_ONE, GL_ONE); glBlendFunci(1, GL_ZERO, GL_ZERO); glDisablei(GL_BLEND, 1);",
      "opengl",
      ADDITIVE,
    ],
    ["unsafe { gl::Enable(gl::BLEND); gl::BlendFunc(gl::ONE, gl::ONE); }", "opengl", ADDITIVE],
    ["GL.Enable(EnableCap.Blend); GL.BlendFunc(BlendingFactor.One, BlendingFactor.One);", "opengl", ADDITIVE],
    [
      "glEnable(GL_BLENDING);\nglBlendFunc(GL_ONE);\nglFogi(GL_FOG_MODE, GL_ONE);\nglBlendEquation(GL_ADD);\nglBlendFunction(1, 1);",
      "opengl",
      {},
      ["1 unknown-name", "2 wrong-argument", "3 wrong-argument", "4 wrong-argument", "5 unknown-name"],
    ],
    ["glBlendEquation(GL_MULTIPLY_KHR);", "opengl", {}, ["1 unsupported"]],
    ["glBlendFunc(GL_CONSTANT_COLOR, GL_CONSTANT_ALPHA);", "opengl", {}],
    ["gl.blendFunc(gl.CONSTANT_COLOR, gl.ONE_MINUS_CONSTANT_ALPHA);", "webgl", {}, ["1 invalid-state"]],
    ["class A { go(g) { this.#g!.enable(g.BLEND); g?.blendFunc(1, 0x1) } }", "webgl", ADDITIVE],
    [
      "gl.enable(gl.GL_BLEND);\ng.blendFunc(g.ONE, g.INV_SRC_ALPHA);",
      "webgl",
      {},
      ["1 unknown-name", "2 unknown-name"],
    ],
  ],
  Vulkan: [
    [
      "VkPipelineColorBlendAttachmentState a[2] = { { VK_TRUE, 1, 1, 0, 1, 0, 0, 0xf }, { VK_TRUE, 6, 7, 0, 1, 0, 0, 0xf } };",
      "vulkan",
      ADDITIVE,
    ],
    [
      "auto const a = vk::PipelineColorBlendAttachmentState{}\n.setBlendEnable(vk::True)\n.setSrcColorBlendFactor(vk::BlendFactor::eOne).setDstColorBlendFactor(vk::BlendFactor::eOne);",
      "vulkan",
      { ...ADDITIVE, "blend.writeMask": "" },
    ],
    [
      "let a = vk::PipelineColorBlendAttachmentState::default().blend_enable(true).src_color_blend_factor(vk::BlendFactor::ONE).color_write_mask(vk::ColorComponentFlags::RGBA);",
      "vulkan",
      { "blend.src": "one", "blend.writeMask": "rgba" },
    ],
    [
      "a.srcColorBlendFactor = VK_BLEND_FACTOR_CONSTANT_ALPHA; s.blendConstants[0] = s.blendConstants[1] = s.blendConstants[2] = 0; s.blendConstants[3] = 0.5f;",
      "vulkan",
      { "blend.constant": [...GREY, 0.5] },
    ],
    [
      "VkPipelineColorBlendAttachmentState a = {0};\na.srcColorBlendFactor = VK_BLEND_OP_ADD;\na.dstColorBlendFactor = vk::BlendFactor::eInvSrcAlpha;",
      "vulkan",
      { "blend.enabled": false },
      ["2 wrong-argument", "3 unknown-name", "undefined never-enabled"],
    ],
    [
      "vk::PipelineColorBlendAttachmentState a(true, vk::BlendFactor::eOne, vk::BlendFactor::eOne);\ninfo.setBlendConstants({{ .5, .5, .5, 1 }});",
      "vulkan",
      { ...ADDITIVE, "blend.constant": [...GREY, 1] },
    ],
    [
      "a.blendEnable = 1; vkCreateGraphicsPipelines(d); a.blendEnable = 0; vkCreateGraphicsPipelines(d);",
      "vulkan",
      { "blend.enabled": true },
    ],
  ],
  WebGPU: [
    [
      'const color = { "dstFactor": "one" } as const, blend: GPUBlendState = { color, alpha: { ...color } };\nf({ targets: [{ format, blend }, { format, blend: { color: {}, alpha: {} } }] })',
      "webgpu",
      { ...ADDITIVE, "blend.dstAlpha": "one" },
    ],
    [
      "color: { srcFactor: 'one', dstFactor: 'one' },\nalpha: { operation: 'max', dstFactor: 'one' },",
      "webgpu",
      { ...ADDITIVE, "blend.opAlpha": "max" },
    ],
    [
      "blend: {\ncolor: { operation: 'min' },\nalpha: { srcFactor: 'src-color', dstFactor: 'add' } }",
      "webgpu",
      {},
      ["2 invalid-state", "3 unknown-name", "3 wrong-argument"],
    ],
    [
      "blend: { color: { srcFactor: 'constant' }, alpha: {} }\npass.setBlendConstant({ r: .5, g: .5, b: .5, a: 1 })",
      "webgpu",
      { "blend.constant": [...GREY, 1] },
    ],
    [
      "ColorTargetState { format, blend };\nlet a = BlendState { color: BlendComponent { dst_factor: BlendFactor::One }, alpha: Default::default() };",
      "webgpu",
      { ...ADDITIVE, "blend.dstAlpha": "zero" },
    ],
    [
      "ColorTargetState { format, blend: None, write_mask: ColorWrites::COLOR }",
      "webgpu",
      { "blend.enabled": false, "blend.writeMask": "rgb" },
    ],
    [
      "blend: Some(wgpu::BlendState::ALPHA_BLENDING),\ndepth_write_enabled: Some(false),",
      "webgpu",
      { "blend.src": "src-alpha", "blend.srcAlpha": "one", depthWrite: false },
    ],
    ["blend: { color: { srcFactor: src } }", "webgpu", {}, ["1 not-a-constant"]],
    ["const blend = { color: { dstFactor: 'one' }, alpha: {} };", "webgpu", ADDITIVE],
  ],
  Unity: [
    [
      "SubShader { ZWrite Off\nPass { blend 0 one one\nBlend 1 Off\nColorMask 0 } Pass { Blend Off ZWrite On } }",
      "unity",
      { ...ADDITIVE, depthWrite: false, "blend.writeMask": "" },
    ],
    ["I use `Blend One One` with `ZWrite Off` here.", "unity", { ...ADDITIVE, depthWrite: false }],
    [
      "Blend SrcAlpha InvSrcAlpha\nBlendOp Subtract\nBlend One\nBlend One Add\nZWrite[_Z]",
      "unity",
      {},
      ["1 unknown-name", "2 unknown-name", "3 wrong-argument", "4 wrong-argument", "5 not-a-constant"],
    ],
  ],
  "three.js": [
    ["material.transparent = true", "threejs", { "blend.enabled": true, "blend.dst": "inv-src-alpha" }],
    [
      "m.blending = THREE.CustomBlending; m.blendSrc = THREE.OneFactor; m.blendSrcAlpha = null",
      "threejs",
      { "blend.srcAlpha": "one" },
    ],
    [
      "const a = new THREE.Mesh(g, new THREE.MeshBasicMaterial({ opacity: .5 })); a.material.transparent = true;",
      "threejs",
      { "blend.enabled": true, opacity: 0.5 },
    ],
    ["mesh.material.opacity = 0.5", "threejs", { opacity: 0.5 }],
    [
      "const o = { premultipliedAlpha: true, transparent: true, colorWrite: false };\nnew SpriteMaterial(o)",
      "threejs",
      { "blend.src": "one", premultiplied: true, "blend.writeMask": "" },
    ],
    [
      "const m = new THREE.MeshBasicMaterial({ opacity: .5 }); m.transparent = true; new THREE.LineBasicMaterial({ color: 1 });",
      "threejs",
      { "blend.enabled": true, opacity: 0.5 },
    ],
    [
      "new THREE.PointsMaterial({ blending: THREE.NoBlending, transparent: true })",
      "threejs",
      { "blend.enabled": false },
    ],
    [
      "new THREE.MeshBasicMaterial({ blendSrc: THREE.OneFactor })",
      "threejs",
      { "blend.enabled": false, "blend.src": "one" },
      ["undefined never-enabled"],
    ],
    [
      "m.blending = THREE.Additive;\nm.blendSrc = THREE.AddEquation;\nm.transparant = true;\nm.opacity = fade(t);",
      "threejs",
      {},
      ["1 unknown-name", "2 wrong-argument", "3 unknown-name", "4 not-a-constant"],
    ],
    [
      "scene.fog = new THREE.Fog(new THREE.Color('red'), 5);\nscene.fog.far = 25;",
      "threejs",
      { "fog.color": [1, 0, 0], "fog.range": 20 },
    ],
    [
      "const fog = new THREE.FogExp2(0, 1); scene.fog = fog; scene.fog.density = 0.5; fog.color.set('#00f');",
      "threejs",
      { "fog.color": [0, 0, 1], "fog.density": 0.5 },
    ],
  ],
};

describe.each(Object.keys(CASES))("%s", (subject) => {
  test.each(
    CASES[subject].map(([text, api, settings, problems = []]) => ({ text, api, settings, problems })),
  )("$text", ({ text, api, settings, problems }) => {
    const reading = readCode(text);
    const listed = reading.problems.map(({ line, kind }) => `${line} ${kind}`).sort();
    expect({ api: reading.api, listed, settings: readPatch(reading.settings) }, text).toMatchObject({
      api,
      listed: problems,
      settings,
    });
  });
});

test("a function that branches on a parameter has a state for each path, and says what each line means", () => {
  const text = `void haze(DWORD kind) {
    float end = 80;
    if (kind == D3DFOG_LINEAR) {
      ${rs("FOGTABLEMODE, kind", "FOGEND, *(DWORD*)&end")}
    } else {
      ${rs("FOGTABLEMODE, kind")}
    }
    ${rs("ZWRITEENABLE, 1", "ZWRITEENABLE, 0")}
  }`;
  const reading = readText(text);
  expect(reading.log.problems).toEqual([
    { line: 7, kind: "not-a-constant", message: expect.stringContaining("kind is a parameter") },
  ]);
  expect(reading.states.map(({ lines }) => lines)).toEqual([
    [4, 5, 10],
    [7, 10],
  ]);
  expect(Object.fromEntries([...meaningsOf(reading)].map(([line, meaning]) => [line, meaning.text]))).toEqual(
    {
      1: "used by line 7",
      2: "used by line 5",
      3: "the lab follows each path",
      4: "linear fog, by camera z, per pixel",
      5: "fog ends at 80",
      6: "the lab follows each path",
      7: "not a constant",
      9: "line 10 counts instead",
      10: "depth write off",
    },
  );
});
