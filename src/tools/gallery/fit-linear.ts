const STEPS = 200;

/**
 * The linear fog nearest to a falling curve, by least squares. Outside its ramp linear fog is flat, so the best
 * ramp is the line that best fits the curve between its own two ends. That is repeated until the ends rest.
 */
export function fitLinear(
  factor: (distance: number) => number,
  reach: number,
): { start: number; range: number } {
  let [start, range] = [0, reach];
  for (let round = 0; round < 100; round++) {
    let [mean, slope] = [0, 0];
    for (let step = 0; step < STEPS; step++) {
      const offset = (step + 0.5) / STEPS - 0.5;
      const value = factor(start + (offset + 0.5) * range);
      mean += value / STEPS;
      slope += (12 * offset * value) / (STEPS * range);
    }
    [start, range] = [start + range / 2 + (1 - mean) / slope, -1 / slope];
  }
  return { start, range };
}
