// On every faulty page whose fix can be tried, one of the first four trials gives the healthy picture.
import { DRAW_FIXES } from "../../src/tools/diagnosis/fixes";
import { findingsOf } from "../../src/tools/recorder/findings";
import { readRecording } from "../../src/tools/recorder/recording/read";
import { PAGES, largestGap, openStage } from "../faulty/check";
import { HEIGHT, WIDTH } from "../faulty/plain-shaders.js";
import { gap } from "../support/pictures";
import { expect } from "../support/lab";
import { AT, test } from "../support/recorder";

test.use({ viewport: { width: 120, height: 80 } });

test.describe.configure({ mode: "parallel" });

const decode = (text) => Buffer.from(text, "base64");
const pictureOf = async (page, scene) =>
  decode(await page.evaluate((given) => window.pictureOf(given), scene));

/** Leaves the page running. */
async function showAndScan(page, scene) {
  const [picture, found] = await page.evaluate(async (given) => {
    await window.show(given);
    return [window.built.picture(), JSON.stringify(await window.blendLabRecorder.scan())];
  }, scene);
  return [
    decode(picture),
    JSON.parse(found).flatMap((recording) => findingsOf(readRecording(recording)).map(({ id }) => id)),
  ];
}

/** Rows are read from the bottom. */
const bytesAt = (bytes, { x, y }) => [...bytes.subarray(4 * ((HEIGHT - 1 - y) * WIDTH + x)).subarray(0, 4)];

/** A person clicks where it looks wrong: the usual pixel, or else the worst. */
function pixelOfFault(faulty, healthy) {
  const gapAt = (at) => gap(bytesAt(faulty, at), bytesAt(healthy, at));
  const all = Array.from({ length: WIDTH * HEIGHT }, (_, at) => ({
    x: at % WIDTH,
    y: Math.floor(at / WIDTH),
  }));
  return gapAt(AT) > 8 ? AT : all.reduce((worst, at) => (gapAt(at) > gapAt(worst) ? at : worst));
}

async function checkTrials(page, scene, row, faulty, healthy) {
  const at = pixelOfFault(faulty, healthy);
  const [recording, after, subject] = await page.evaluate(async (given) => {
    const { picture, subjectDraw } = window.built;
    return [
      JSON.stringify(await window.blendLabRecorder.record({ ...given, trials: true })),
      picture(),
      subjectDraw?.(),
    ];
  }, at);
  if (!row.staysCured) expect.soft(largestGap(faulty, decode(after)), "what the trials left behind").toBe(0);
  const { trials, draws } = readRecording(JSON.parse(recording));
  // The lines themselves are run, so the trial is what it says it is.
  const cures = async ({ draw, code, after: color }) => {
    const isSubject = scene.api === "webgl" ? draw === subject : draws[draw].object?.name === "subject";
    // Another object's trial stands for it if the two gave one picture.
    const isAlike =
      gap(
        color.map((value) => 255 * value),
        bytesAt(healthy, at),
      ) <= 2;
    const fixed =
      (isSubject || isAlike) &&
      (await pictureOf(page, { ...scene, fix: code, late: true }).catch(() => null));
    return fixed && largestGap(fixed, healthy, row.block) <= (row.tolerance ?? 2);
  };
  let place = 0;
  while (place < trials.length && !(await cures(trials[place]))) place++;
  const labels = trials.map(({ label, draw }) => `${draw}: ${label}`).join("; ");
  expect
    .soft(place, `the cure's place for ${scene.kind ?? scene.api}, among ${labels}`)
    .toBeLessThan(Math.min(trials.length, 4));
}

for (const [api, rows] of Object.entries(PAGES))
  for (const [name, row] of Object.entries(rows))
    test(`${api}: ${name}`, async ({ page, pages }) => {
      const errors = await openStage(page, pages);
      const rule = DRAW_FIXES[row.fix];
      // A node material takes another renderer, so each fix is tried on one too.
      const isFirstOfFix = Object.values(rows).find(({ fix }) => fix === row.fix) === row;
      const kinds = row.kinds?.filter((kind, index) => index === 0 || (kind === "node" && isFirstOfFix));
      for (const kind of kinds ?? [undefined]) {
        const scene = { api, name, kind, release: "r187" };
        const [healthy, ofTwin] = await showAndScan(page, { ...scene, healthy: true });
        expect.soft(ofTwin, "the twin's scan").toEqual([]);
        const isTriable = api === "webgl" ? rule?.state : rule?.three;
        if (!isTriable && !row.finding) continue;
        const [faulty, found] = await showAndScan(page, scene);
        if (row.finding) expect.soft(found, "the scan").toContain(row.finding);
        if (isTriable) await checkTrials(page, scene, row, faulty, healthy);
      }
      expect(errors).toEqual([]);
    });
