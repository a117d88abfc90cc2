// What a surface fades toward. For blend-aware fog that is solved from the blend equation.
import { type BlendInputs, type BlendState, FACTORS, OPERATIONS, blendPixel, factorColor } from "./blend";
import type { FogState } from "./fog";
import { type Rgb, type Rgba, mix, rgbOf, saturate } from "../math";

/** The colour a surface fades toward. */
export interface FogTarget {
  color: Rgb;
  /** Whether it is multiplied by how much of the background the draw hides: one minus the destination factor. */
  timesCoverage: boolean;
  /** Added after that. Only SUBTRACT needs it. */
  offset?: Rgb;
}

const grey = (level: number, timesCoverage = false): FogTarget => ({
  color: [level, level, level],
  timesCoverage,
});

/** Several colours can work, and they differ in thin fog. So the one that engines use is tried first. */
function customary({ src, dst, op }: BlendState, fogColor: Rgb): FogTarget {
  if (op === "min") return grey(1);
  if (op === "max" || dst === "one" || dst === "inv-src-color") return grey(0);
  if (op === "add") {
    if (dst === "src-color" && src === "zero") return grey(1);
    if (dst === "src-color" && src === "dest-color") return grey(0.5);
    const coverageIsKnown = dst !== "src-color" && FACTORS[dst].reads !== "dest";
    if (coverageIsKnown && src === "dest-color") return grey(1, true);
    if (coverageIsKnown && src === "one") return { color: fogColor, timesCoverage: true };
  }
  return { color: fogColor, timesCoverage: false };
}

function colorAt(target: FogTarget, blend: BlendState, source1: Rgba, alpha: number): Rgb {
  const { color, timesCoverage, offset } = target;
  if (!timesCoverage) return color;
  const { dst, constant } = blend;
  const kept = factorColor(dst, { source: [0, 0, 0, alpha], source1, dest: [0, 0, 0, 0], constant });
  return rgbOf((channel) => (offset?.[channel] ?? 0) + color[channel] * (1 - kept[channel]));
}

/** The shapes that a solution can have, for an unknown colour c: c, c · (1 − factor) and c · (1 + factor). */
const SHAPES: ((color: Rgb) => FogTarget)[] = [
  (color) => ({ color, timesCoverage: false }),
  (color) => ({ color, timesCoverage: true }),
  (color) => ({
    color: rgbOf((channel) => -color[channel]),
    timesCoverage: true,
    offset: rgbOf((channel) => 2 * color[channel]),
  }),
];

/** Fragments, as alpha and the level of the second source. A target must serve them all. */
const FRAGMENTS = [
  [0.6, 0.3],
  [0, 0.9],
  [0.25, 0.6],
  [1, 0.1],
];

/** The roots of a polynomial of degree two at most. */
function roots(polynomial: (x: number) => number): number[] {
  const [below, c, above] = [-1, 0, 1].map(polynomial);
  const [a, b] = [(above + below) / 2 - c, (above - below) / 2];
  if (Math.abs(a) < 1e-9) return [-c / b];
  return [-1, 1].map((sign) => (sign * Math.sqrt(Math.max(b * b - 4 * a * c, 0)) - b) / (2 * a));
}

/** The source that leaves an opaque, fully fogged background as it is. Null if nothing in 0..1 does. */
export function solveNeutralSource(state: BlendState, fogColor: Rgb): FogTarget | null {
  const blend = { ...state, writeMask: "rgb" };
  const inputsOf = (target: FogTarget, [alpha, level]: number[], limit = saturate): BlendInputs => {
    const source1: Rgba = [level, level, level, 1 - level * level];
    const color = colorAt(target, blend, source1, alpha);
    const source: Rgba = [...rgbOf((channel) => limit(color[channel])), alpha];
    return { source, source1, dest: [...fogColor, 1], constant: blend.constant };
  };
  const works = (target: FogTarget, channel: number): boolean =>
    FRAGMENTS.every(
      (fragment) =>
        Math.abs(blendPixel(blend, inputsOf(target, fragment))[channel] - fogColor[channel]) < 1e-3,
    );

  const usual = customary(blend, fogColor);
  if (fogColor.every((_, channel) => works(usual, channel))) return usual;
  for (const shape of SHAPES) {
    const color = rgbOf((channel) => {
      // Before clamping, the equation is at most quadratic in the source.
      const error = (level: number): number => {
        const inputs = inputsOf(shape([level, level, level]), FRAGMENTS[0], (value) => value);
        const [source, dest] = [blend.src, blend.dst].map((name) => FACTORS[name].value(inputs, channel));
        const fog = fogColor[channel];
        return OPERATIONS[blend.op].combine(inputs.source[channel] * source, fog * dest) - fog;
      };
      const levels = [0, ...roots(error).map(saturate), 1];
      return levels.find((level) => works(shape([level, level, level]), channel)) ?? NaN;
    });
    if (!color.includes(NaN)) return shape(color);
  }
  return null;
}

/** Every draw of every frame asks, and few states are in use at once. */
const solved = new Map<string, FogTarget>();

export function fogTarget(fog: FogState, blend: BlendState): FogTarget {
  if (fog.apply === "ramp") return grey(0);
  if (fog.apply !== "blend-aware" || !blend.enabled) return { color: fog.color, timesCoverage: false };
  const key = [blend.src, blend.dst, blend.op, blend.constant, fog.color].join();
  if (solved.size > 256) solved.clear();
  const target = solved.get(key) ?? solveNeutralSource(blend, fog.color) ?? customary(blend, fog.color);
  solved.set(key, target);
  return target;
}

/** The target for a fragment of the given alpha. It is linear in alpha. */
export const fogTargetColor = (fog: FogState, blend: BlendState, source1: Rgba, alpha: number): Rgb =>
  colorAt(fogTarget(fog, blend), blend, source1, alpha);

export const applyFog = (lit: Rgba, target: Rgb, factor: number): Rgba => [
  ...rgbOf((channel) => mix(target[channel], lit[channel], factor)),
  lit[3],
];
