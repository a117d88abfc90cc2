import fc from "fast-check";
import { expect, test } from "vitest";
import { SEED, anySettings, patchOf } from "../../../e2e/support/arbitraries";
import { fogDistance } from "../../../e2e/support/fog-values";
import { integrateMedium } from "../../../e2e/support/integrate";
import { blendPixel } from "./blend";
import { PRESETS, presetState } from "../settings/blend-presets";
import { createCamera, depthToDistance, projectionOf } from "./camera";
import { fogFactor } from "./fog";
import { applyFog, fogTargetColor } from "./fog-target";
import { switchDistance } from "../settings/fog-units";
import { meanDensity } from "./medium";
import { DEFAULTS, applyPatch } from "../settings/settings";

const point = (reach) =>
  fc.array(fc.oneof(fc.constant(0), fc.double({ min: -reach, max: reach, noNaN: true })), {
    minLength: 3,
    maxLength: 3,
  });
const fogWith = (patch) => ({ ...DEFAULTS.fog, ...patch });

test.each([
  ["linear", {}, 102.5, 0.5],
  ["linear", {}, 5, 1],
  ["linear", { start: 100, range: -80 }, 40, 0.25],
  ["linear", { range: 0 }, 14, 1],
  ["linear", { range: 0 }, 16, 0],
  ["linear", { range: 0, stage: "table" }, 14, 1],
  ["linear", { range: 0, stage: "table" }, 16, 0],
  ["linear", { range: 0, stage: "vertex" }, 1, 0],
  // A range too small to move the end off the start.
  ["smoothstep", { range: 1e-30 }, 15, 1],
  ["smoothstep", { range: 1e-30 }, 16, 0],
  ["exp", {}, 100, Math.exp(-1)],
  ["exp", { density: 5 }, 0.5, Math.exp(-2.5)],
  ["exp2", {}, 200, Math.exp(-4)],
  ["exp2", { density: 0 }, 1e6, 1],
  ["exp", { density: 0, stage: "table" }, 900, 1],
])("%s with %j at %d", (formula, patch, distance, factor) => {
  expect(fogFactor(fogWith(patch), formula, distance)).toBeCloseTo(factor, 9);
});

test("for any legal state the factor is in 0..1, and alpha is untouched", () => {
  fc.assert(
    fc.property(anySettings, point(1e4), point(1e4), ({ fog, camera, blend, opacity }, eye, ray) => {
      const pose = { eye, right: [1, 0, 0], up: [0, 1, 0], forward: [0, 0, 1] };
      const distance = fogDistance(fog, createCamera(pose, projectionOf(camera), 1), ray);
      const factor = fogFactor(fog, fog.formula === "supplied" ? "linear" : fog.formula, distance);
      expect(factor >= 0 && factor <= 1).toBe(true);
      const fogged = applyFog(
        [0.1, 0.5, 1, opacity],
        fogTargetColor(fog, blend, blend.constant, opacity),
        factor,
      );
      expect(fogged[3]).toBe(opacity);
      expect(fogged.every((channel) => channel >= 0 && channel <= 1)).toBe(true);
    }),
    { seed: SEED, numRuns: 1500 },
  );
});

test("each medium's closed form is its integral", () => {
  fc.assert(
    fc.property(
      patchOf(/^fog\./).filter(({ fog }) => fog.medium !== "uniform"),
      point(20),
      point(30),
      ({ fog }, eye, ray) => {
        // Exactly in a sharp top's plane the density has no one value.
        fc.pre(
          Math.abs(eye[1] - fog.base) > 0.01 &&
            Math.abs(ray[1]) * fog.falloff < 20 &&
            Math.hypot(...ray) > 0.01 &&
            fog.falloff * (fog.base - eye[1]) < 20,
        );
        const integral = integrateMedium(
          fog,
          eye,
          eye.map((start, axis) => start + ray[axis]),
        );
        expect(Math.abs(meanDensity(fog, eye, ray) - integral)).toBeLessThan(2e-3 * Math.max(integral, 1));
      },
    ),
    { seed: SEED, numRuns: 600 },
  );
});

test("the media are continuous through a level ray, and as top nears base", () => {
  for (const medium of ["layered", "height"]) {
    const level = meanDensity(fogWith({ medium }), [0, 10, 0], [50, 0, 0]);
    for (const rise of [-1e-4, 1e-9, 1e-4])
      expect(meanDensity(fogWith({ medium }), [0, 10, 0], [50, rise, 0])).toBeCloseTo(level, 4);
  }
  for (const top of [4, 4.0001, 3])
    expect(meanDensity(fogWith({ medium: "layered", top }), [0, 14, 0], [9, -20, 0])).toBeCloseTo(0.5, 4);
});

test.each(Object.keys(PRESETS))("blend-aware fog makes %s vanish into a fogged background", (name) => {
  const [fog, blend, source1] = [
    fogWith({ apply: "blend-aware", color: [0.2, 0.5, 0.7] }),
    presetState(name),
    [0.9, 0.3, 0.1, 0.4],
  ];
  const source = applyFog([0.9, 0.1, 0.4, 0.3], fogTargetColor(fog, blend, source1, 0.3), 0);
  expect(
    blendPixel(blend, { source, source1, dest: [...fog.color, 1], constant: blend.constant }).slice(0, 3),
  ).toEqual(fog.color.map((channel) => expect.closeTo(channel, 9)));
});

test("blend-aware is mix for ordinary alpha blending", () => {
  expect(fogTargetColor(fogWith({ apply: "blend-aware" }), DEFAULTS.blend, [0, 0, 0, 0], 0.3)).toEqual(
    DEFAULTS.fog.color,
  );
});

test.each(["perspective", "orthographic"])(
  "a switch to device z keeps the fog's end and middle under %s, and comes back",
  (projection) => {
    const world = applyPatch(DEFAULTS, { camera: { projection } });
    const device = applyPatch(world, switchDistance(world, "device"));
    const at = (share) =>
      depthToDistance(projectionOf(world.camera), device.fog.start + share * device.fog.range);
    expect([at(0.5), at(1)]).toEqual([expect.closeTo(102.5, 1), expect.closeTo(190, 1)]);
    expect(applyPatch(device, switchDistance(device, "range"))).toEqual(world);
  },
);
