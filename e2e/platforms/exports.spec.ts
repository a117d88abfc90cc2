// The exports, against the real headers and compilers.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { launchOptions } from "../../scripts/browser.js";
import { fogFunctionOf, listingsOf } from "../../src/tools/export/write";
import { DIRECT3D_9, direct3DNames } from "../../src/tools/diagnosis/apis/direct3d";
import { spell } from "../../src/tools/diagnosis/apis/names";
import { OPENGL } from "../../src/tools/diagnosis/apis/opengl";
import { VULKAN } from "../../src/tools/diagnosis/apis/vulkan";
import { applyPatch } from "../../src/model/settings/settings";
import { expectOurPixels, openSandbox } from "../support/exported";
import { BASE, formulaStates, isDual, statesToExport } from "../support/generated";
import { expect, test } from "../support/lab";
import { runWebGpu } from "../support/runners";

const STATES = [...statesToExport(40), ...formulaStates(30)];
const MASKED = applyPatch(BASE, { antialias: true, blend: { sampleMask: 5, writeMask: "" } });
const listings = (api, index) => [
  ...new Set([...STATES, MASKED].map((settings) => listingsOf(api, settings)[index].code)),
];

function compile(command, args, name, code) {
  const path = test.info().outputPath(name);
  writeFileSync(path, code);
  const { status, stdout, stderr, error } = spawnSync(command, [...args, path], {
    encoding: "utf8",
    cwd: test.info().outputPath(),
  });
  expect(status, `${error?.message ?? stdout + stderr}\n${code.slice(0, 6000)}`).toBe(0);
  expect(stdout).not.toMatch(/warning/i);
}

const STRICT = ["-fsyntax-only", "-Wall", "-Wextra", "-Werror", "-Wno-missing-field-initializers"];
const MINGW = "x86_64-w64-mingw32-g++";

/** Headers are slow, so all listings share a file. Each has its includes first, and then names of its own. */
const together = (codes) =>
  codes
    .map((code, index) =>
      code.replace(
        /\b(apply\w+|createStates|States|describeState|attachment|sampleMask|[a-z]\w+State(?= = \{))\b/g,
        `$1${index}`,
      ),
    )
    .join("\n");

/** The reader takes an enumeration's numbers in place of its names. */
const numberChecks = (families) =>
  Object.values(families).flatMap((family) =>
    Object.keys(family.words).map(
      (meaning) => `static_assert(${spell(family, meaning)} == ${family.numbers[meaning]});`,
    ),
  );

for (const [api, compiler, names] of [
  ["d3d9", MINGW, DIRECT3D_9],
  ["d3d11", MINGW, direct3DNames(11)],
  // mingw-w64's headers predate Direct3D 12's two ALPHA_FACTOR names, which no export uses.
  ["d3d12", MINGW, { ...direct3DNames(12), factor: { ...direct3DNames(11).factor, prefix: "D3D12_BLEND_" } }],
  ["opengl", "g++", OPENGL],
  ["vulkan", "g++", VULKAN],
]) {
  test(`${api as string}: the listings compile, and the tables have the header's numbers`, () => {
    const code = together(listings(api, 0));
    compile(compiler, ["-std=c++20", ...STRICT], "states.cpp", [code, ...numberChecks(names)].join("\n"));
    if (compiler === "g++") compile("gcc", ["-std=c99", ...STRICT], "states.c", code);
  });
}

test("the GLSL of OpenGL and Vulkan is valid", () => {
  for (const [api, args] of [
    ["opengl", []],
    ["vulkan", ["-V"]],
  ]) {
    for (const code of listings(api, 1)) compile("glslangValidator", args, "shader.vert", code);
    for (const code of listings(api, 2)) compile("glslangValidator", args, "shader.frag", code);
  }
});

const UNITY_VARIABLES =
  "float4x4 unity_ObjectToWorld, UNITY_MATRIX_VP, UNITY_MATRIX_V; float3 _WorldSpaceCameraPos; float4 _WorldSpaceLightPos0;";

test("the HLSL of Direct3D and Unity is valid", () => {
  const programs = listings("unity", 0).map(
    (code) => UNITY_VARIABLES + /"UnityCG.cginc"([^]*)ENDCG/.exec(code)[1],
  );
  for (const code of new Set([...listings("d3d11", 1), ...listings("d3d12", 1), ...programs]))
    for (const [stage, entry] of [
      ["vert", "VS"],
      ["frag", "PS"],
    ])
      compile("glslangValidator", ["-D", "-V", "-S", stage, "-e", entry], "shader.hlsl", code);
});

test("Direct3D 9's HLSL is valid", () => {
  for (const code of listings("d3d9", 1))
    for (const [stage, entry] of [
      ["vert", "VS"],
      ["frag", "PS"],
    ])
      compile(
        "glslangValidator",
        ["-D", "--hlsl-dx9-compatible", "-V", "-S", stage, "-e", entry],
        "shader.hlsl",
        code,
      );
});

test("the HLSL fog function is valid in someone's own shader", () => {
  const codes = STATES.flatMap((settings) => fogFunctionOf("d3d11", settings)?.code ?? []);
  const inputs = "float4 color : COLOR, float3 worldPosition : TEXCOORD0, float suppliedFog : FOG";
  for (const code of new Set(codes)) {
    const shader = `float3 eye, forward, toLight; float4 color1;\n${code}
      float4 PS(${inputs}) : SV_Target { ${/color = applyFog.*/.exec(code)[0]} return color; }`;
    compile("glslangValidator", ["-D", "-V", "-S", "frag", "-e", "PS"], "shader.hlsl", shader);
  }
});

test("the WebGPU module runs in Chromium and gives our pixels", async ({ lab, baseURL }) => {
  const options = launchOptions("swiftshader");
  const browser = await chromium.launch({
    ...options,
    args: [...options.args, "--enable-unsafe-webgpu", "--use-webgpu-adapter=swiftshader"],
  });
  try {
    const sandbox = await openSandbox(await browser.newPage(), baseURL);
    // SwiftShader's WebGPU has no dual-source blending.
    for (const settings of STATES.filter((state) => !isDual(state)))
      await expectOurPixels(lab, sandbox, runWebGpu, "webgpu", settings);
  } finally {
    await browser.close();
  }
});
