import { expect, test } from "vitest";
import { DEFAULTS, applyPatch } from "../../../model/settings/settings";
import { surfaceVariant } from "../../../render/shaders/variants";
import { buildFrame } from "../../../scene/build-frame";
import { Lake } from "../../../scene/water/lake";
import { runningLines } from "./running-lines";

function waterCode(patch, stage = "fragment") {
  const frame = buildFrame(
    applyPatch(DEFAULTS, patch),
    { width: 4, height: 3, time: 0 },
    { lake: new Lake(true) },
  );
  const shading = { output: "color", peel: false, coverage: false, ownAnisotropy: false };
  const lines = runningLines(surfaceVariant(frame.draws.at(-1), frame, shading), stage);
  return lines
    .filter(({ runs }) => runs)
    .map(({ text }) => text.replace(/\/\/.*/, ""))
    .join("\n");
}

test("each mode runs its own part of the one source", () => {
  const runs = (patch) => [/light\(/, /u_texture/, /u_fog/].map((name) => name.test(waterCode(patch)));
  expect(runs({ textures: false, fog: { enabled: false } })).toEqual([true, false, false]);
  expect(runs({ fog: { enabled: false } })).toEqual([true, true, false]);
  expect(runs({})).toEqual([true, true, true]);
});

test("branches and functions that are switched off are left out", () => {
  const code = waterCode({ fog: { formula: "exp2", medium: "height" } });
  expect(code).toMatch(/meanOfHeight[^]*thickness \* thickness/);
  expect(code).not.toMatch(/meanOfLayer|u_fogRange ==|#if|discard|lightByScene/);
});

test("vertex fog and a typed formula show in the stage that runs them", () => {
  const patch = { fog: { formula: "custom", expression: "cos(d)", stage: "vertex" } };
  expect(waterCode(patch, "vertex")).toContain("fogClamp(cos(d))");
  expect(waterCode(patch)).not.toContain("customFog");
});
