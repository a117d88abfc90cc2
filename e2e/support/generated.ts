import { isUndefinedInDirect3D, readsInput } from "../../src/model/pipeline/blend";
import { fogFactor } from "../../src/model/pipeline/fog";
import { PRESETS, presetPatch } from "../../src/model/settings/blend-presets";
import { DEFAULTS, applyPatch } from "../../src/model/settings/settings";
import { formulas, patchOf, sample } from "./arbitraries";

export const BASE = applyPatch(DEFAULTS, {
  antialias: false,
  fog: { start: 5, range: 40, density: 0.04, color: [0.2, 0.7, 0.9] },
  camera: { far: 100 },
});

/** Settings whose code is worth trying: every preset, the edge cases, and random ones scaled to a small card. */
export function statesToExport(randomCount) {
  const presets = Object.keys(PRESETS).map((name) => ({
    ...presetPatch(name),
    fog: { apply: "blend-aware" },
  }));
  const edges = [
    { fog: { enabled: false }, blend: { enabled: false } },
    { fog: { range: 0, start: 20 } },
    { fog: { range: 0, stage: "vertex" } },
    { fog: { start: 40, range: -30, stage: "table", tableSize: 4 } },
    { fog: { distance: "device", start: 0.9, range: 0.1 } },
    { fog: { medium: "volume", center: [2, -1, 14], radius: 9, formula: "exp" } },
    { fog: { medium: "layered", base: -6, top: -1 }, blend: { writeMask: "ga" } },
    { fog: { formula: "smoothstep", distance: "eye" } },
    { fog: { formula: "exp2", distance: "auto", apply: "ramp" } },
    { fog: { formula: "smoothstep", range: 0, start: 20, stage: "vertex" } },
    { fog: { distance: "auto" }, camera: { wScale: 2.5 } },
    { fog: { distance: "auto" }, camera: { wScale: 20, projection: "orthographic" } },
    { fog: { stage: "vertex", interpolation: "affine" } },
    { fog: { formula: "supplied", interpolation: "flat" } },
    { fog: { glow: 1, glowColor: [1, 0.3, 0] }, camera: { fovY: 120 } },
    { fog: { apply: "blend-aware" }, blend: { src: "one", op: "subtract" } },
    { fog: { color: [0.8, 0.5, 0.3] }, linearLight: true, intensity: 1.1, target: { format: "srgb8" } },
    { intensity: 3, target: { format: "rgba16f" }, blend: { dst: "one" } },
  ];
  const random = sample(
    patchOf(
      /^(fog\.(formula|stage|distance|medium|apply|falloff|interpolation)|blend\.(?!enabled|writeMask|sampleMask)|camera.projection)/,
    ),
    randomCount,
  );
  return [...presets, ...edges, ...random]
    .map((patch) => applyPatch(BASE, patch))
    .filter(({ blend }) => !isUndefinedInDirect3D(blend));
}

export const isDual = ({ blend }) => readsInput(blend, "source1");

const withFormula = (expression) => applyPatch(BASE, { fog: { formula: "custom", expression } });

/** Most random formulas give 0 or 1 everywhere, so half of these are picked for varying over the triangle. */
export function formulaStates(count) {
  const states = formulas().map(withFormula);
  const varies = ({ fog }) =>
    new Set([12, 18, 24, 30].map((d) => Math.round(20 * fogFactor(fog, "custom", d)))).size > 2;
  return [...sample(states, count / 2), ...sample(states.filter(varies), count / 2)];
}
