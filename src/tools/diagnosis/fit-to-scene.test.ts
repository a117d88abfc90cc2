import { expect, test } from "vitest";
import { fogFactor } from "../../model/pipeline/fog";
import { DEFAULTS, applyChanges } from "../../model/settings/settings";
import { fitToScene } from "./fit-to-scene";

test.each([
  { "fog.start": 2000, "fog.range": 100, "camera.near": 1, "camera.far": 10_000 },
  { "fog.start": 5, "fog.range": 25, "camera.near": 0.1, "camera.far": 50 },
  { "fog.start": 9000, "fog.range": -4000 },
  { "fog.formula": "exp2", "fog.density": 0.00002 },
  { "fog.formula": "exp", "fog.density": 0.35 },
  { "fog.formula": "custom", "fog.expression": "1 / (1 + d * d)" },
])("fog for another world is seen in ours, and says so: %j", (given) => {
  const { changes, remarks } = fitToScene(given, DEFAULTS);
  const { fog, camera } = applyChanges(DEFAULTS, changes);
  const [near, far] = [42, 250].map((distance) => fogFactor(fog, fog.formula, distance));
  expect(Math.abs(near - far)).toBeGreaterThan(0.4);
  expect(camera.far).toBeGreaterThan(200);
  expect(remarks).toEqual([expect.stringMatching(/your distances × [\d.]+\.$/)]);
});

test.each([
  { "fog.start": 20, "fog.range": 180, "camera.near": 0.1, "camera.far": 500 },
  { "fog.formula": "exp", "fog.density": 1 },
  { "fog.start": 0.9, "fog.range": 0.1, "fog.distance": "device" },
  { "blend.dst": "one" },
])("what fits, or has no size, is left alone: %j", (given) =>
  expect(fitToScene(given, DEFAULTS)).toEqual({ changes: given, remarks: [] }),
);

test("clip planes that would hide the scene are left out, with a word", () =>
  expect(fitToScene({ "camera.near": 0.1, "camera.far": 10 }, DEFAULTS)).toEqual({
    changes: {},
    remarks: [expect.stringContaining("near and far")],
  }));

test("fog with a density and an unknown formula is not shown as linear, and says so", () =>
  expect(fitToScene({ "fog.enabled": true, "fog.density": 0.02 }, DEFAULTS)).toMatchObject({
    changes: { "fog.formula": "exp" },
    remarks: [expect.stringContaining("formula is not known")],
  }));
