// The catalogue's lines for APIs other than WebGL and three.js: OpenGL's are run on Mesa, and the rest are compiled.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { fixFrom } from "../../src/tools/diagnosis/fixes";
import { ALL_FIXES } from "../../src/tools/diagnosis/fixes/written";
import { expectCured, expectFault } from "../faulty/check";
import { statementsFor } from "../faulty/opengl-pages";
import { PLAIN_PAGES } from "../faulty/plain-pages.js";
import { HEIGHT, WIDTH } from "../faulty/plain-shaders.js";
import { expect, test } from "../support/lab";

const textOf = (id, api) => fixFrom(id, ALL_FIXES[id], {}).print(api);
const textsIn = (api) => [...new Set(Object.keys(ALL_FIXES).map((id) => textOf(id, api)))].filter(Boolean);
const isFunction = (text) => /^\/\/ In the \w+ shader: /m.test(text);

function compile(command, args, name, code) {
  const path = test.info().outputPath(name);
  writeFileSync(path, code);
  execFileSync(command, [path, ...args], { cwd: test.info().outputPath(), encoding: "utf8" });
}

test("OpenGL's lines give the healthy picture on Mesa", () => {
  const rows = Object.entries(PLAIN_PAGES)
    .map(([name, row]) => ({ name, row, fix: textOf(row.fix, "opengl") }))
    .filter(({ fix }) => fix);
  expect(new Set(rows.map(({ fix }) => fix))).toEqual(new Set(textsIn("opengl")));
  const shows = rows.flatMap(({ name, fix }) =>
    [{}, { healthy: true }, { fix }].map((how) => statementsFor(name, how)),
  );
  const source = `${readFileSync("e2e/faulty/opengl-stage.cpp", "utf8")}
    ${shows.map((statements, index) => `void show${index}() ${statements}`).join("\n")}
    int main() { openContext(); ${shows.map((_, index) => `show${index}();`).join(" ")} }`;
  compile("g++", ["-std=c++20", "-Wno-narrowing", "-o", "show", "-lEGL", "-lGL"], "show.cpp", source);
  const env = { ...process.env, LIBGL_ALWAYS_SOFTWARE: "1" };
  const bytes = execFileSync(test.info().outputPath("show"), { env, maxBuffer: 1e8 });

  let at = 0;
  const next = () => bytes.subarray(at, (at += 4 * WIDTH * HEIGHT));
  for (const { name, row, fix } of rows) {
    const [faulty, healthy, fixed] = [next(), next(), next()];
    expectFault(row, faulty, healthy);
    expectCured(row, fixed, healthy, `${name}:\n${fix}`);
  }
  expect(at).toBe(bytes.length);
});

/** What the lines take from the program round them. */
const PROGRAM = `#include <algorithm>
  #include <bit>
  #include <cmath>
  #include <functional>
  struct Point { float x, y, z; } eye;
  struct Thing { Point center; } water, opaque[2], blended[2];
  struct { float fogEnd; } constants;
  float fogStart, fogEnd, farPlane, distance(Point, Point), toneMap(float);
  void draw(Thing), drawWithFog(Thing), drawFogPass();
  int width, height;
  unsigned char* texels;`;
const MINGW = "x86_64-w64-mingw32-g++";
const NATIVE = {
  d3d9: [
    MINGW,
    "#include <d3d9.h>\nIDirect3DDevice9* device; IDirect3DTexture9* target; D3DMATRIX projection; D3DCOLOR fogColor;",
  ],
  d3d11: [
    MINGW,
    `#include <d3d11.h>
    D3D11_BLEND_DESC blendDesc; D3D11_DEPTH_STENCIL_DESC depthDesc; D3D11_TEXTURE2D_DESC textureDesc; float fogColor[4];
    D3D11_RENDER_TARGET_VIEW_DESC viewDesc; ID3D11DeviceContext* context; ID3D11RenderTargetView* targetView;`,
  ],
  d3d12: [
    MINGW,
    `#include <d3d12.h>
    D3D12_BLEND_DESC blendDesc; D3D12_DEPTH_STENCIL_DESC depthDesc; D3D12_RESOURCE_DESC textureDesc; float fogColor[4];
    D3D12_RENDER_TARGET_VIEW_DESC viewDesc; ID3D12GraphicsCommandList* commands; D3D12_CPU_DESCRIPTOR_HANDLE targetView;`,
  ],
  vulkan: [
    "g++",
    `#include <vulkan/vulkan.h>
    VkPipelineColorBlendAttachmentState attachment; VkPipelineDepthStencilStateCreateInfo depthStencil; float fogColor[4];
    VkClearValue clearValue; VkImageCreateInfo imageInfo; VkImageViewCreateInfo viewInfo;`,
  ],
};

for (const [api, [compiler, declarations]] of Object.entries(NATIVE))
  test(`${api}'s statements compile`, () => {
    const bodies = textsIn(api).filter((text) => !isFunction(text));
    expect(bodies.length).toBeGreaterThan(15);
    const code = [PROGRAM, declarations, ...bodies.map((body, index) => `void fix${index}() {\n${body}\n}`)];
    compile(compiler, ["-std=c++20", "-fsyntax-only"], "fixes.cpp", code.join("\n"));
  });

test("the HLSL functions of Direct3D and Unity compile, with their calls", () => {
  const inputs = `float3 viewPosition, fogColor, pixel; float fogStart, fogEnd, fogAmount, solidDepth, nearPlane, farPlane, softness;`;
  const functions = new Set(["d3d9", "d3d11", "unity"].flatMap(textsIn).filter(isFunction));
  expect(functions.size).toBeGreaterThan(8);
  for (const text of functions) {
    const [, call] = /In the pixel shader: (.*)/.exec(text);
    const shader = `${inputs}\n${text}\nfloat4 PS(float4 color : COLOR) : SV_Target { ${call} return color; }`;
    compile("glslangValidator", ["-D", "-V", "-S", "frag", "-e", "PS"], "shader.hlsl", shader);
  }
});
