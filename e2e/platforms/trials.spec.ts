// On every faulty page whose fix can be tried, one of the first four trials gives the healthy picture.
import { DRAW_FIXES } from "../../src/tools/diagnosis/fixes";
import { findingsOf } from "../../src/tools/recorder/findings";
import { readRecording } from "../../src/tools/recorder/recording/read";
import { PAGES, largestGap, openStage } from "../faulty/check";
import { expect } from "../support/lab";
import { AT, test } from "../support/recorder";

test.use({ viewport: { width: 120, height: 80 } });

const decode = (text) => Buffer.from(text, "base64");
const pictureOf = async (page, scene) =>
  decode(await page.evaluate((given) => window.pictureOf(given), scene));

async function scanOf(page, scene) {
  const found = await page.evaluate(async (given) => {
    await window.show(given);
    return JSON.stringify(await window.blendLabRecorder.scan());
  }, scene);
  return JSON.parse(found).flatMap((recording) => findingsOf(readRecording(recording)).map(({ id }) => id));
}

async function checkTrials(page, scene, row) {
  const [before, recording, after, subject] = await page.evaluate(
    async ([given, at]) => {
      await window.show(given);
      const { picture, subjectDraw } = window.built;
      return [
        picture(),
        JSON.stringify(await window.blendLabRecorder.record({ ...at, trials: true })),
        picture(),
        subjectDraw?.(),
      ];
    },
    [scene, AT],
  );
  if (!row.staysCured)
    expect.soft(largestGap(decode(before), decode(after)), "what the trials left behind").toBe(0);
  const { trials, draws } = readRecording(JSON.parse(recording));
  const healthy = await pictureOf(page, { ...scene, healthy: true });
  // The lines themselves are run, so the trial is what it says it is.
  for (const [place, { draw, code }] of trials.slice(0, 4).entries()) {
    const isSubject = scene.api === "webgl" ? draw === subject : draws[draw].object?.name === "subject";
    const fixed = isSubject && (await pictureOf(page, { ...scene, fix: code, late: true }).catch(() => null));
    if (fixed && largestGap(fixed, healthy, row.block) <= (row.tolerance ?? 2))
      return console.log("PLACE", place + 1);
  }
  expect
    .soft(
      trials.map(({ label, draw }) => `${draw}: ${label}`),
      `no cure among the first four of ${JSON.stringify(scene)}`,
    )
    .toBeNull();
}

for (const [api, rows] of Object.entries(PAGES))
  for (const [name, row] of Object.entries(rows)) {
    const rule = DRAW_FIXES[row.fix];
    test(`${api}: ${name}`, async ({ page, pages }) => {
      const errors = await openStage(page, pages);
      // The first kind, and a node material, which takes another renderer.
      const kinds = row.kinds?.filter((kind, index) => index === 0 || kind === "node") ?? [undefined];
      for (const kind of kinds) {
        const scene = { api, name, kind, release: "r187" };
        expect.soft(await scanOf(page, { ...scene, healthy: true }), "the twin's scan").toEqual([]);
        if (row.finding) expect.soft(await scanOf(page, scene), "the scan").toContain(row.finding);
        if (api === "webgl" ? rule?.state : rule?.three) await checkTrials(page, scene, row);
      }
      expect(errors).toEqual([]);
    });
  }
