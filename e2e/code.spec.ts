// The exports that a browser can run. pasting.spec.ts has the Code tool.
import { PNG } from "pngjs";
import { exportCode, fogFunctionOf } from "../src/tools/export/write";
import { isPerVertex } from "../src/model/pipeline/fog";
import { DEFAULTS, applyPatch } from "../src/model/settings/settings";
import { expectOurPixels, expectPixels, jobFor, openSandbox } from "./support/exported";
import { formulaStates, isDual, statesToExport } from "./support/generated";
import { expect, test } from "./support/lab";
import { gap, pixel } from "./support/pictures";
import { runThree, runWebGl2 } from "./support/runners";

test.use({ viewport: { width: 320, height: 170 } });

const STATES = statesToExport(24);

test("the exported WebGL2 runs and gives our pixels", async ({ page, lab, baseURL }) => {
  const sandbox = await openSandbox(page, baseURL);
  const hasDual = await sandbox.evaluate(
    () => new OffscreenCanvas(1, 1).getContext("webgl2").getExtension("WEBGL_blend_func_extended") !== null,
  );
  for (const settings of STATES) {
    const checked = expectOurPixels(lab, sandbox, runWebGl2, "webgl", settings);
    await (isDual(settings) && !hasDual
      ? expect(checked).rejects.toThrow(/no dual-source blending/)
      : checked);
  }
});

test(
  "random formulas in the exported WebGL2 give our pixels",
  { tag: "@slow" },
  async ({ page, lab, baseURL }) => {
    const sandbox = await openSandbox(page, baseURL);
    for (const settings of formulaStates(20))
      await expectOurPixels(lab, sandbox, runWebGl2, "webgl", settings);
  },
);

test("the fog function drops into someone's own shader, and gives our pixels", async ({
  page,
  lab,
  baseURL,
}) => {
  const sandbox = await openSandbox(page, baseURL);
  const perPixel = STATES.filter(({ fog, intensity }) => fog.enabled && !isPerVertex(fog) && intensity === 1);
  for (const settings of perPixel.filter((state, index) => index % 2 === 0 && !isDual(state))) {
    const { code } = fogFunctionOf("webgl", settings);
    const shader = `#version 300 es
      precision highp float;
      uniform vec3 eye, forward, toLight;
      in vec3 v_world; in vec4 v_color; out vec4 color;
      ${code}
      void main() {
        vec3 worldPosition = v_world;
        color = vec4(v_color.rgb * ${settings.premultiplied ? "v_color.a" : "1.0"}, v_color.a);
        ${/color = applyFog.*/.exec(code)[0]}
      }`;
    const job = jobFor("webgl", settings);
    job.code = job.code.replace(/(?<=export const fragmentShader = )[^]*/, JSON.stringify(shader));
    await expectPixels(lab, await sandbox.evaluate(runWebGl2, job), job, settings);
  }
});

test(
  "the exported three.js runs and gives our pixels, or says what it cannot express",
  { tag: "@slow" },
  async ({ page, lab, baseURL }) => {
    const sandbox = await openSandbox(page, baseURL);
    for (const settings of STATES) {
      const inexpressible = isDual(settings) || settings.blend.writeMask !== "rgba";
      expect(/NOT EXPRESSED: (?!flat|fog as a pass|the fog pass)/.test(exportCode("threejs", settings))).toBe(
        inexpressible,
      );
      if (!inexpressible) await expectOurPixels(lab, sandbox, runThree, "threejs", settings);
    }
  },
);

const sheet = (z, color) =>
  [
    [-900, -300],
    [0, 900],
    [900, -300],
  ].map(([x, y]) => ({ position: [x, y, z], color, fogFactor: 1 }));

for (const [api, run] of Object.entries({ webgl: runWebGl2, threejs: runThree })) {
  test(`${api} on a white page shows what the lab shows, and tests depth`, async ({ page, baseURL }) => {
    const sandbox = await openSandbox(page, baseURL);
    const water = [0.3, 0.6, 0.7, 0.5];
    const ownFog = {
      fog: { formula: "smoothstep", distance: "eye", start: 0, range: 20, color: [0.5, 0.2, 0.1] },
    };
    for (const [patch, shown] of [
      [{}, [38, 77, 89]],
      [{ blend: { enabled: false } }, [77, 153, 179]],
      [ownFog, [51, 51, 51]],
    ]) {
      const vertices = [...sheet(10, water), ...sheet(12, [1, 0, 0, 1])];
      const job = jobFor(api, applyPatch(DEFAULTS, patch), vertices);
      await sandbox.evaluate(run, { ...job, clear: [0, 0, 0, 1], onPage: true });
      expect(
        gap(pixel(PNG.sync.read(await page.screenshot()), 158, 83), [...shown, 255]),
        job.code,
      ).toBeLessThanOrEqual(1);
      await sandbox.evaluate(() => document.body.replaceChildren());
    }
  });
}
