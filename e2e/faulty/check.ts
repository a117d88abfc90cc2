// Runs each text that the lab prints for a faulty page on that page, and demands its healthy twin's picture.
import { build } from "vite";
import { DRAW_FIXES, fixFrom } from "../../src/tools/diagnosis/fixes";
import { ALL_FIXES } from "../../src/tools/diagnosis/fixes/written";
import { EXPERIMENTS } from "../../src/tools/gallery/experiments";
import { experimentFix } from "../../src/tools/gallery/experiments/fixes";
import { findingsOf } from "../../src/tools/recorder/findings";
import { factsOf } from "../../src/tools/recorder/findings/facts";
import { readRecording } from "../../src/tools/recorder/recording/read";
import { expect } from "../support/lab";
import { AT } from "../support/recorder";
import { PLAIN_PAGES } from "./plain-pages.js";
import { HEIGHT, WIDTH } from "./plain-shaders.js";
import { THREE_PAGES } from "./three-pages.js";

export const PAGES = { threejs: THREE_PAGES, webgl: PLAIN_PAGES };

/** The largest difference of two pictures in any channel, between the means of squares `block` wide. */
export function largestGap(a, b, block = 1) {
  const sums = new Float64Array((4 * WIDTH * HEIGHT) / block ** 2);
  for (let at = 0; at < a.length; at++) {
    const [x, y] = [(at >> 2) % WIDTH, (at >> 2) / WIDTH].map((place) => Math.floor(place / block));
    sums[4 * ((y * WIDTH) / block + x) + (at % 4)] += (a[at] - b[at]) / block ** 2;
  }
  return sums.reduce((most, sum) => Math.max(most, Math.abs(sum)), 0);
}

export const expectFault = ({ block, leastFault = 8 }, faulty, healthy) =>
  expect(largestGap(faulty, healthy, block), "the fault").toBeGreaterThanOrEqual(leastFault);

/** A fix may round differently from the twin, once in its shader and once in the blender. */
export const expectCured = ({ block, tolerance = 2 }, fixed, healthy, what) =>
  expect(largestGap(fixed, healthy, block), what).toBeLessThanOrEqual(tolerance);

/** What the gallery's Copy gives for the experiments that have this fix. */
export function galleryTexts(fix, api) {
  const own = fixFrom(fix, ALL_FIXES[fix], {}).print(api);
  return EXPERIMENTS.filter(({ fixes }) => fixes?.includes(fix) && own).map(({ id }) =>
    experimentFix(id, api),
  );
}

let applier;

/** Opens the stage, with the recorder and with `applyThree`. Gives the errors that it logs from then on. */
export async function openStage(page, pages) {
  const lib = { entry: "src/tools/diagnosis/changes/apply-three.ts", formats: ["iife"], name: "changes" };
  applier ??= await build({
    configFile: false,
    logLevel: "warn",
    publicDir: false,
    build: { lib, write: false },
  });
  const errors = [];
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  await page.goto(`${pages}/faulty`);
  await page.addScriptTag({ content: applier[0].output[0].code });
  await page.addScriptTag({ url: "/dist/recorder.js" });
  return errors;
}

const decode = (text) => Buffer.from(text, "base64");

/** Leaves the page running. */
async function pictureAndRecording(page, scene) {
  const [picture, recording] = await page.evaluate(
    async ([given, at]) => {
      await window.show(given);
      return [window.built.picture(), JSON.stringify(await window.blendLabRecorder.record(at))];
    },
    [scene, AT],
  );
  return [decode(picture), readRecording(JSON.parse(recording))];
}

/** The catalogue's fix for the subject, by what the recorder knows of it. */
async function fixOfSubject(page, { api }, id, recording) {
  const subject =
    api === "webgl"
      ? await page.evaluate(() => window.built.subjectDraw())
      : recording.draws.findLastIndex(({ object }) => object?.name === "subject");
  return fixFrom(id, DRAW_FIXES[id], factsOf(recording, subject));
}

async function checkApplied(page, row, change, faulty, healthy) {
  const [applied, undone] = await page.evaluate((steps) => {
    const undo = window.changes.applyThree(steps, window.built.names);
    return [window.built.picture(), undo() ?? window.built.picture()];
  }, change);
  expectCured(row, decode(applied), healthy, "applied to the live objects");
  if (!row.staysCured) expect(largestGap(decode(undone), faulty), "taken back").toBe(0);
}

/** On an open stage. `scene` names a page of `api`, and for three.js its kind of material and its release. */
export async function checkPage(page, scene) {
  const { api, name } = scene;
  const row = PAGES[api][name];
  const [healthy, ofTwin] = await pictureAndRecording(page, { ...scene, healthy: true });
  const [faulty, recording] = await pictureAndRecording(page, scene);
  expectFault(row, faulty, healthy);
  expect(findingsOf(ofTwin), "the twin's findings").toEqual([]);

  const texts = row.needsFacts ? [] : galleryTexts(row.fix, api);
  if (row.fix in DRAW_FIXES) {
    const fix = await fixOfSubject(page, scene, row.fix, recording);
    texts.push(fix.print(api));
    if (api === "threejs" && fix.three) await checkApplied(page, row, fix.three, faulty, healthy);
    const [first] = findingsOf(recording);
    if (row.finding) expect(first).toMatchObject({ id: row.finding, cure: { label: fix.label } });
    if (row.finding) texts.push(first.cure.code);
  }

  expect(texts).not.toEqual([]);
  for (const fix of new Set(texts))
    for (const late of api === "threejs" ? [false, true] : [false]) {
      const fixed = await page.evaluate((given) => window.pictureOf(given), { ...scene, fix, late });
      expectCured(row, decode(fixed), healthy, `${late ? "after the first frame:\n" : ""}${fix}`);
    }
}
