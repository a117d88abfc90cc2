import { type Rgb, type Rgba, rgbOf, rgbaOf, saturate } from "../math";
import { keysOf } from "../objects";

/** Everything a factor can read. */
export interface BlendInputs {
  source: Rgba;
  /** The second colour of dual-source blending. */
  source1: Rgba;
  dest: Rgba;
  constant: Rgba;
}

interface FactorSpec {
  /** After `D3D11_BLEND_`. Direct3D 9 writes the same without underscores, after `D3DBLEND_`. */
  d3d: string;
  /** After `GL_`. */
  gl: string;
  maths: string;
  reads: keyof BlendInputs | null;
  value(inputs: BlendInputs, channel: number): number;
}

const colorOf = (reads: keyof BlendInputs, d3d: string, gl: string, maths: string): FactorSpec => ({
  d3d,
  gl,
  maths,
  reads,
  value: (inputs, channel) => inputs[reads][channel],
});
const alphaOf: typeof colorOf = (reads, ...names) => ({
  ...colorOf(reads, ...names),
  value: (inputs) => inputs[reads][3],
});

/** A factor and its `inv-` form, which is one minus it. */
function withInverse<Name extends string>(
  name: Name,
  plain: FactorSpec,
): Record<Name | `inv-${Name}`, FactorSpec> {
  const inverse: FactorSpec = {
    d3d: `INV_${plain.d3d}`,
    gl: `ONE_MINUS_${plain.gl}`,
    maths: `(1 − ${plain.maths})`,
    reads: plain.reads,
    value: (inputs, channel) => 1 - plain.value(inputs, channel),
  };
  return { [name]: plain, [`inv-${name}`]: inverse } as Record<Name | `inv-${Name}`, FactorSpec>;
}

/** In `maths`, an underscore starts a subscript. */
export const FACTORS = {
  zero: { d3d: "ZERO", gl: "ZERO", maths: "0", reads: null, value: () => 0 } as FactorSpec,
  one: { d3d: "ONE", gl: "ONE", maths: "1", reads: null, value: () => 1 } as FactorSpec,
  ...withInverse("src-color", colorOf("source", "SRC_COLOR", "SRC_COLOR", "C_s")),
  ...withInverse("src-alpha", alphaOf("source", "SRC_ALPHA", "SRC_ALPHA", "A_s")),
  ...withInverse("dest-alpha", alphaOf("dest", "DEST_ALPHA", "DST_ALPHA", "A_d")),
  ...withInverse("dest-color", colorOf("dest", "DEST_COLOR", "DST_COLOR", "C_d")),
  "src-alpha-sat": {
    d3d: "SRC_ALPHA_SAT",
    gl: "SRC_ALPHA_SATURATE",
    maths: "min(A_s, 1 − A_d)",
    reads: "dest",
    value: ({ source, dest }, channel) => (channel === 3 ? 1 : Math.min(source[3], 1 - dest[3])),
  } as FactorSpec,
  ...withInverse("blend-factor", colorOf("constant", "BLEND_FACTOR", "CONSTANT_COLOR", "K")),
  ...withInverse("src1-color", colorOf("source1", "SRC1_COLOR", "SRC1_COLOR", "C_1")),
  ...withInverse("src1-alpha", alphaOf("source1", "SRC1_ALPHA", "SRC1_ALPHA", "A_1")),
};
export type Factor = keyof typeof FACTORS;
export type AlphaFactor = Exclude<Factor, `${string}-color`>;

/** Direct3D 10 and 11 forbid the six `-color` factors in the alpha equation. */
export const ALPHA_FACTORS = keysOf(FACTORS).filter((name): name is AlphaFactor => !name.endsWith("-color"));

interface OperationSpec {
  d3d: string;
  gl: string;
  combine(source: number, dest: number): number;
  write(source: string, dest: string): string;
}

export const OPERATIONS = {
  add: { d3d: "ADD", gl: "FUNC_ADD", combine: (s, d) => s + d, write: (s, d) => `${s} + ${d}` },
  subtract: {
    d3d: "SUBTRACT",
    gl: "FUNC_SUBTRACT",
    combine: (s, d) => s - d,
    write: (s, d) => `${s} − ${d}`,
  },
  "rev-subtract": {
    d3d: "REV_SUBTRACT",
    gl: "FUNC_REVERSE_SUBTRACT",
    combine: (s, d) => d - s,
    write: (s, d) => `${d} − ${s}`,
  },
  min: { d3d: "MIN", gl: "MIN", combine: Math.min, write: (s, d) => `min(${s}, ${d})` },
  max: { d3d: "MAX", gl: "MAX", combine: Math.max, write: (s, d) => `max(${s}, ${d})` },
} satisfies Record<string, OperationSpec>;
export type Operation = keyof typeof OPERATIONS;

export interface BlendState {
  enabled: boolean;
  src: Factor;
  dst: Factor;
  op: Operation;
  srcAlpha: AlphaFactor;
  dstAlpha: AlphaFactor;
  opAlpha: Operation;
  constant: Rgba;
  /** The channels written, as a subset of "rgba". It applies with blending off too. */
  writeMask: string;
  /** A bit for each of a pixel's four samples. It applies with blending off too. */
  sampleMask: number;
}

/** The share of a pixel's samples that a draw reaches. A pixel without antialiasing is sample 0. */
export const sampleShare = ({ sampleMask }: BlendState, multisampled: boolean): number =>
  multisampled ? [1, 2, 4, 8].filter((bit) => sampleMask & bit).length / 4 : sampleMask & 1;

export interface Equation {
  src: Factor;
  dst: Factor;
  op: Operation;
}

export const alphaEquation = (blend: BlendState): Equation => ({
  src: blend.srcAlpha,
  dst: blend.dstAlpha,
  op: blend.opAlpha,
});

export const ignoresFactors = (op: Operation): boolean => op === "min" || op === "max";

/** The same blending, with ONE for the factors that MIN and MAX ignore. Some APIs check even those. */
export const withPlainFactors = (blend: BlendState): BlendState => ({
  ...blend,
  ...(ignoresFactors(blend.op) && { src: "one", dst: "one" }),
  ...(ignoresFactors(blend.opAlpha) && { srcAlpha: "one", dstAlpha: "one" }),
});

export const factorsInUse = ({ src, dst, op }: Equation): Factor[] => (ignoresFactors(op) ? [] : [src, dst]);

/** Whether the result depends on an input through one of the factors. */
export const readsInput = (blend: BlendState, input: keyof BlendInputs): boolean => {
  const reads = (src: Factor, dst: Factor, op: Operation): boolean =>
    !ignoresFactors(op) && (FACTORS[src].reads === input || FACTORS[dst].reads === input);
  return (
    blend.enabled &&
    (reads(blend.src, blend.dst, blend.op) || reads(blend.srcAlpha, blend.dstAlpha, blend.opAlpha))
  );
};

export const colorNeedsDestAlpha = (blend: BlendState): boolean =>
  blend.enabled &&
  factorsInUse(blend).some((name) => name.endsWith("dest-alpha") || name === "src-alpha-sat");

/** Direct3D leaves dual-source factors undefined beside min or max. */
export const isUndefinedInDirect3D = (blend: BlendState): boolean =>
  blend.enabled &&
  (ignoresFactors(blend.op) || ignoresFactors(blend.opAlpha)) &&
  [blend.src, blend.dst, blend.srcAlpha, blend.dstAlpha].some((name) => FACTORS[name].reads === "source1");

/** Ordinary "over" blending, straight or premultiplied: the only kind that weighted transparency can average. */
export const isOver = (blend: BlendState): boolean =>
  blend.enabled &&
  blend.op === "add" &&
  blend.dst === "inv-src-alpha" &&
  (blend.src === "src-alpha" || blend.src === "one") &&
  blend.writeMask.startsWith("rgb");

export const writeMaskFlags = (mask: string): [boolean, boolean, boolean, boolean] => [
  mask.includes("r"),
  mask.includes("g"),
  mask.includes("b"),
  mask.includes("a"),
];

export const factorColor = (name: Factor, inputs: BlendInputs): Rgb =>
  rgbOf((channel) => FACTORS[name].value(inputs, channel));

/** What the blender writes, before rounding. Only a float target does not clamp it, nor need inputs in 0..1. */
export function blendPixel(blend: BlendState, inputs: BlendInputs, floatTarget = false): Rgba {
  const written = writeMaskFlags(blend.writeMask);
  return rgbaOf((channel) => {
    const source = inputs.source[channel];
    const dest = inputs.dest[channel];
    if (!written[channel]) return dest;
    if (!blend.enabled) return source;
    const { src, dst, op } = channel < 3 ? blend : alphaEquation(blend);
    const weight = (name: Factor): number => (ignoresFactors(op) ? 1 : FACTORS[name].value(inputs, channel));
    const result = OPERATIONS[op].combine(source * weight(src), dest * weight(dst));
    return floatTarget ? result : saturate(result);
  });
}

/** One equation in symbols, for colour ("C") or alpha ("A"). */
export function writeEquation({ src, dst, op }: Equation, symbol: "C" | "A"): string {
  const factor = (name: Factor): string =>
    symbol === "A" && name === "src-alpha-sat" ? "1" : FACTORS[name].maths;
  const term = (side: string, name: Factor): string =>
    ignoresFactors(op) ? `${symbol}_${side}` : `${symbol}_${side} · ${factor(name)}`;
  return `${symbol} = ${OPERATIONS[op].write(term("s", src), term("d", dst))}`;
}
