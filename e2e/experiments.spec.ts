import { EXPERIMENTS } from "../src/tools/gallery/experiments";
import { DAWN_CLAIMS, QUICK_CLAIMS, SLOW_CLAIMS, checkClaim } from "./claims";
import { expect, test } from "./support/lab";

test("every experiment has a claim to check", () =>
  expect(new Set(Object.keys({ ...QUICK_CLAIMS, ...SLOW_CLAIMS, ...DAWN_CLAIMS }))).toEqual(
    new Set(EXPERIMENTS.map(({ id }) => id)),
  ));

for (const [id, claim] of Object.entries(QUICK_CLAIMS)) test(id, ({ lab }) => checkClaim(lab, id, claim));
for (const [id, claim] of Object.entries(SLOW_CLAIMS))
  test(id, { tag: "@slow" }, ({ lab }) => checkClaim(lab, id, claim));
