// WebGL2 and three.js are run, and HLSL compiled, in e2e/. Nothing here can run Direct3D's C++.
import { expect, test } from "vitest";
import { DEFAULTS, applyPatch } from "../../model/settings/settings";
import { CODE_TARGETS } from "./index";

const codeFor = (target, patch) =>
  CODE_TARGETS[target](applyPatch(DEFAULTS, patch))
    .map(({ code }) => code)
    .join("\n");

test("Direct3D 9 gets its own spellings, and an end in place of a range", () => {
  const code = codeFor("Direct3D 9", {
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
  [{ order: "peeled" }, 'the "peeled" order'],
])("Direct3D 9 says that it cannot express %j", (patch, gap) =>
  expect(codeFor("Direct3D 9", patch)).toContain(`// NOT EXPRESSED: ${gap}`),
);

test("Direct3D 11 gets its own spellings", () => {
  const code = codeFor("Direct3D 11", {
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

test("the lab's own shaders are shown with their comments", () => {
  expect(codeFor("The lab's shaders", {})).toContain("// Fog is five independent choices");
});
