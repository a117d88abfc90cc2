import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../../model/errors";
import { fitToScene } from "../../diagnosis/fit-to-scene";
import { findingsOf } from "../findings";
import { statesOf } from "./states";
import { DEFAULTS, applyChanges, readPatch } from "../../../model/settings/settings";
import { readRecording, readRecordingFile } from "./read";

// Saved by the first recorder, from e2e/recorded/lanterns.js. It must go on opening: never renew it.
const TEXT = readFileSync("e2e/fixtures/version-1/recording.json", "utf8");
const open = (...parts) => readRecordingFile(new Blob(parts));
const edited = (edit) => {
  const json = JSON.parse(TEXT);
  edit(json);
  return json;
};

test("a recording of version 1 keeps its finding and its states", async () => {
  const recording = await open(TEXT);
  expect(recording).toEqual(JSON.parse(TEXT));
  expect(findingsOf(recording)).toMatchObject([{ id: "additive-under-mix", draw: 31 }]);
  const fog = { formula: "smoothstep", distance: "eye", start: 2, range: 30 };
  expect(statesOf(recording)).toMatchObject([
    { name: "MeshLambertMaterial", settings: { blend: { enabled: false }, depthWrite: true, fog } },
    {
      places: [29, 30, 31, 32],
      settings: { blend: { src: "src-alpha", dst: "one" }, depthWrite: false, fog },
    },
  ]);
});

test("it opens as editors and tools save it", async () => {
  const json = JSON.parse(TEXT);
  const sorted = Object.fromEntries(Object.entries(json).sort(([a], [b]) => a.localeCompare(b)));
  for (const saved of [
    `\ufeff${JSON.stringify(json, null, 2).replaceAll("\n", "\r\n")}`,
    Buffer.from(`\ufeff${TEXT}`, "utf16le"),
    JSON.stringify({ ...sorted, addedLater: 1 }),
  ])
    expect(await open(saved)).toEqual(json);
});

test("settings, cards and code are no recordings", async () => {
  for (const text of ["", '{"fog": {}}', '{"draws": []}', "gl.enable(gl.BLEND);"])
    expect(await open(text)).toBeNull();
});

test.each([
  [(json) => (json.version = 2), "version is 2"],
  [(json) => delete json.draws, "draws is missing"],
  [(json) => (json.draws[3].blend.src = "<b>"), 'draws[3].blend.src cannot be "<b>"'],
  [(json) => (json.draws[3].shader = 99), "draws[3].shader cannot be 99"],
  [(json) => (json.pixel.x = 150), "pixel.x cannot be 150"],
  [(json) => (json.canvas.picture = "picture.png"), "canvas.picture cannot be"],
  [(json) => (json.canvas.picture = "data:image/png;base64,AAAA"), "not a PNG"],
  [(json) => (json.draws = Array(20_001).fill(0)), "20,001 draws, and the limit is 20,000"],
])("a refusal names its cause: %#", (edit, cause) => {
  expect(() => readRecording(edited(edit))).toThrow(cause);
});

test("a file that is cut short or over 100 MB is refused", async () => {
  await expect(open(TEXT.slice(0, 5000))).rejects.toThrow("cut short");
  const padding = new Blob([" ".repeat(2 ** 20)]);
  await expect(open(TEXT, ...Array(100).fill(padding))).rejects.toThrow("the limit is 100 MB");
});

test("20,000 draws with one fault are one finding", () => {
  const recording = readRecording(edited((json) => (json.draws = Array(20_000).fill(json.draws[31]))));
  expect(findingsOf(recording)).toMatchObject([{ draw: 0, cause: expect.stringContaining("19999 more") }]);
});

test("a recording opens in a code fence", async () => {
  expect(await open("```json\r\n", TEXT, "\r\n```\r\n")).toEqual(JSON.parse(TEXT));
});

test("whichever value is changed, it is refused, or its states and fixes can be tried", () => {
  const small = edited((json) => (json.draws = json.draws.filter(({ pixel }) => pixel)));
  const pathsIn = (value) =>
    typeof value === "object" && value
      ? Object.keys(value).flatMap((key) => [[key], ...pathsIn(value[key]).map((path) => [key, ...path])])
      : [];
  const values = [null, true, false, 0, -1, 1, 2, 32, 1e30, -1e30, 1e-30, "", "zero", "max", [], {}];
  const change = fc.tuple(fc.constantFrom(...pathsIn(small)), fc.constantFrom(...values));
  fc.assert(
    fc.property(change, ([path, value]) => {
      const json = structuredClone(small);
      path.slice(0, -1).reduce((holder, key) => holder[key], json)[path.at(-1)] = value;
      let recording;
      try {
        recording = readRecording(json);
      } catch (error) {
        return error instanceof InputError;
      }
      const patches = [
        ...statesOf(recording).map(({ settings }) => settings),
        ...findingsOf(recording).map(({ cure }) => cure.patch),
      ];
      for (const patch of patches) applyChanges(DEFAULTS, fitToScene(readPatch(patch), DEFAULTS).changes);
    }),
    { seed: 1, numRuns: 500 },
  );
});
