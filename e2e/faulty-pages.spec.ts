// Every fix for the web, run on a page that has its fault.
import { fixFrom } from "../src/tools/diagnosis/fixes";
import { ALL_FIXES } from "../src/tools/diagnosis/fixes/written";
import { SECTIONS, experimentsIn } from "../src/tools/gallery/experiments";
import { experimentFix } from "../src/tools/gallery/experiments/fixes";
import { PAGES, checkPage, openStage } from "./faulty/check";
import { expect } from "./support/lab";
import { test } from "./support/recorder";

test.use({ viewport: { width: 120, height: 80 } });
test.describe.configure({ mode: "parallel" });

test("every fix for the web has a page", () => {
  for (const [api, rows] of Object.entries(PAGES)) {
    const printed = Object.keys(ALL_FIXES).filter((id) => fixFrom(id, ALL_FIXES[id], {}).print(api));
    const covered = Object.values(rows).map(({ fix }) => fix);
    // WebGL's line for leaving a draw out is a comment.
    expect(printed.filter((id) => !covered.includes(id))).toEqual(api === "webgl" ? ["skip"] : []);
  }
});

test("every symptom has lines, but where three.js cannot have the fault", () => {
  const without = (api) =>
    experimentsIn(SECTIONS[1]).flatMap(({ id }) => (/^[^/\n]/m.test(experimentFix(id, api) ?? "") ? [] : id));
  expect(without("webgl")).toEqual([]);
  expect(without("threejs")).toEqual(["post-fog", "vertex-pixel", "w-z", "auto", "w-scale", "clear-alpha"]);
});

test("a few fixes give the healthy picture", async ({ page, pages }) => {
  const errors = await openStage(page, pages);
  await checkPage(page, { api: "webgl", name: "blending is off" });
  await checkPage(page, { api: "threejs", name: "additive light in fog", kind: "sprite" });
  await checkPage(page, { api: "threejs", name: "a material has no fog", kind: "shader" });
  expect(errors).toEqual([]);
});

const releasesOf = (kind) => (kind === "node" ? ["r187"] : ["r187", "r160"]);
const variantsOf = ({ kinds }) =>
  kinds?.flatMap((kind) => releasesOf(kind).map((release) => ({ kind, release }))) ?? [{}];

for (const [api, rows] of Object.entries(PAGES))
  for (const [name, row] of Object.entries(rows))
    test(`${api}: ${name}`, { tag: "@slow" }, async ({ page, pages }) => {
      const errors = await openStage(page, pages);
      for (const variant of variantsOf(row))
        await test.step(Object.values(variant).join(", "), () => checkPage(page, { api, name, ...variant }));
      expect(errors).toEqual([]);
    });
