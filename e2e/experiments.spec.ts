import { EXPERIMENTS } from "../src/model/lessons/experiments";
import { CLAIMS, SLOW_CLAIMS, checkClaim } from "./claims";
import { expect, test } from "./support/lab";

test("every experiment has a claim to check", () =>
  expect(new Set(Object.keys({ ...CLAIMS, ...SLOW_CLAIMS }))).toEqual(
    new Set(EXPERIMENTS.map(({ id }) => id)),
  ));

for (const [id, claim] of Object.entries(CLAIMS)) test(id, ({ lab }) => checkClaim(lab, id, claim));
