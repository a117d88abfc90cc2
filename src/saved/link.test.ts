import fc from "fast-check";
import { expect, test } from "vitest";
import { SEED, anySettings } from "../../e2e/support/arbitraries";
import { DEFAULTS, KEYS, applyPatch, defaultsOf, valueAt } from "../model/settings/settings";
import { readQuery, writeQuery } from "./link";
import { readFile } from "./open-file";
import { writeSettingsFile } from "./settings-file";

const moments = fc.record({
  settings: anySettings.map((settings) => ({ ...settings, paused: true })),
  comparison: fc.option(
    fc.record({
      a: anySettings,
      show: fc.constantFrom("split", "difference"),
      divider: fc.double({ min: 0, max: 1, noNaN: true }).map((value) => value + 0),
    }),
  ),
  time: fc.nat(1e9).map((milliseconds) => milliseconds / 1000),
});

test("random set-ups go through links and files exactly", () => {
  fc.assert(
    fc.property(moments, (moment) => {
      const { settings, comparison, time, problems } = readQuery(
        new URL(writeQuery(moment), "http://localhost/").search,
      );
      expect({ settings, comparison, time, problems }).toEqual({ ...moment, problems: [] });
      expect(readFile(new TextEncoder().encode(writeSettingsFile(moment))).moment).toEqual(moment);
    }),
    { seed: SEED, numRuns: 200 },
  );
});

test("a link holds only what differs from its scene's defaults", () => {
  const query = (patch) => writeQuery({ settings: applyPatch(DEFAULTS, patch), comparison: null, time: 5 });
  expect(query({})).toBe("?v=1");
  expect(query({ scene: "book", fog: { start: 40 }, blend: { src: "one" } })).toBe(
    "?v=1&scene=book&fog.start=40&blend.src=one",
  );
  expect(query({ fog: { color: [1, 0.2, 0] }, blend: { constant: [0.5, 1, 1, 1], writeMask: "" } })).toBe(
    "?v=1&fog.color=ff3300&blend.constant=0.5,1,1,1&blend.writeMask=",
  );
});

test.each([
  ["blend.src", "D3DBLEND_ONE", "one"],
  ["blend.src", "D3D11_BLEND_INV_SRC_ALPHA", "inv-src-alpha"],
  ["blend.src", "GL_ONE_MINUS_SRC_COLOR", "inv-src-color"],
  ["blend.src", "one-minus-src-alpha", "inv-src-alpha"],
  ["blend.src", "D3DBLEND_INVDESTCOLOR", "inv-dest-color"],
  ["blend.src", "D3DBLEND_BLENDFACTOR", "blend-factor"],
  ["blend.src", "D3D12_BLEND_INV_BLEND_FACTOR", "inv-blend-factor"],
  ["blend.src", "gl.ONE_MINUS_CONSTANT_COLOR", "inv-blend-factor"],
  ["blend.src", "GL_SRC_ALPHA_SATURATE", "src-alpha-sat"],
  ["blend.src", "D3DBLEND_INVSRCCOLOR2", "inv-src1-color"],
  ["blend.src", "THREE.OneMinusDstAlphaFactor", "inv-dest-alpha"],
  ["blend.srcAlpha", "GL_CONSTANT_ALPHA", "blend-factor"],
  ["blend.op", "D3D11_BLEND_OP_REV_SUBTRACT", "rev-subtract"],
  ["blend.op", "D3DBLENDOP_MAX", "max"],
  ["blend.op", "GL_FUNC_REVERSE_SUBTRACT", "rev-subtract"],
  ["blend.writeMask", " B, R ", "rb"],
  ["fog.formula", "D3DFOG_EXP2", "exp2"],
  ["fog.distance", "W", "eye"],
  ["order", " Front To Back ", "front-to-back"],
  ["scene", "Glass panes", "panes"],
  ["scene", "ｂｏｏｋ", "book"],
  ["textures", "OFF", false],
  ["fog.dither", "1", true],
  ["opacity", " 0,125 ", 0.125],
  ["fog.start", "−12,5", -12.5],
  ["fog.density", "2E-2", 0.02],
  ["fog.color", "#F00", [1, 0, 0]],
  ["fog.color", "0,5; 0,25; 1", [0.5, 0.25, 1]],
  ["fog.color", "[0.5, 0.25, 1]", [0.5, 0.25, 1]],
  ["fog.center", "1,5 -2 3", [1.5, -2, 3]],
  ["fog.center", "1,200,3", [1, 200, 3]],
  ["blend.constant", "ff0033", [1, 0, 0.2, 1]],
])("%s=%s is read", (key, text, value) => {
  const { settings, problems } = readQuery(
    `?${encodeURIComponent(` ${key.toUpperCase()} `)}=${encodeURIComponent(text)}`,
  );
  expect([valueAt(settings, key), problems]).toEqual([value, []]);
});

test.each([
  ["fog.start=1,000", 'fog.start: "1,000" could mean 1000 or 1.000'],
  ["fog.start=", "fog.start must be a number"],
  ["fog.start=0x10", "fog.start must be a number"],
  ["fog.color=0,5,0,5,1", "fog.color must be a colour"],
  ["fog.strat=4", "fog.strat is not a setting"],
  ["blend.src=GL_CONSTANT_ALPHA", "blend.src must be one of"],
  ["blend.srcAlpha=GL_SRC_COLOR", "Direct3D forbids"],
  ["camera.near=5&camera.far=2", "camera.far (2) must be greater than camera.near (5)"],
  ["mode=4", "mode must be a whole number from 1 to 3"],
  ["v=2", "This link is version 2, from a newer Blend Lab"],
])("%s is reported, and the rest stays", (bad, message) => {
  const { settings, problems } = readQuery(`?lights=1&${bad}&utm_source=x&fbclid=y`);
  expect(problems).toEqual([expect.stringContaining(message)]);
  expect(settings).toEqual({ ...DEFAULTS, lights: 1 });
});

test("mode is a shorthand, the scene's place does not matter, and a raw # or &amp; does no harm", () => {
  const { settings } = readQuery("?camera.phi=50&amp;fog.enabled=on&mode=1&fog.color=#000&scene=book#top");
  expect(settings).toEqual(
    applyPatch(defaultsOf("book"), { camera: { phi: 50 }, textures: false, fog: { color: [0, 0, 0] } }),
  );
});

test("any text gives valid settings", () => {
  const name = fc.oneof(
    fc.constantFrom(...KEYS, "v", "time", "compare", "a.scene", "a.camera.far", "__proto__"),
    fc.string(),
  );
  const value = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.double().map(String),
    fc.constantFrom("orthographic", "plain", "-5", "%", "500"),
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(name, value)), (pairs) => {
      const { settings, comparison } = readQuery(`?${pairs.map((pair) => pair.join("=")).join("&")}`);
      for (const read of [settings, comparison?.a ?? settings])
        expect(applyPatch(DEFAULTS, read)).toEqual(read);
    }),
    { seed: SEED, numRuns: 1500 },
  );
});
