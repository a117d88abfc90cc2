import { isUndefinedInDirect3D, readsInput } from "../../src/model/pipeline/blend";
import { PRESETS, presetPatch } from "../../src/model/settings/blend-presets";
import { DEFAULTS, applyPatch } from "../../src/model/settings/settings";
import { patchOf, sample } from "./arbitraries";
import { press } from "./lab";

/** Settings whose code is worth trying: every preset, the edge cases, and random ones scaled to a small card. */
export function statesToExport(randomCount) {
  const base = applyPatch(DEFAULTS, {
    paused: true,
    fog: { start: 5, range: 40, density: 0.04, color: [0.2, 0.7, 0.9] },
    camera: { far: 100 },
  });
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
  ];
  const random = sample(
    patchOf(
      /^(fog\.(formula|stage|distance|medium|apply|falloff)|blend\.(?!enabled|writeMask)|camera.projection)/,
    ),
    randomCount,
  );
  return [...presets, ...edges, ...random]
    .map((patch) => applyPatch(base, patch))
    .filter(({ blend }) => !isUndefinedInDirect3D(blend));
}

export const isDual = ({ blend }) => readsInput(blend, "source1");

/** Each state's code, as the Code tool shows it. */
export async function listingsFor(page, target, states) {
  await press(page, "Code");
  await press(page, target);
  return page.evaluate(
    (all) =>
      all.map((settings) => {
        window.blendLab.setSettings(settings);
        return [...document.querySelectorAll("#dock pre")].at(-1).textContent;
      }),
    states,
  );
}
