import { expect, test } from "vitest";
import { saturate } from "../../model/math";
import { fitLinear } from "./fit-linear";

const exp2 = (d) => Math.exp(-((0.01 * d) ** 2));

function squaredError({ start, range }) {
  let sum = 0;
  for (let d = 0; d < 400; d += 0.25) sum += (saturate(1 - (d - start) / range) - exp2(d)) ** 2;
  return sum;
}

test("no other linear fog is nearer to exp2", () => {
  const best = squaredError(fitLinear(exp2, 260));
  for (let start = 0; start < 60; start++)
    for (let range = 80; range < 220; range += 2)
      expect(squaredError({ start, range })).toBeGreaterThan(best - 1e-4);
});

test("linear fog is its own best fit", () =>
  expect(fitLinear((d) => saturate(1 - (d - 30) / 80), 300)).toEqual({
    start: expect.closeTo(30, 1),
    range: expect.closeTo(80, 1),
  }));
