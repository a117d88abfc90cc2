import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readPatch } from "../../../model/settings/settings";
import { readCode } from "./index";

const { cases } = JSON.parse(readFileSync("e2e/reference/pasted-code.json", "utf8"));

const near = (value) =>
  Array.isArray(value)
    ? value.map((channel) => expect.closeTo(channel, 2.3))
    : typeof value === "number"
      ? expect.closeTo(value, 7)
      : value;
const listed = (problems) => problems.map(({ line, kind }) => `${line} ${kind}`).sort();

test.each(cases)("$name", ({ text, api, expect: expected, problems }) => {
  const reading = readCode(text);
  expect(reading.api).toBe(api);
  expect(listed(reading.problems)).toEqual(listed(problems));
  const wanted = Object.fromEntries(Object.entries(expected).map(([key, value]) => [key, near(value)]));
  expect(readPatch(reading.settings)).toMatchObject(wanted);
  if (api === null) expect(reading.settings).toEqual({});
});
