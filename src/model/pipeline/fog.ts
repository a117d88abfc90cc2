// The fog vocabulary, and the TypeScript twin of shaders/fog.glsl.
import { vec3 } from "gl-matrix";
import { type Camera, deviceDepth } from "./camera";
import { type Rgb, type Vec3, saturate } from "../math";
import { type Medium, meanDensity } from "./medium";

interface Curve {
  start: number;
  range: number;
  density: number;
}

interface FormulaSpec {
  label: string;
  /** After `D3DFOG_`. */
  d3d: string;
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

/** The formulas that turn a distance into f, the share of the surface's own colour. */
export const CURVES = {
  linear: {
    label: "Linear",
    d3d: "LINEAR",
    factor: (d, { start, range }) => (range === 0 ? Number(d < start) : 1 - (d - start) / range),
    span: ({ start, range }) => [Math.min(start, start + range), Math.max(start, start + range)],
    write: ({ start, range }, show, d) => `(${show(start + range)} − ${d}) / ${show(range)}`,
  },
  exp: {
    label: "Exp",
    d3d: "EXP",
    factor: (d, { density }) => Math.exp(-density * d),
    span: ({ density }) => [0, reach(OPAQUE_EXPONENT, density)],
    write: ({ density }, show, d) => `e^−${show(density)} · ${d}`,
  },
  exp2: {
    label: "Exp2",
    d3d: "EXP2",
    factor: (d, { density }) => Math.exp(-((density * d) ** 2)),
    span: ({ density }) => [0, reach(Math.sqrt(OPAQUE_EXPONENT), density)],
    write: ({ density }, show, d) => `e^−(${show(density)} · ${d})²`,
  },
} satisfies Record<string, FormulaSpec>;
export type CurveName = keyof typeof CURVES;

export const FORMULAS = { ...CURVES, supplied: { label: "Supplied" } };
export const STAGES = { pixel: "Per pixel", vertex: "Per vertex", table: "Lookup table" };
export const DISTANCES = { range: "Range to the eye", eye: "Eye-relative (w)", device: "Device z (0..1)" };
export const APPLICATIONS = { mix: "Mix (Direct3D)", ramp: "Ramp (legacy)", "blend-aware": "Blend-aware" };

export interface FogState extends Curve, Medium {
  enabled: boolean;
  formula: keyof typeof FORMULAS;
  color: Rgb;
  stage: keyof typeof STAGES;
  tableSize: number;
  distance: keyof typeof DISTANCES;
  apply: keyof typeof APPLICATIONS;
  dither: boolean;
}

/** What the formula is given for the surface point at `camera.eye + ray`. */
export function fogDistance(fog: FogState, camera: Camera, ray: Vec3): number {
  const z = Math.abs(vec3.dot(ray, camera.forward));
  const distance = {
    range: vec3.length(ray),
    eye: z,
    device: Math.max(deviceDepth(camera.projection, z), 0),
  };
  return distance[fog.distance] * meanDensity(fog, camera.eye, ray);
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
    return entry(Math.round(Math.min(Math.max((distance - from) * entriesPerUnit, 0), fog.tableSize - 1)));
  }
  // Windows drivers fog every vertex fully when start equals end.
  if (fog.stage === "vertex" && formula === "linear" && fog.range === 0) return 0;
  return saturate(CURVES[formula].factor(distance, fog));
}
