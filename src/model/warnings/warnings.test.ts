import { expect, test } from "vitest";
import { PRESETS, presetPatch } from "../settings/blend-presets";
import { diagnose } from ".";
import { ALL_FEATURES } from "../pipeline/features";
import { SCHEMA } from "../settings/schema";
import { DEFAULTS, applyPatch, defaultsOf } from "../settings/settings";

const NO_FLOATS = { ...ALL_FEATURES, floatTargets: false };
const OVER_PAGE = {
  scene: "chart",
  background: { alpha: 0 },
  display: { alpha: "premultiplied" },
  target: { keepAlpha: true },
};

test.each([
  ["fog-unlike-background", { background: { linked: false, color: [0, 0, 1] } }],
  ["fog-unlike-background", { fog: { apply: "ramp" } }],
  ["fog-past-far-plane", { fog: { range: 2000 } }],
  ["fog-past-far-plane", { fog: { formula: "exp", density: 0.001 } }],
  [
    "fog-past-far-plane",
    { fog: { formula: "exp", density: 0.9, distance: "device" }, camera: { projection: "orthographic" } },
  ],
  ["world-units-in-device-z", { fog: { formula: "exp2", distance: "device" } }],
  ["all-fog", { fog: { formula: "exp", density: 1 } }],
  ["all-fog", { fog: { start: 0, range: 1, distance: "device" } }],
  ["vertex-fog-too-coarse", { scene: "plain", ground: { tessellation: 1 }, fog: { stage: "vertex" } }],
  ["draw-invisible", { blend: { writeMask: "" } }],
  ["draw-invisible", { blend: { src: "inv-dest-alpha", dst: "dest-alpha" } }],
  ["visible-at-alpha-zero", { fog: { enabled: false }, blend: { dst: "zero" } }],
  ["blended-before-opaque", { order: "blended-first", depthWrite: false }],
  ["order-matters", { scene: "panes", order: "front-to-back" }],
  ["depth-write-hides", { scene: "embers", depthWrite: true }],
  ["projection-not-w-friendly", { camera: { wScale: 2 }, fog: { distance: "auto" } }],
  [
    "projection-not-w-friendly",
    { camera: { wScale: 2, projection: "orthographic" }, fog: { distance: "auto" } },
  ],
  ["world-units-in-device-z", { camera: { projection: "orthographic" }, fog: { distance: "auto" } }],
  ["reversed-range", { fog: { formula: "smoothstep", start: 200, range: -100 } }],
  ["draw-invisible", { scene: "book", blend: { sampleMask: 14 } }],
  ["alpha-ignored", presetPatch("opaque")],
  ["alpha-ignored", { blend: { src: "dest-alpha", dst: "inv-dest-alpha" } }],
  ["color-above-alpha", { ...OVER_PAGE, background: { linked: false, color: [1, 0, 0], alpha: 0.95 } }],
  [
    "color-above-alpha",
    { ...OVER_PAGE, blend: { srcAlpha: "src-alpha", dstAlpha: "one" }, target: { keepAlpha: true } },
  ],
  ["post-fog-on-blended", { fog: { stage: "post" } }],
  ["post-fog-on-blended", { scene: "embers", fog: { stage: "post", apply: "mix" } }],
  ["fog-skipped", { fog: { skips: "blended" } }],
  ["fog-skipped", { ...presetPatch("multiply"), fog: { stage: "deferred", skips: "blended" } }],
  ["sky-fogged", { scene: "dawn", fog: { stage: "deferred", sky: true } }],
  ["shows-own-inside", { scene: "yours", depthWrite: true }],
  ["prepass-cuts-holes", { scene: "embers", depthPrepass: true }],
  ["hard-sprite-edges", { scene: "embers", camera: { radius: 24 } }],
  ["reversed-range", { fog: { formula: "custom", expression: "1 - exp(-density * d)" } }],
  ["encoded-twice", { target: { format: "srgb8" } }],
  ["linear-in-8-bits", { linearLight: true }],
  ["intensity-clamped", { scene: "embers", intensity: 4 }],
  ["intensity-clamped", { intensity: 4, target: { format: "rgba16f" } }, NO_FLOATS],
  ["backdrop-shows-through", { display: { alpha: "premultiplied" } }],
  ["backdrop-shows-through", { scene: "panes", display: { alpha: "premultiplied" } }],
  [
    "composited-twice",
    {
      scene: "chart",
      background: { alpha: 0 },
      blend: { dstAlpha: "inv-src-alpha" },
      display: { alpha: "straight" },
    },
  ],
  ["sky-skips-step", { display: { toneMap: "aces" }, background: { skips: "tone-map" } }],
  // White fog hides added light only while the target clamps.
  ["additive-under-mix", { fog: { color: [1, 1, 1] }, blend: { dst: "one" }, target: { format: "rgba16f" } }],
  ["depth-write-hides", { scene: "dawn", depthWrite: true }],
  ["additive-under-mix", { scene: "panes", blend: { src: "one", dst: "dest-alpha" } }],
  ["empty-range", { fog: { range: 0 } }],
  ["reversed-range", { fog: { start: 200, range: -100 } }],
  ["world-units-in-device-z", { fog: { distance: "device" } }],
  ["additive-under-mix", { blend: { dst: "one" } }],
  ["blend-under-mix", presetPatch("multiply")],
  ["factors-ignored", { fog: { enabled: false }, blend: { op: "max" } }],
  ["factors-ignored", { blend: { opAlpha: "min" } }],
  ["dual-source-undefined", { blend: { dst: "inv-src1-alpha", opAlpha: "min", dstAlpha: "one" } }],
  ["premultiplied-mismatch", { premultiplied: true, fog: { apply: "blend-aware" } }],
  ["premultiplied-mismatch", { blend: { src: "one" }, fog: { apply: "blend-aware" } }],
  ["depth-write-wrong-order", { order: "blended-first" }],
  ["depth-write-wrong-order", { scene: "panes", order: "submitted", depthWrite: true }],
  ["weighted-unsupported", { order: "weighted" }, NO_FLOATS],
  ["weighted-needs-over", { scene: "embers", order: "weighted" }],
  ["coverage-needs-antialiasing", { scene: "book", cutout: { method: "coverage" } }],
])("%s: %j raises it alone, and its fix clears it", (id, patch, features = ALL_FEATURES) => {
  const settings = applyPatch(DEFAULTS, patch);
  const warnings = diagnose(settings, features);
  expect(warnings.map((warning) => warning.id)).toEqual([id]);
  expect(diagnose(applyPatch(settings, warnings[0].cure.patch), features)).toEqual([]);
});

test("the default scenes raise none, nor do the presets that blend, under blend-aware fog", () => {
  for (const scene of Object.keys(SCHEMA.scene.options))
    expect(diagnose(defaultsOf(scene)), scene).toEqual([]);
  for (const name of Object.keys(PRESETS).filter((each) => each !== "opaque"))
    expect(
      diagnose(applyPatch(DEFAULTS, { ...presetPatch(name), fog: { apply: "blend-aware" } })),
      name,
    ).toEqual([]);
});

test("a draw that adds light may go without fog", () =>
  expect(diagnose(applyPatch(DEFAULTS, { blend: { dst: "one" }, fog: { skips: "blended" } }))).toEqual([]));
