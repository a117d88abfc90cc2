// The OpenGL export, run on Mesa, all in one context so that no listing can lean on a default.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { listingsOf } from "../../src/tools/export/write";
import { applyPatch } from "../../src/model/settings/settings";
import { expectPixels, jobFor } from "../support/exported";
import { BASE, statesToExport } from "../support/generated";
import { expect, test } from "../support/lab";

const FORMATS = { rgba8: "GL_RGBA8", srgb8: "GL_SRGB8_ALPHA8", rgba16f: "GL_RGBA16F" };
const RADIAL = applyPatch(BASE, { fog: { stage: "vertex" } });
const byCameraZ = (patch) => applyPatch(applyPatch(BASE, { fog: { distance: "eye" } }), patch);
const FIXED = [
  {},
  { fog: { formula: "exp" } },
  { fog: { formula: "exp2" } },
  { fog: { start: 20, range: 0 } },
  { fog: { start: 20, range: 0, stage: "vertex" } },
  { fog: { start: 40, range: -30 } },
  { fog: { apply: "blend-aware" }, blend: { dst: "one" } },
].map(byCameraZ);
// Camera z follows range, whose distance mode would otherwise stay in force.
const STATES = [...FIXED.flatMap((settings) => [RADIAL, settings]), ...statesToExport(24)];

const braces = (values) => `{ ${values.join(", ")} }`;

function drawsOf(settings, index) {
  const job = jobFor("opengl", settings);
  const [states, vertex, fragment] = listingsOf("opengl", settings).map(({ code }) => code);
  const members = ["position", "color", "fogFactor"].map((name) =>
    job.vertices.flatMap((each) => each[name]),
  );
  const lists = [job.clear, job.second, job.toLight, job.matrix, ...members].map(braces);
  const hasFixed = states.includes("void applyFixedFunctionFog");
  const scale = settings.intensity * (settings.premultiplied ? 0.6 : 1);
  return {
    job,
    settings,
    hasFixed,
    isWarned: states.includes("WARNING"),
    definitions: states.replace(/\bapply\w+/g, `$&${index}`),
    calls: `{ const Job job = { ${FORMATS[job.format]}, ${job.side}, ${lists.join(", ")} };
      begin(&job); applyState${index}(); drawWithShaders(&job, ${JSON.stringify(vertex)}, ${JSON.stringify(fragment)});
      ${hasFixed ? `begin(&job); applyState${index}(); applyFixedFunctionFog${index}(); drawFixed(&job, ${scale});` : ""} }`,
  };
}

test("the shaders give our pixels, and fixed-function fog does or carries a warning", async ({ lab }) => {
  const draws = STATES.map(drawsOf);
  const [source, program] = ["draw.c", "draw"].map((name) => test.info().outputPath(name));
  writeFileSync(
    source,
    [
      readFileSync("e2e/support/mesa.c", "utf8"),
      ...draws.map(({ definitions }) => definitions),
      `int main(void) { openContext(); ${draws.map(({ calls }) => calls).join("\n")} }`,
    ].join("\n"),
  );
  execFileSync("gcc", [source, "-o", program, "-lEGL", "-lGL"]);
  const bytes = execFileSync(program, {
    env: { ...process.env, LIBGL_ALWAYS_SOFTWARE: "1" },
    maxBuffer: 1e8,
  });

  let at = 0;
  const next = ({ side }) => bytes.subarray(at, (at += 4 * side * side));
  for (const { job, settings, hasFixed, isWarned } of draws) {
    await expectPixels(lab, next(job), job, settings);
    const fixed = hasFixed && next(job);
    if (FIXED.includes(settings) || !isWarned) await expectPixels(lab, fixed, job, settings);
  }
  expect(at).toBe(bytes.length);
});
