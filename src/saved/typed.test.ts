import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { SEED } from "../../e2e/support/arbitraries";
import { DEFAULTS, FIELDS, applyPatch, valueAt } from "../model/settings/settings";
import { readQuery, writePair } from "./link";
import { readFile } from "./open-file";
import { readTyped } from "./typed";

const open = (json) => readFile(Buffer.from(JSON.stringify(json)));
const SILVER = [192 / 255, 192 / 255, 192 / 255];
const ORANGE = [1, 0.2, 0];

test.each([
  ["fog.start", "15.5f", 15.5],
  ["fog.start", "40.f;", 40],
  ["fog.density", "2e-2F", 0.02],
  ["opacity", "7%", 0.07],
  ["fog.distance", "Radial (range fog)", "range"],
  ["fog.distance", "Range to the eye", "range"],
  ["fog.formula", "Your own", "custom"],
  ["fog.apply", "Ramp (legacy)", "ramp"],
  ["cutout.cutoff", "12,5 %", 0.125],
  ["fog.color", "Silver", SILVER],
  ["fog.color", "DirectX::Colors::Silver", SILVER],
  ["fog.color", "light steel blue", [176 / 255, 196 / 255, 222 / 255]],
  ["fog.color", "rgb(255, 51, 0)", ORANGE],
  ["fog.color", "rgb(1, 1, 1)", [1 / 255, 1 / 255, 1 / 255]],
  ["fog.color", "rgb(100% 20% 0% / 50%)", ORANGE],
  ["fog.color", "255,51,0", ORANGE],
  ["fog.color", "1,1,0", [1, 1, 0]],
  ["fog.color", [255, 51, 0], ORANGE],
  ["fog.color", [1, 0.2, 0, 1], ORANGE],
  ["fog.color", "#ff330080", ORANGE],
  ["fog.color", "00f", [0, 0, 1]],
  ["fog.color", "{0.7f, 0.7f, 0.7f, 1.0f}", [0.7, 0.7, 0.7]],
  ["fog.color", "{ 1.0f,0.2f, 0.0f, };", ORANGE],
  ["fog.color", "DirectX::XMFLOAT4(1.0f, 0.2f, 0.0f, 1.0f)", ORANGE],
  ["fog.color", "XMVectorSet(1, .2f, 0, 1)", ORANGE],
  ["fog.color", "float3(1, 0.2, 0)", ORANGE],
  ["fog.color", "glm::vec3(0.7f)", [0.7, 0.7, 0.7]],
  ["fog.color", "D3DXCOLOR(1.0f, 0.2f, 0.0f, 1.0f)", ORANGE],
  ["fog.color", "D3DCOLOR_XRGB(0xff, 0x33, 0)", ORANGE],
  ["fog.color", "0x00ff3300", ORANGE],
  ["fog.color", "0xFFC0C0C0", SILVER],
  ["fog.color", "new THREE.Color(0xff3300)", ORANGE],
  ["fog.color", "new THREE.Color('silver')", SILVER],
  ["blend.constant", "0xff330066", [...ORANGE, 0.4]],
  ["blend.constant", "D3DXCOLOR(0x66ff3300)", [...ORANGE, 0.4]],
  ["blend.constant", "D3DCOLOR_ARGB(102, 255, 51, 0)", [...ORANGE, 0.4]],
  ["blend.constant", "D3DCOLOR_ARGB(1, 0, 0, 1)", [0, 0, 1 / 255, 1 / 255]],
  ["blend.constant", "D3DCOLOR_RGBA(255, 51, 0, 102)", [...ORANGE, 0.4]],
  ["blend.constant", "D3DCOLOR_COLORVALUE(1, 0.2f, 0, 0.4f)", [...ORANGE, 0.4]],
  ["blend.constant", "new Color32(255, 51, 0, 102)", [...ORANGE, 0.4]],
  ["blend.constant", "rgba(255, 51, 0, 0.4)", [...ORANGE, 0.4]],
  ["blend.constant", "255 51 0 102", [...ORANGE, 0.4]],
  ["blend.constant", "vec4(0.5)", [0.5, 0.5, 0.5, 0.5]],
  ["blend.constant", "red", [1, 0, 0, 1]],
  ["fog.center", "XMFLOAT3(1.0f, -2.0f, 300.0f)", [1, -2, 300]],
  ["blend.src", "VK_BLEND_FACTOR_ONE_MINUS_DST_COLOR", "inv-dest-color"],
  ["blend.src", "VK_BLEND_FACTOR_CONSTANT_COLOR", "blend-factor"],
  ["blend.src", "vk::BlendFactor::eSrcAlphaSaturate", "src-alpha-sat"],
  ["blend.src", "UnityEngine.Rendering.BlendMode.OneMinusSrcColor", "inv-src-color"],
  ["blend.src", "one-minus-dst", "inv-dest-color"],
  ["blend.srcAlpha", "VK_BLEND_FACTOR_ONE_MINUS_CONSTANT_ALPHA", "inv-blend-factor"],
  ["blend.op", "VK_BLEND_OP_REVERSE_SUBTRACT", "rev-subtract"],
  ["blend.op", "RevSub", "rev-subtract"],
  ["blend.op", "BlendOp Sub", "subtract"],
  ["fog.formula", "FogMode.ExponentialSquared", "exp2"],
  ["fog.formula", "Exponential", "exp"],
  ["blend.writeMask", 5, "rb"],
  ["blend.writeMask", "0", ""],
  ["blend.writeMask", "0x0E", "gba"],
  ["blend.writeMask", "D3D11_COLOR_WRITE_ENABLE_ALL", "rgba"],
  ["blend.writeMask", "D3D12_COLOR_WRITE_ENABLE_BLUE | D3D12_COLOR_WRITE_ENABLE_RED", "rb"],
  ["blend.writeMask", "D3DCOLORWRITEENABLE_ALPHA", "a"],
  ["blend.writeMask", "VK_COLOR_COMPONENT_G_BIT|VK_COLOR_COMPONENT_A_BIT", "ga"],
  ["blend.writeMask", "ColorMask RGB", "rgb"],
])("%s as %s is read in a link, its compared side and a file", (key, typed, value) => {
  const linked = readQuery(writePair(key, String(typed))).settings;
  const pinned = readQuery(writePair(`a.${key}`, String(typed))).comparison.a;
  const filed = open({ [key]: typed }).moment.settings;
  expect([linked, pinned, filed].map((settings) => valueAt(settings, key))).toEqual([value, value, value]);
});

test.each([
  ["fog.start=50%", "fog.start must be a number"],
  ["opacity=150%", "opacity must be a number from 0 to 1"],
  ["fog.color=hsl(0, 0%, 50%)", "fog.color must be a colour"],
  ["fog.color=float3(2, 1, 1)", "fog.color must be a colour"],
  ["fog.color={2.0f, 1.0f, 1.0f}", "fog.color must be a colour"],
  ["fog.color=300,0,0", "fog.color must be a colour"],
  ["fog.color=0.5,128,0", "fog.color must be a colour"],
  ["fog.color=0xc0c0c0ff", "fog.color must be a colour"],
  ["fog.color=D3DCOLOR_ARGB(1, 2, 3)", "fog.color must be a colour"],
  ["fog.color=constructor", "fog.color must be a colour"],
  ["blend.writeMask=16", "blend.writeMask must be"],
  ["blend.writeMask=1,1,1,0", "blend.writeMask must be"],
  ["blend.op=VK_BLEND_OP_MULTIPLY_EXT", "blend.op must be one of"],
  ["fog.end=far", "fog.end must be a number"],
  ["fog.range=175&fog.end=100", "fog.end (100) disagrees with fog.range (175)"],
])("%s is refused", (query, message) =>
  expect(readQuery(query)).toMatchObject({
    settings: DEFAULTS,
    problems: [expect.stringContaining(message)],
  }),
);

test("fog.end sets the range, from whichever start is in force", () => {
  expect(readQuery("fog.end=190.0f&fog.start=40").settings.fog).toMatchObject({ start: 40, range: 150 });
  expect(readQuery("fog.end=105&scene=embers").settings.fog).toMatchObject({ start: 5, range: 100 });
  expect(readQuery("fog.start=0.1&fog.end=0.3&fog.range=0.2").problems).toEqual([]);
  const { settings, comparison } = readQuery("fog.start=20&a.fog.end=50");
  expect([settings.fog.range, comparison.a.fog.range]).toEqual([175, 30]);
  const { moment } = open({
    settings: { Fog: { End: 100, start: 10 } },
    comparison: { a: { "fog.end": "20" } },
  });
  expect([moment.settings.fog.range, moment.comparison.a.fog.range]).toEqual([90, 5]);
  expect(() => open({ fog: { end: 100, range: 1 } })).toThrow("fog.end (100) disagrees");
});

test("cards and setSettings take no colour in bytes, and no fog.end", () => {
  const card = JSON.parse(readFileSync("e2e/fixtures/version-1/card.json", "utf8"));
  expect(() => open({ ...card, clear: [255, 0, 0, 1] })).toThrow("clear must be");
  expect(open({ ...card, clear: "#f30" }).card.frame.clear).toEqual([...ORANGE, 1]);
  expect(() => applyPatch(DEFAULTS, { fog: { color: "silver" } })).toThrow("fog.color must be");
  expect(() => applyPatch(DEFAULTS, { fog: { end: 190 } })).toThrow("fog.end is not a setting");
});

test("any text survives a link", () => {
  const texts = fc.oneof(fc.string({ unit: "grapheme" }), fc.constant("d > 1 ? a + b : #c &amp; 50%2C"));
  fc.assert(
    fc.property(texts, (text) => {
      const { searchParams } = new URL(`?${writePair("key", text)}&next=1`, "http://localhost/");
      expect([...searchParams]).toEqual([
        ["key", text],
        ["next", "1"],
      ]);
    }),
    { seed: SEED },
  );
});

test.each([
  ["0xfffffffe", 14],
  ["0XFFFFFFFFu", 15],
  ["4294967294", 14],
  [4294967281, 1],
  ["~1u", 14],
  ["UINT_MAX", 15],
  ["0b0101", 5],
  ["3", 3],
])("the sample mask %s keeps its low four bits", (text, mask) =>
  expect(readTyped("blend.sampleMask", FIELDS["blend.sampleMask"], text)).toBe(mask),
);

test.each(["0x100000000", "1.5", "0x", "-1"])("the sample mask %s is refused", (text) =>
  expect(() => readTyped("blend.sampleMask", FIELDS["blend.sampleMask"], text)).toThrow(
    /blend.sampleMask must be/,
  ),
);
