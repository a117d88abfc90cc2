// Every export reads back as the state that it came from, for what its API can express.
import fc from "fast-check";
import { expect, test } from "vitest";
import { SEED, patchOf } from "../../../e2e/support/arbitraries";
import { ignoresFactors } from "../../model/pipeline/blend";
import { writesDepth } from "../../model/settings/availability";
import { DEFAULTS, applyPatch, flatten, readPatch } from "../../model/settings/settings";
import { EXPORT_APIS, exportCode } from "../export/write";
import { readCode } from "./read";

const FACTOR_KEYS = ["blend.src", "blend.dst", "blend.srcAlpha", "blend.dstAlpha"];
const LACKS = { d3d9: /src1-alpha/, unity: /src1|blend-factor/ };
/** These APIs get ONE for a factor that MIN or MAX ignores. */
const PLAIN = ["webgl", "webgpu", "threejs", "unity"];

function blendKeys(api, { blend }, flat) {
  const counts = (key) =>
    !LACKS[api]?.test(flat[key]) &&
    !(PLAIN.includes(api) && ignoresFactors(key.endsWith("Alpha") ? blend.opAlpha : blend.op));
  return [
    "blend.enabled",
    "depthWrite",
    (api !== "threejs" || ["", "rgba"].includes(blend.writeMask)) && "blend.writeMask",
    (!PLAIN.includes(api) || api === "webgpu") &&
      (api !== "opengl" || blend.sampleMask < 15) &&
      "blend.sampleMask",
    blend.enabled && [
      ...FACTOR_KEYS.filter(counts),
      "blend.op",
      "blend.opAlpha",
      api !== "unity" && "blend.constant",
    ],
  ];
}

function fogKeys(api, { fog, camera, linearLight }, code) {
  if (api === "threejs" ? !code.includes("new THREE.Fog") : api !== "d3d9" && api !== "opengl") return [];
  if (fog.formula === "supplied" && fog.enabled) return api === "d3d9" ? ["fog.enabled", "fog.formula"] : [];
  if (!fog.enabled) return ["fog.enabled"];
  const isOwn = ["linear", "exp", "exp2", api === "threejs" && "smoothstep"].includes(fog.formula);
  const hasRange = api === "opengl" || fog.stage === "vertex";
  const isExact =
    fog.distance === "range" ? hasRange : fog.distance === "eye" && camera.projection === "perspective";
  return [
    "fog.enabled",
    isOwn && "fog.formula",
    // OpenGL gets the nearest range that is not empty.
    fog.formula.startsWith("exp")
      ? "fog.density"
      : (api !== "opengl" || fog.range !== 0) && ["fog.start", "fog.range"],
    fog.apply === "mix" && !linearLight && "fog.color",
    ["pixel", "vertex"].includes(fog.stage) && api !== "threejs" && "fog.stage",
    isExact && "fog.distance",
  ];
}

const near = (value) =>
  Array.isArray(value)
    ? value.map((channel) => expect.closeTo(channel, 2.3))
    : typeof value === "number"
      ? expect.closeTo(value, 5)
      : value;

const ownFog = fc.constantFrom("smoothstep", "exp2").map((formula) => ({
  fog: { enabled: true, formula, distance: "eye", stage: "pixel", medium: "uniform", glow: 0, dither: false },
  linearLight: false,
}));
const states = fc
  .tuple(
    patchOf(/^(?!scene|target.keepAlpha|camera\.(near|far))/),
    fc.oneof({ arbitrary: fc.constant({}), weight: 3 }, ownFog),
  )
  .map((patches) => patches.reduce(applyPatch, DEFAULTS));

test.each(EXPORT_APIS)("%s", (api) => {
  const holds = (settings) => {
    const code = exportCode(api, settings);
    fc.pre(!code.includes("no material gives this picture"));
    const reading = readCode(code);
    expect(reading.api, code).toBe(api);
    expect(reading.problems, code).toEqual([]);
    const fog = { ...settings.fog, enabled: settings.fog.enabled && settings.fog.skips === "nothing" };
    const flat = { ...flatten({ ...settings, fog }), depthWrite: writesDepth(settings) };
    const keys = [blendKeys(api, settings, flat), fogKeys(api, { ...settings, fog }, code)]
      .flat(3)
      .filter(Boolean);
    expect(readPatch(reading.settings), code).toMatchObject(
      Object.fromEntries(keys.map((key) => [key, near(flat[key])])),
    );
  };
  fc.assert(fc.property(states, holds), { seed: SEED, numRuns: 100, endOnFailure: true });
});
