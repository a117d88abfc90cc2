// Tells which of the lab's formulas a curve is, by its values and not by its spelling.
import { saturate, significant } from "../../../../model/math";
import { CURVES } from "../../../../model/pipeline/fog";

export interface Figures {
  start: number;
  range: number;
  density: number;
}

/** A figure is left out if it follows the shader's uniform. */
export type Fit = { formula: "linear" | "smoothstep" | "exp" | "exp2" } & Partial<Figures>;

/** Two sets of values for the uniforms, with no figure a simple multiple of another. */
const PROBES: Figures[] = [
  { start: 13, range: 171, density: 0.0113 },
  { start: 37, range: 94, density: 0.0291 },
];
/** Where smoothstep is a quarter. */
const SMOOTH_QUARTER = 0.5 - Math.sin(Math.PI / 18);
const FARTHEST = 1e7;

/** Where a curve that only falls, or only rises, passes a level. */
function crossing(factor: (d: number) => number, level: number): number {
  let [near, far] = [0, FARTHEST];
  const falls = factor(near) > factor(far);
  for (let step = 0; step < 70; step++) {
    const middle = (near + far) / 2;
    if (factor(middle) > level === falls) near = middle;
    else far = middle;
  }
  return near;
}

function fitOne(factor: (d: number) => number): (Fit & Figures) | undefined {
  const [thin, half, thick] = [0.75, 0.5, 0.25].map((level) => crossing(factor, level));
  const ramp = (formula: "linear" | "smoothstep", quarter: number): Fit & Figures => {
    const range = (thick - thin) / (1 - 2 * quarter);
    const start = thin - quarter * range;
    return { formula, start: Math.abs(start / range) < 1e-7 ? 0 : start, range, density: 0 };
  };
  const fits: (Fit & Figures)[] = [
    ramp("linear", 0.25),
    ramp("smoothstep", SMOOTH_QUARTER),
    { formula: "exp", start: 0, range: 0, density: Math.LN2 / half },
    { formula: "exp2", start: 0, range: 0, density: Math.sqrt(Math.LN2) / half },
  ];
  const samples = Array.from(
    { length: 61 },
    (_, index) => half + ((index - 30) / 10) * Math.abs(thick - thin),
  );
  const distances = [0, half / 2, ...samples.filter((d) => d > 0), 10 * half, FARTHEST];
  return fits.find(
    (fit) =>
      Math.abs(factor(0) - factor(FARTHEST)) > 0.5 &&
      distances.every(
        (d) =>
          Math.abs(saturate(CURVES[fit.formula].factor(d, { ...fit, expression: "" })) - factor(d)) < 2e-4,
      ),
  );
}

const isNear = (a: number, b: number): boolean =>
  Math.abs(a - b) <= 1e-4 * Math.max(Math.abs(a), Math.abs(b));

/** The formula that an expression in the lab's own terms comes to, if it is one of the four. */
export function fitFormula(expression: string): Fit | undefined {
  const [a, b] = PROBES.map((figures) =>
    fitOne((d) => saturate(CURVES.custom.factor(d, { ...figures, expression }))),
  );
  if (!a || a.formula !== b?.formula) return undefined;
  const fit: Fit = { formula: a.formula };
  for (const name of a.formula.startsWith("exp") ? (["density"] as const) : (["start", "range"] as const)) {
    const follows = (read: (figures: Figures) => number): boolean =>
      isNear(read(a), read(PROBES[0])) && isNear(read(b), read(PROBES[1]));
    if (isNear(a[name], b[name])) fit[name] = significant(a[name], 6);
    else if (
      !follows((figures) => figures[name]) &&
      !(name === "range" && follows(({ start, range }) => start + range))
    )
      return undefined;
  }
  // `(d - uStart) / 50.0` has a fixed range and no fixed end, which a state cannot hold.
  return fit.range !== undefined && fit.start === undefined ? undefined : fit;
}

const valuesOf = (expression: string): number[] =>
  Array.from({ length: 120 }, (_, step) =>
    CURVES.custom.factor(step && 1e-3 * 1.2 ** step, { ...PROBES[0], expression }),
  );

export const isSameCurve = (one: string, other: string): boolean =>
  String(valuesOf(one).map(saturate)) === String(valuesOf(other).map(saturate));

/** Whether f changes with distance at all, and whether it leaves 0..1. */
export function trendOf(expression: string): "flat" | "varies" | "overshoots" {
  const values = valuesOf(expression);
  const clamped = values.map(saturate);
  if (Math.max(...clamped) - Math.min(...clamped) < 0.02) return "flat";
  return values.some((value) => value < -0.01 || value > 1.01) ? "overshoots" : "varies";
}
