// What the listings must say. e2e/ runs or compiles them.
import { expect, test } from "vitest";
import { DEFAULTS, applyPatch } from "../../../model/settings/settings";
import { EXPORT_APIS, exportCode, gapsOf, listingsOf } from ".";

const codeFor = (api, patch) => exportCode(api, applyPatch(DEFAULTS, patch));

test("Direct3D 9 gets its own spellings, and an end in place of a range", () => {
  const code = codeFor("d3d9", {
    fog: { stage: "vertex" },
    blend: { src: "inv-dest-color", op: "rev-subtract", writeMask: "rb" },
  });
  for (const state of [
    "FOGVERTEXMODE, D3DFOG_LINEAR",
    "FOGTABLEMODE, D3DFOG_NONE",
    "RANGEFOGENABLE, TRUE",
    "FOGEND, std::bit_cast<DWORD>(190.0f)",
    "FOGCOLOR, D3DCOLOR_RGBA(191, 191, 191, 255)",
    "SRCBLEND, D3DBLEND_INVDESTCOLOR",
    "BLENDOP, D3DBLENDOP_REVSUBTRACT",
    "COLORWRITEENABLE, D3DCOLORWRITEENABLE_RED | D3DCOLORWRITEENABLE_BLUE",
  ]) {
    expect(code).toContain(`device->SetRenderState(D3DRS_${state});`);
  }
  expect(code).not.toContain("NOT EXPRESSED");
});

test.each([
  [{}, "range distance per pixel"],
  [{ fog: { distance: "device" } }, "device distance per pixel"],
  [{ fog: { distance: "eye" }, camera: { projection: "orthographic" } }, "eye distance per pixel"],
  [{ fog: { stage: "vertex", distance: "device" } }, "device z per vertex"],
  [{ fog: { medium: "height" } }, "the height medium"],
  [{ fog: { stage: "table" } }, "the table's size"],
  [{ fog: { apply: "blend-aware" }, blend: { src: "one" } }, "blend-aware fog"],
  [{ blend: { dst: "src1-alpha" } }, "D3DRS_DESTBLEND"],
  [{ fog: { formula: "smoothstep" } }, "the smoothstep formula"],
  [{ fog: { formula: "custom" } }, "the custom formula"],
  [{ fog: { stage: "vertex", interpolation: "flat" } }, "flat interpolation"],
  [{ fog: { glow: 0.5 } }, "the glow"],
  [{ fog: { distance: "eye" }, camera: { wScale: 2 } }, "eye distance per pixel"],
  [{ order: "peeled" }, 'the "peeled" order'],
])("Direct3D 9 says that it cannot express %j", (patch, gap) =>
  expect(codeFor("d3d9", patch)).toContain(`// NOT EXPRESSED: ${gap}`),
);

test("Direct3D 11 gets its own spellings", () => {
  const code = codeFor("d3d11", {
    blend: { src: "inv-blend-factor", opAlpha: "rev-subtract", writeMask: "" },
    depthWrite: false,
  });
  for (const line of [
    "SrcBlend = D3D11_BLEND_INV_BLEND_FACTOR;",
    "BlendOpAlpha = D3D11_BLEND_OP_REV_SUBTRACT;",
    "RenderTargetWriteMask = 0;",
    "D3D11_DEPTH_WRITE_MASK_ZERO",
  ]) {
    expect(code).toContain(line);
  }
});

test("Direct3D 9 names what its states need, and leaves no old factor in force", () => {
  expect(codeFor("d3d9", {})).toMatch(/#include <bit>[^]*SetTransform\(D3DTS_PROJECTION/);
  expect(codeFor("d3d9", { blend: { dst: "src1-color" } })).toContain("Dual source needs a pixel shader");
  expect(codeFor("d3d9", { blend: { dst: "inv-src1-alpha" } })).toContain(
    "(D3DRS_DESTBLEND, D3DBLEND_INVSRCALPHA)",
  );
  expect(codeFor("d3d9", { fog: { distance: "auto" }, camera: { wScale: 2 } })).not.toContain(
    "NOT EXPRESSED",
  );
});

test.each(["d3d11", "d3d12"])("%s says how to fill the constant buffer", (api) =>
  expect(codeFor(api, {})).toMatch(/Transpose gViewProj[^]*float3 gForward; \/\/ byte 80/),
);

test.each([
  ["d3d9", "D3DFMT_A8R8G8B8", "D3DRS_SRGBWRITEENABLE, TRUE", "D3DFMT_A16B16G16R16F"],
  ["d3d11", "R8G8B8A8_UNORM,", "R8G8B8A8_UNORM_SRGB", "R16G16B16A16_FLOAT"],
  ["d3d12", "R8G8B8A8_UNORM;", "R8G8B8A8_UNORM_SRGB;", "R16G16B16A16_FLOAT;"],
  ["opengl", "GL_RGBA8", "glEnable(GL_FRAMEBUFFER_SRGB)", "GL_RGBA16F"],
  ["webgl", "RGBA8", "SRGB8_ALPHA8", "RGBA16F"],
  ["vulkan", "R8G8B8A8_UNORM", "R8G8B8A8_SRGB", "R16G16B16A16_SFLOAT"],
  ["webgpu", '"rgba8unorm"', '"rgba8unorm-srgb"', '"rgba16float"'],
  ["unity", "R8G8B8A8_UNorm", "R8G8B8A8_SRGB", "R16G16B16A16_SFloat"],
  ["threejs", "UnsignedByteType", "SRGBColorSpace", "HalfFloatType"],
])("%s names the format, and what else must match", (api, ...names) => {
  for (const [index, format] of ["rgba8", "srgb8", "rgba16f"].entries())
    expect(codeFor(api, { target: { format } })).toContain(names[index]);
  const display = { exposure: 2, toneMap: "reinhard", alpha: "straight" };
  expect(codeFor(api, { linearLight: true, display })).toMatch(
    /Decode textures[^]*multiply by 2.0[^]*x \/ \(1 \+ x\)[^]*encode to sRGB[^]*as straight/,
  );
  expect(codeFor(api, {})).not.toContain("To show the finished target");
});

test.each([
  ["unity", { blend: { src: "blend-factor" } }, /^BLEND_FACTOR, which ShaderLab lacks/],
  ["unity", { blend: { sampleMask: 3 } }, /^the sample mask/],
  ["threejs", { blend: { writeMask: "rg" } }, /^the write mask/],
  ["webgl", { fog: { stage: "vertex", interpolation: "flat" } }, /^flat fog/],
])("%s lists its one gap for %j", (api, patch, gap) =>
  expect(gapsOf(listingsOf(api, applyPatch(DEFAULTS, patch)))).toEqual([expect.stringMatching(gap)]),
);

test.each(EXPORT_APIS)("%s says which passes it leaves out, and gives a draw that skips fog none", (api) => {
  for (const [patch, gap] of [
    [{ fog: { stage: "post" } }, "fog as a pass"],
    [{ fog: { stage: "deferred" } }, "the fog pass over opaque"],
    [{ fog: { stage: "deferred", sky: true } }, "the pass's fog on the sky"],
    [{ depthPrepass: true }, "the depth pre-pass"],
    [{ scene: "embers", sprites: { softness: 2 } }, "soft particles"],
  ])
    expect(codeFor(api, patch)).toContain(`// NOT EXPRESSED: ${gap as string}`);
  const skipping = codeFor(api, { fog: { skips: "blended" } });
  expect(skipping.replace(/.*Blended draws have no fog.*\n/, "")).toBe(
    codeFor(api, { fog: { enabled: false } }),
  );
});

test("three.js gets its own fog only where that is exact", () => {
  const fog = { formula: "smoothstep", distance: "eye" };
  expect(codeFor("threejs", { fog })).toContain("new THREE.Fog(0xbfbfbf, 15, 190)");
  for (const change of [
    { formula: "linear" },
    { distance: "range" },
    { stage: "vertex" },
    { range: -5 },
    { glow: 1 },
    { apply: "ramp" },
  ])
    expect(codeFor("threejs", { fog: { ...fog, ...change } })).not.toContain("new THREE.Fog");
});

test("three.js's additive material fades to black by itself, and leaves the scene's fog alone", () => {
  const code = codeFor("threejs", {
    fog: { formula: "exp2", distance: "eye", apply: "blend-aware" },
    blend: { dst: "one" },
  });
  expect(code).toContain("FOG_COLOR = vec3(0.0, 0.0, 0.0)");
  expect(code).not.toContain("scene.fog ??=");
});

test("a target that keeps its alpha is masked, or in three.js kept by the factors", () => {
  const patch = { target: { keepAlpha: true } };
  expect(codeFor("unity", patch)).toContain("ColorMask RGB\n");
  expect(codeFor("threejs", patch)).toMatch(
    /blendSrcAlpha: THREE.ZeroFactor,\s+blendDstAlpha: THREE.OneFactor/,
  );
});

test.each([
  [{}, "range per pixel"],
  [{ fog: { formula: "supplied" } }, "supplied fog"],
  [{ fog: { enabled: false }, blend: { dst: "src1-color" } }, "a second source"],
])("fixed-function OpenGL warns of %j", (patch, difference) =>
  expect(codeFor("opengl", patch)).toContain(`// WARNING: only the shaders have ${difference}`),
);

test("Direct3D 11 creates its states apart from binding them", () =>
  expect(/void applyState[^}]*\}[^}]*\}/.exec(codeFor("d3d11", {}))[0]).toMatch(
    /^(?![^]*Create)[^]*OMSetBlendState/,
  ));

test("an unknown API is refused by name", () =>
  expect(() => exportCode("metal", DEFAULTS)).toThrow(/api must be one of d3d9, .* not "metal"/));
