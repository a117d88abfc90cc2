// What a text seems to give, and does not.
import { describe, expect, test } from "vitest";
import { readPatch } from "../../../model/settings/settings";
import { diagnosisOf } from "../diagnose";
import { readCode, readText } from ".";
import { read, remarksIn } from "./testing";

describe("a zero that only holds a place", () => {
  const apply = (end) => `void Mist::apply() {
    dev->SetRenderState(D3DRS_FOGENABLE, TRUE);
    dev->SetRenderState(D3DRS_FOGTABLEMODE, D3DFOG_LINEAR);
    dev->SetRenderState(D3DRS_FOGEND, *(DWORD*)&${end});
  }`;

  test.each([
    `Mist::Mist() { m_reach = 0.0f; }\n${apply("m_reach")}`,
    `struct Mist {\nfloat reach = 0;\n${apply("reach").replace("Mist::", "")}\n};`,
    `float reach = 0;\n${apply("reach")}\nvoid widen(float to) { reach = to; }`,
    `float reach = 0;\nweather.describe(&reach);\n${apply("reach")}`,
    `float reach = 1;\nweather.getReach(&reach);\n${apply("reach")}`,
    `float reach = 0;\nreadReach(reach);\n${apply("reach")}`,
    `Span span = { .to = 0 };\nLoadSpan(&span);\n${apply("span.to")}`,
  ])("is not given: %s", (text) => {
    const { given, alarms } = read(text);
    expect(Object.keys(given)).not.toContain("fog.range");
    expect(alarms).toEqual(["not-a-constant"]);
  });

  test("is given if nothing else can set it", () => {
    expect(read(`float reach = 0;\n${apply("reach")}`).alarms).toEqual(["empty-range"]);
  });

  test("is no colour", () => {
    const { given } = read("float tint[4] = {0};\nFetchTint(tint);\nglFogfv(GL_FOG_COLOR, tint);");
    expect(Object.keys(given)).not.toContain("fog.color");
  });

  test("is no desc, once a helper has had it", () => {
    const text = "D3D11_BLEND_DESC d = {};\nUsualBlend(&d);\nd.RenderTarget[0].DestBlend = D3D11_BLEND_ONE;";
    expect(read(text)).toMatchObject({ given: { "blend.dst": "one" }, alarms: [] });
  });
});

describe("code that is cut off", () => {
  const ENDINGS = {
    "the text's end": (code) => code,
    "a fence's end": (code) => `${code}\n\`\`\`\nWhat did I miss?\n\`\`\`\nrun();\n\`\`\``,
    "an ellipsis": (code) => `${code}...`,
  };
  const target = "D3D11_BLEND_DESC smoke = {};\nsmoke.RenderTarget[0].BlendEnable = TRUE;\n";
  // Each with a setting that the rest of the text might have given.
  const CUT = [
    ["glEnable(GL_BLEND);\nglBlendFunc(GL_ONE, GL_ONE_MINUS_SR", "blend.dst"],
    ["glEnable(GL_BLEND);\nglBlendFunc(GL_SRC_ALPHA, GL_ONE", "blend.dst"],
    ["glEnable(GL_BLEND);\nglBlendFuncSeparate(GL_ONE,\n  GL_ON", "blend.src"],
    ["glEnable(GL_BLEND);\nglBle", "blend.dst"],
    ["gl.enable(gl.BLEND)\ngl.blendFu", "blend.dst"],
    ["glFogf(GL_FOG_START, 20);\nglFogf(GL_FOG_END, 1", "fog.range"],
    [`${target}smoke.RenderTarget[0].SrcBlend = D3D11_BLEND_SRC_AL`, "blend.writeMask"],
    [`${target}smoke.RenderTa`, "blend.writeMask"],
    [`${target}smo`, "blend.writeMask"],
    ["let over = wgpu::BlendComponent {\n  src_factor: wgpu::BlendFactor::OneMin", "blend.dst"],
    ["const blend = { color: {\n  srcFactor: 'one',\n  dstFactor: 'one-min", "blend.dst"],
    ["new THREE.PointsMaterial({\n  opacity: 0.5,\n  transpa", "blend.enabled"],
    ["Pass {\n  ZWrite Off\n  Blend SrcAlpha OneMinusSr", "blend.dst"],
  ];

  describe.each(Object.keys(ENDINGS))("at %s", (ending) => {
    test.each(CUT)("is unread, and no fault: %s", (code, key) => {
      const { given, alarms, unread } = read(ENDINGS[ending](code));
      expect(alarms).toEqual([]);
      expect(unread).toContain(code.split("\n").length);
      expect(Object.keys(given)).not.toContain(key);
    });
  });

  test.each(["Thanks", "Any idea why", "It is here: https://example.com/a", "Built with Studio.NET today"])(
    "is not what prose leaves: %s",
    (prose) => expect(read(target + prose)).toMatchObject({ alarms: read(target).alarms, unread: [] }),
  );

  test("is not a last statement that lacks only its semicolon", () => {
    const text = "m.transparent = true;\nm.blending = THREE.AdditiveBlending";
    expect(read(text)).toMatchObject({ given: { "blend.dst": "one" }, unread: [] });
  });

  test("may stop between two statements of a block", () => {
    expect(read(`void make() {\n${target}`)).toMatchObject({ alarms: [], unread: [3] });
    expect(read("void make() {\nglBlendFunc(GL_ONE, GL_TWO);").alarms).toEqual(["unknown-name"]);
  });

  test("keeps the faults before the cut", () => {
    expect(read("glBlendFunc(GL_ONE, GL_TWO);\nglDepthMask(GL_FA").alarms).toEqual(["unknown-name"]);
  });
});

test("ShaderLab's Fog block is unread wherever it stands in its line", () => {
  const text = "Pass {\n  Blend One One\n  Cull Front Lighting Off Fog { Mode Off }\n}";
  expect(read(text).unread).toEqual([3]);
});

test("a function that prose names before a remark in brackets is not called", () => {
  expect(read("I hand OMSetBlendState glassState(the new one) each frame.").alarms).toEqual([]);
});

test("a switch over modes does not lead with the one that replaces", () => {
  const text = `glEnable(GL_BLEND);
    switch (look) {
      case SOLID: glBlendFunc(GL_ONE, GL_ZERO); break;
      case GLOW: glBlendFunc(GL_ONE, GL_ONE); break;
    }`;
  expect(read(text)).toMatchObject({ given: { "blend.dst": "one" }, alarms: [] });
});

test("the mode that replaces has no finding beside one that blends", () => {
  const text = `glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ZERO); drawWalls();
    glBlendFunc(GL_ONE, GL_ONE); drawSparks();`;
  expect(diagnosisOf(text, readText(text)).states.map(({ findings }) => findings)).toEqual([0, 0]);
  expect(read("glEnable(GL_BLEND);\nglBlendFunc(GL_ONE, GL_ZERO);").alarms).toEqual(["alpha-ignored"]);
});

test.each([
  "wgpu::BlendState::REPLACE",
  "wgpu::BlendState { color: wgpu::BlendComponent::REPLACE, alpha: wgpu::BlendComponent::REPLACE }",
])("wgpu's word for opaque is no fault: %s", (blend) => {
  const text = `let walls = wgpu::ColorTargetState { format, blend: Some(${blend}) };`;
  expect(read(text)).toMatchObject({ given: { "blend.enabled": false }, alarms: [] });
});

test("Rust's !0 is every sample, and a script's is true", () => {
  const rust = `gpu.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
    multisample: wgpu::MultisampleState { count: 4, mask: !0 },
  });`;
  expect(read(rust).given).toEqual({ "blend.sampleMask": 15 });
  expect(read("gl.depthMask(!1);").given).toMatchObject({ depthWrite: false });
});

test("a markdown link leaves no bracket open", () => {
  const text = "gl.blendFunc(gl.ONE, gl.ONE);\nSee [the picture](https://example.com/a.png)\n\nMany thanks";
  expect(read(text)).toMatchObject({ given: { "blend.op": "add" }, unread: [] });
});

describe("a surface shader", () => {
  const shader = (commands, options) =>
    `SubShader {\n${commands}\nCGPROGRAM\n#pragma surface paint Lambert ${options}\nENDCG\n}`;

  test.each(["alpha", "alpha:premul", "noshadow decal:add"])(
    "overrides its own commands with %s",
    (options) => {
      for (const commands of ["Blend One One", "LOD 100"])
        expect(read(shader(commands, options))).toEqual({ given: {}, alarms: [], unread: [4] });
    },
  );

  test.each(["keepalpha", "alphatest:_Edge"])("keeps them with %s", (options) =>
    expect(read(shader("Blend One One", options))).toMatchObject({
      given: { "blend.dst": "one" },
      unread: [],
    }),
  );
});

test("a pass from another shader is unread", () => {
  const text = 'SubShader {\nPass { ZWrite Off }\nUsePass "Town/Window/GLASS"\n}';
  expect(read(text).unread).toEqual([3]);
});

test("ShaderLab's Fog block is unread beside a command that is read", () =>
  expect(read("Pass {\nZWrite Off Fog { Color (0,0,0,0) }\n}")).toMatchObject({
    given: { depthWrite: false },
    unread: [2],
  }));

test("a wrapper's struct with Vulkan's members has none of Vulkan's zeros", () => {
  const text = `let glow = Mixing {
    src_color_blend_factor: BlendFactor::SrcAlpha,
    dst_color_blend_factor: BlendFactor::One,
  };`;
  const { given, alarms } = read(text);
  expect(given).toEqual({ "blend.enabled": true, "blend.src": "src-alpha", "blend.dst": "one" });
  expect(alarms).toEqual([]);
});

test("ONE and ZERO is meant beside a state that multiplies", () => {
  const text =
    "glBlendFunc(GL_DST_COLOR, GL_ZERO);\ndrawStain();\nglBlendFunc(GL_ONE, GL_ZERO);\nglDrawArrays(m, 0, 3);";
  expect(read(text)).toMatchObject({ given: { "blend.src": "one" }, alarms: [] });
});

describe("ifs in a row", () => {
  const sources = (first, second, more = "") =>
    readCode(`if (${first}) { glBlendFunc(GL_ONE, GL_ONE); ${more} }
      if (${second}) glBlendFunc(GL_DST_COLOR, GL_ZERO);
      drawSprite();`).states.map(({ settings }) => settings.blend.src);

  test("give a state each, if they compare one thing with different values", () =>
    expect(sources("look.kind == GLOW", "look.kind == STAIN")).toEqual(["one", "dest-color"]));

  test("may both hold otherwise", () => {
    expect(sources("kind == GLOW", "pass == STAIN")).toContain("dest-color");
    expect(sources("kind == 1", "kind == 2", "kind = 2;")).toEqual(["dest-color"]);
  });
});

test("a helper with the API's name and other arguments is unread, and no mistake", () => {
  const call = "glBlendFunc(GL_ONE, GL_ONE, GL_ZERO, GL_ONE);";
  expect(read(`Painter.${call}`)).toEqual({ given: {}, alarms: [], unread: [1] });
  for (const owner of ["", "GL11.", "GLES20."]) expect(read(owner + call).alarms).toEqual(["wrong-argument"]);
});

test("a property that is named after its command is no misspelt command", () =>
  expect(read("Pass {\nBlend One One\nZWrite [_ZWrite]\n}").alarms).toEqual(["not-a-constant"]));

describe("code among prose", () => {
  const listed = (text, key) => readCode(text).states.map(({ settings }) => readPatch(settings)[key]);

  test.each(["```", "````"])("each fence of %s keeps its state", (fence) => {
    const attempt = (op) => `${fence}c\nglBlendEquation(${op});\nglBlendFunc(GL_ONE, GL_ONE);\n${fence}`;
    const text = `${attempt("GL_FUNC_ADD")}\nwas too bright. Next\n${attempt("GL_MAX")}`;
    expect(listed(text, "blend.op")).toEqual(["add", "max"]);
  });

  test("so does each call that a sentence brings in", () => {
    const [glow, stain] = ["glBlendFunc(GL_ONE, GL_ONE);", "glBlendFunc(GL_ZERO, GL_SRC_COLOR);"];
    expect(listed(`My sparks have: ${glow}\nand my soot has: ${stain}`, "blend.src")).toEqual([
      "one",
      "zero",
    ]);
    expect(listed(`${glow}\n${stain}`, "blend.src")).toEqual(["zero"]);
  });

  test.each([
    "Smoke needs it (ZWrite Off) as well.",
    "ZWrite Off Then Draw Smoke",
    "Blend One Zero なら消えます。",
  ])("a command in a sentence is unread: %s", (sentence) => {
    const text = `${sentence}\nPass {\nBlend One One\n}`;
    expect(read(text)).toMatchObject({ alarms: [], unread: [1] });
    expect(readCode(text).states).toHaveLength(1);
  });

  test("each item of a list keeps its state", () => {
    const text = "* `glBlendFunc(GL_ONE, GL_ONE)` glows\n* `glBlendFunc(GL_ZERO, GL_ONE)` hides";
    expect(listed(text, "blend.src")).toEqual(["one", "zero"]);
  });

  test("a member that a sentence mentions is no material", () => {
    const text = `pane = new THREE.MeshBasicMaterial({ transparent: true, opacity: 0.25 });
      Did you try it with \`depthWrite: false\` on the other pane?`;
    expect(read(text)).toMatchObject({ given: { opacity: 0.25 }, unread: [2] });
    expect(readCode(text).states).toHaveLength(1);
  });

  test("Direct3D's names are no misspelling of an effect's", () =>
    expect(read("SrcBlend = **D3D11_BLEND_ONE**\nDestBlend = **D3D11_BLEND_ONE**").alarms).toEqual([]));
});

test("a value that was not read is not said to be missing", () => {
  const [{ message }] = readCode("var reach: Single := 9;\nglFogf(GL_FOG_END, @reach);").problems;
  expect(message).toContain("it found none");
});

test("three.js's loader of .mtl files is not Metal", () =>
  expect(readText("new THREE.MTLLoader();\nscene.fog = new THREE.Fog(0, 1, 9);").engine).toBeUndefined());

describe("a shader's ramp", () => {
  const shader = (weight) => `cbuffer Fog : register(b2) { float4 fogColor; }
    float3 shade(float3 lit, float dist) { return lerp(lit, fogColor.rgb, ${weight}); }`;

  test("keeps a fixed length after a uniform start", () =>
    expect(read(shader("saturate((dist - fogStart) / 40)"))).toMatchObject({
      given: { "fog.formula": "custom", "fog.expression": expect.stringContaining("40") },
      unread: [],
    }));

  test("is unread if a nameless uniform scales it", () =>
    expect(read(shader("saturate((dist - fogStart) / (fogEnd - fogStart)) * knobs.w"))).toEqual({
      given: {},
      alarms: [],
      unread: [2],
    }));
});

test("a cut may hide the switch for alpha's own factors", () => {
  const set = (rest) => `dev->SetRenderState(D3DRS_${rest}`;
  const whole = ["SRCBLEND, D3DBLEND_ZERO", "DESTBLEND, D3DBLEND_ONE", "SRCBLENDALPHA, D3DBLEND_ONE"];
  expect(read([...whole.map((each) => set(`${each});`)), set("SEPA")].join("\n"))).toMatchObject({
    given: { "blend.srcAlpha": "one" },
    alarms: [],
    unread: [4],
  });
});

test("what a branch with no else overwrites is a state too", () => {
  const { states } = readCode(`rt.SrcBlend = D3D11_BLEND_SRC_ALPHA;
    rt.DestBlend = D3D11_BLEND_INV_SRC_ALPHA;
    if (glows) rt.DestBlend = D3D11_BLEND_ONE;`);
  expect(states.map(({ settings }) => settings.blend.dst)).toEqual(["inv-src-alpha", "one"]);
});

const withException = (usual, exception) =>
  readCode(`rt.${usual};
    rt.SrcBlend = D3D11_BLEND_SRC_ALPHA;
    rt.DestBlend = D3D11_BLEND_INV_SRC_ALPHA;
    if (glows) rt.DestBlend = D3D11_BLEND_ONE;
    if (castsShadow) rt.${exception};`);

test("a branch that closes the write mask does so in one state alone", () => {
  const { settings, states } = withException("RenderTargetWriteMask = 15", "RenderTargetWriteMask = 0");
  expect(settings.blend.writeMask).toBe("rgba");
  expect(states.map(({ settings: { blend } }) => `${blend.dst} ${blend.writeMask}`).sort()).toEqual([
    "inv-src-alpha rgba",
    "one ",
    "one rgba",
  ]);
});

test("a switch that a branch may turn off is not claimed either way", () => {
  const { settings, problems } = withException("BlendEnable = TRUE", "BlendEnable = FALSE");
  expect(settings.blend.enabled).toBeUndefined();
  expect(problems).toMatchObject([{ kind: "not-a-constant" }]);
});

test.each([
  "glFogi(0x8450, source)",
  "glFogf(2913, 4)",
  "glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD)",
  "GL.Fog(FogParameter.FogCoordSrc, source)",
  "glFogi(GL_FOG_DISTANCE_MODE_NV, GL_EYE_PLANE)",
  "glFogi(0x855A, 0x2502)",
])("real fog state that the lab lacks is left, and is no fault: %s", (call) => {
  expect(read(`glFogi(GL_FOG_MODE, GL_EXP2);\n${call};`)).toMatchObject({ alarms: [], unread: [2] });
});

test.each([
  `const mix = { color: { srcFactor: "one", dstFactor: "one-minus-src-alpha" }, alpha: {} };
  switch (look) { case GLOW: mix.color.dstFactor = "one"; break; }`,
  `VkPipelineColorBlendAttachmentState mix = { .blendEnable = VK_TRUE, .colorWriteMask = 15,
    .srcColorBlendFactor = VK_BLEND_FACTOR_ONE, .dstColorBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA };
  if (glows) mix.dstColorBlendFactor = VK_BLEND_FACTOR_ONE;`,
  `const mix = new THREE.SpriteMaterial({ transparent: true, blending: THREE.NormalBlending });
  if (glows) mix.blending = THREE.AdditiveBlending;`,
])("what a literal gives is a state, though a branch overwrites it: %s", (text) => {
  const factors = readCode(text).states.map(({ settings }) => settings.blend.dst);
  expect(factors.sort((a, b) => a.localeCompare(b))).toEqual(["inv-src-alpha", "one"]);
});

test.each(["device->SetBlendMode(mode);", "keep(new gfx::SetBlendMode(mode));"])(
  "a wrapper's call of its own name on another owner is not read: %s",
  (call) => expect(read(`void Painter::SetBlendMode(int mode) {\n${call}\n}`).unread).toEqual([2]),
);

test("an arm that only an assumption rules out is not called untaken", () => {
  const { states, log } = readText(`function use(look) {
    if (look === 0) { gl.disable(gl.BLEND); return; } else { gl.enable(gl.BLEND); }
    if (look === 2) {
      gl.blendFunc(gl.ONE, gl.ONE);
    }
  }`);
  expect(states.map(({ changes }) => changes["blend.dst"])).toContain("one");
  expect([...remarksIn(log).values()].join()).not.toContain("Not taken");
});

test.each(["func", "fn", "loop"])("a variable may be called %s", (name) => {
  const { given } = read(`GLenum ${name} = GL_FUNC_ADD;\n${name} = GL_MAX;\nglBlendEquation(${name});`);
  expect(given["blend.op"]).toBe("max");
});

test.each(["Program(gl, ", "Material("])("another engine's options are not three.js's: %s", (head) => {
  expect(readCode(`const glass = new ${head}{\nvertex,\ntransparent: true,\n});`)).toMatchObject({
    api: null,
    unread: [3],
  });
});

test("a line that counts in the likeliest state is not said to have no effect", () => {
  const { log } = readText(`if (glows) {
    dev->SetRenderState(D3DRS_ALPHABLENDENABLE, TRUE);
    dev->SetRenderState(D3DRS_SEPARATEALPHABLENDENABLE, TRUE);
  } else dev->SetRenderState(D3DRS_ALPHABLENDENABLE, FALSE);
  dev->SetRenderState(D3DRS_BLENDOPALPHA, D3DBLENDOP_MAX);`);
  expect(remarksIn(log).get(5)).toBeUndefined();
});

test("a state cache's method with OpenGL's constants is OpenGL", () => {
  expect(readCode("cache.blendFunc(GL_SRC_ALPHA, GL_ONE);")).toMatchObject({
    api: "opengl",
    problems: [],
    settings: { blend: { src: "src-alpha", dst: "one" } },
  });
});

test.each(["glEnable(GL_BLEND);", "dev->SetRenderState(D3DRS_ALPHABLENDENABLE, TRUE);"])(
  "default factors are not assumed where a helper may set them: %s",
  (enable) => {
    const { given, alarms, unread } = read(`${enable}\napplyBlendMode(usual);`);
    expect([given["blend.src"], alarms, unread]).toEqual([undefined, [], [2]]);
  },
);

test("a common word does not name an engine", () => {
  expect(readText("pass.blending = options.enableBlend;").engine).toBeUndefined();
});

test("another engine's modes may have three.js's names", () => {
  expect(readCode("new Program(gl, {\nblending: Modes.AdditiveBlending,\n});")).toMatchObject({
    api: null,
    unread: [2],
  });
});

test("a material that is handed to a constructor is still read", () => {
  const { given } = read(
    "look.transparent = true;\nlook.blending = AdditiveBlending;\nnew Points(shape, look);",
  );
  expect(given["blend.dst"]).toBe("one");
});

test("a returned choice of factors is not read", () => {
  const { unread } = read(`D3DBLEND pick(bool glows) {
    return glows ? D3DBLEND_ONE : fades ? D3DBLEND_INVSRCALPHA : D3DBLEND_ZERO;
  }
  void paint() { dev->SetRenderState(D3DRS_ZWRITEENABLE, FALSE); }`);
  expect(unread).toEqual([2]);
});
