import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { isFinding } from "../../model/warnings/diagnosis";
import { fogFactor } from "../../model/pipeline/fog";
import { DEFAULTS, applyPatch, readPatch } from "../../model/settings/settings";
import { diagnosisOf } from "./diagnose";
import { readCode, readText } from "./read";

const { cases } = JSON.parse(
  readFileSync(process.env.BLEND_LAB_CODE ?? "e2e/reference/your-code.json", "utf8"),
);

test.each(cases)(
  "$name",
  ({ text, chosen = {}, listed = [], absent = [], accounted = [], curve = {}, problems, findings }) => {
    const reading = readCode(text);
    const given = readPatch(reading.settings);
    expect(given).toMatchObject(chosen);
    for (const key of absent) expect(Object.keys(given)).not.toContain(key);
    for (const settings of listed)
      expect(reading.states.map((state) => readPatch(state.settings))).toContainEqual(
        expect.objectContaining(settings),
      );
    expect(reading.problems.map(({ kind }) => kind)).toEqual(problems ?? expect.anything());
    expect([
      ...reading.unread,
      ...reading.problems.map(({ line }) => line),
      ...reading.states.flatMap(({ lines }) => lines),
    ]).toEqual(expect.arrayContaining(accounted));

    const { fog } = applyPatch(DEFAULTS, reading.settings);
    for (const [distance, factor] of Object.entries(curve))
      expect(fogFactor(fog, fog.formula, Number(distance))).toBeCloseTo(factor, 2);

    const found = diagnosisOf(text, readText(text)).warnings.filter(isFinding);
    expect(found.map(({ id }) => id)).toEqual(
      findings?.length === 0 ? [] : expect.arrayContaining(findings ?? []),
    );
    for (const { cure } of found) expect(cure.code).toMatch(/\w/);
  },
);
