// The fog vocabulary, and the TypeScript version of shaders/fog.glsl.
import { type Rgb, type Vec3, clamp, saturate, smoothstep } from "../math";
import { memoize } from "../objects";
import { type Projection, depthTerms } from "./camera";
import { parseExpression } from "./expression/parse";
import { evaluate } from "./expression/tree";
import type { Medium } from "./medium";

interface Curve {
  start: number;
  range: number;
  density: number;
  expression: string;
}

interface FormulaSpec {
  label: string;
  /** f before clamping. */
  factor(distance: number, curve: Curve): number;
  /** The distances between which f changes visibly. */
  span(curve: Curve): [number, number];
  /** The right-hand side of "f =", for numbers written by `show`. A caret starts an exponent. */
  write(curve: Curve, show: (value: number) => string, distance: string): string;
}

/** e to the minus this is below half an 8-bit level. */
const OPAQUE_EXPONENT = Math.log(1024);
const reach = (exponent: number, density: number): number => exponent / Math.max(density, 1e-9);

const between = ({ start, range }: Curve): [number, number] => [
  Math.min(start, start + range),
  Math.max(start, start + range),
];

function typedFactor(d: number, { expression, start, range, density }: Curve): number {
  const factor = evaluate(parseExpression(expression), { d, start, end: start + range, range, density });
  return Number.isNaN(factor) ? 0 : factor;
}

/** Found by trying distances from the farthest inward, until f first differs from what it is out there. */
const typedReach = memoize((expression: string, start: number, range: number, density: number): number => {
  const factorAt = (d: number): number => saturate(typedFactor(d, { expression, start, range, density }));
  const farthest = Math.max(2048, 2 * (start + range));
  let d = farthest;
  while (d > 1e-3 && Math.abs(factorAt(d / 1.02) - factorAt(farthest)) < 1 / 1024) d /= 1.02;
  return d;
});

/** The formulas that turn a distance into f, the share of the surface's own colour. */
export const CURVES = {
  linear: {
    label: "Linear",
    factor: (d, { start, range }) => (range === 0 ? Number(d < start) : 1 - (d - start) / range),
    span: between,
    write: ({ start, range }, show, d) => `(${show(start + range)} − ${d}) / ${show(range)}`,
  },
  exp: {
    label: "Exp",
    factor: (d, { density }) => Math.exp(-density * d),
    span: ({ density }) => [0, reach(OPAQUE_EXPONENT, density)],
    write: ({ density }, show, d) => `e^−${show(density)} · ${d}`,
  },
  exp2: {
    label: "Exp2",
    factor: (d, { density }) => Math.exp(-((density * d) ** 2)),
    span: ({ density }) => [0, reach(Math.sqrt(OPAQUE_EXPONENT), density)],
    write: ({ density }, show, d) => `e^−(${show(density)} · ${d})²`,
  },
  smoothstep: {
    label: "Smoothstep",
    factor: (d, { start, range }) =>
      range === 0 ? Number(d < start) : 1 - smoothstep(0, 1, (d - start) / range),
    span: between,
    write: ({ start, range }, show, d) => `1 − smoothstep(${show(start)}, ${show(start + range)}, ${d})`,
  },
  custom: {
    label: "Custom",
    factor: typedFactor,
    span: ({ expression, start, range, density }) => [0, typedReach(expression, start, range, density)],
    write: ({ expression }) => expression,
  },
} satisfies Record<string, FormulaSpec>;
export type CurveName = keyof typeof CURVES;

export const FORMULAS = { ...CURVES, supplied: { label: "Vertex attribute" } };
export const STAGES = {
  pixel: "Per pixel",
  vertex: "Per vertex",
  table: "Lookup table",
  post: "Post-process",
  deferred: "Deferred",
};
export const DISTANCES = {
  range: "Radial (range fog)",
  eye: "Camera z (w)",
  device: "Device z (0..1)",
  auto: "Direct3D 9's choice",
};
export const INTERPOLATIONS = { perspective: "Perspective", affine: "Affine", flat: "Flat" };
export const APPLICATIONS = {
  mix: "Fog colour",
  ramp: "Black (ramp fog)",
  "blend-aware": "Blend-aware colour",
};

export interface FogState extends Curve, Medium {
  enabled: boolean;
  formula: keyof typeof FORMULAS;
  color: Rgb;
  stage: keyof typeof STAGES;
  /** Whether a pass that reads the depth buffer also fogs where that is clear. */
  sky: boolean;
  skips: "nothing" | "blended";
  tableSize: number;
  distance: keyof typeof DISTANCES;
  interpolation: keyof typeof INTERPOLATIONS;
  apply: keyof typeof APPLICATIONS;
  dither: boolean;
  glow: number;
  glowColor: Rgb;
}

/** Whether f is settled at the vertices, and then spread over the triangle. */
export const isPerVertex = ({ formula, stage }: FogState): boolean =>
  formula === "supplied" || stage === "vertex";

/** Whether one pass over the target does the fogging, from the depth buffer. */
export const isFromDepthBuffer = ({ enabled, formula, stage }: FogState): boolean =>
  enabled && formula !== "supplied" && (stage === "post" || stage === "deferred");

/** What is really measured. "w" is clip w: camera z, or under an orthographic projection 1, times `wScale`. */
export type Measure = "range" | "eye" | "device" | "w";

/** Direct3D 9 gives table fog device z only if the projection's fourth column is exactly (0, 0, 0, 1). */
export function measureOf({ distance, stage }: FogState, { type, wScale = 1 }: Projection): Measure {
  if (distance !== "auto") return distance;
  if (stage === "vertex") return "eye";
  return type === "orthographic" && wScale === 1 ? "device" : "w";
}

/** Every measure but range is `a + b · z + c / z` for camera z. This gives a, b and c. */
export function measureTerms(fog: FogState, projection: Projection): Vec3 {
  const { type, wScale = 1 } = projection;
  const measure = measureOf(fog, projection);
  if (measure === "device") return depthTerms(projection);
  if (measure !== "w") return [0, 1, 0];
  return type === "perspective" ? [0, wScale, 0] : [wScale, 0, 0];
}

/** What the formula is given at camera depth `z`, straight ahead and in a uniform medium. */
export function measureAt(fog: FogState, projection: Projection, z: number): number {
  const [offset, perZ, perInverseZ] = measureTerms(fog, projection);
  return Math.max(offset + perZ * z + perInverseZ / Math.max(z, 1e-6), 0);
}

export interface FogTable {
  from: number;
  entriesPerUnit: number;
  entry: (index: number) => number;
}

/** The lookup table spends its entries evenly over the distances where f changes. */
export function fogTable(fog: FogState, formula: CurveName): FogTable {
  const [from, to] = CURVES[formula].span(fog);
  const last = fog.tableSize - 1;
  return {
    from,
    entriesPerUnit: last / Math.max(to - from, 1e-9),
    entry: (index) =>
      to === from
        ? 1 - index / last
        : saturate(CURVES[formula].factor(from + ((to - from) * index) / last, fog)),
  };
}

/** f at a distance: 1 is clear, 0 is all fog. */
export function fogFactor(fog: FogState, formula: CurveName, distance: number): number {
  if (fog.stage === "table") {
    const { from, entriesPerUnit, entry } = fogTable(fog, formula);
    return entry(Math.round(clamp((distance - from) * entriesPerUnit, 0, fog.tableSize - 1)));
  }
  // Windows drivers fog every vertex fully when start equals end.
  if (fog.stage === "vertex" && formula === "linear" && fog.range === 0) return 0;
  return saturate(CURVES[formula].factor(distance, fog));
}
