import { expect, test } from "vitest";
import reference from "../../../e2e/reference/waves.json";
import { Lake } from "./lake";
import { BOOK_WAVES, Waves } from "./waves";

const TOLERANCES = { 1: 1e-6, 10: 5e-5, 100: 1e-3, 600: 4e-3 };
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const largestGap = (a, b) => a.reduce((most, value, at) => Math.max(most, Math.abs(value - b[at])), 0);

test("the solver matches the original's", () => {
  const [{ constants, disturbances, checkpoints }] = reference.scenarios;
  const waves = new Waves(BOOK_WAVES);
  expect(waves.weights).toEqual(Object.values(constants).map(Math.fround));
  let step = 0;
  for (const { afterStep, wholeGrid, samples } of checkpoints) {
    while (step < afterStep) {
      step++;
      for (const { i, j, magnitude } of disturbances.filter((drop) => drop.step === step))
        waves.addDrop(i, j, magnitude);
      waves.step();
    }
    const heights = Array.from(waves.heights);
    const measured = [
      Math.sqrt(mean(heights.map((height) => height ** 2))),
      Math.min(...heights),
      Math.max(...heights),
    ];
    expect(largestGap(measured, [wholeGrid.rms, wholeGrid.min, wholeGrid.max])).toBeLessThanOrEqual(
      TOLERANCES[step],
    );
    expect(Math.abs((mean(heights) * heights.length) / wholeGrid.sum - 1)).toBeLessThanOrEqual(1e-2);
    for (const { i, j, height, normal } of samples) {
      const at = (row, column) => heights[160 * row + column];
      expect(Math.abs(at(i, j) - height)).toBeLessThanOrEqual(TOLERANCES[step]);
      // As shaders/surface.vert derives it. e2e/book.spec.ts holds the shader to this.
      const slope = [i, j].some((index) => index % 159 === 0)
        ? [0, 1, 0]
        : [at(i, j - 1) - at(i, j + 1), 2, at(i + 1, j) - at(i - 1, j)];
      expect(
        largestGap(
          slope.map((part) => part / Math.hypot(...slope)),
          normal,
        ),
      ).toBeLessThanOrEqual(2e-4);
    }
  }
  expect(step).toBe(600);
});

test("the lake starts flat, and its first drop is the original's", () => {
  const lake = new Lake(true);
  expect(lake.at(0.11).heights.every((height) => height === 0)).toBe(true);
  expect(lake.at(0.12).heights[46 * 160 + 22]).toBeCloseTo(0.5967 * 1.94624, 3);
});

test("it runs alike at any frame rate", () => {
  const [slow, quick] = [20, 144].map((rate) => {
    const lake = new Lake(false);
    for (let frame = 0; frame < 3 * rate; frame++) lake.at(frame / rate);
    return lake.at(3).heights;
  });
  expect(largestGap(slow, quick)).toBe(0);
});

test("a late time reached by the short cut is the lake that ran all along", () => {
  const running = new Lake(false);
  for (let time = 0; time < 361; time += 50) running.at(time);
  expect(largestGap(running.at(361).heights, new Lake(true).at(361).heights)).toBeLessThan(1e-3);
});

test("after a day the water is finite, and swollen as the original's is", () => {
  const { heights } = new Lake(true).at(86_400);
  expect(heights.every((height) => Math.abs(height) < 10)).toBe(true);
  expect(mean(heights)).toBeCloseTo(1.15, 0.5);
});
