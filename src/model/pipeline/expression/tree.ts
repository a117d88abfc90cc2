// A typed fog formula as a tree. The shader, the CPU's value and the exported code all come from it.
import { clamp, fract, mix, saturate, smoothstep } from "../../math";

export const NAMES = ["d", "start", "end", "range", "density"] as const;
export type Name = (typeof NAMES)[number];

/** A comparison gives 1 or 0, and like everything else here has no value if a side has none. */
const comparison =
  (holds: (a: number, b: number) => boolean) =>
  (a: number, b: number): number =>
    Number.isNaN(a) || Number.isNaN(b) ? NaN : Number(holds(a, b));

const atLeast = comparison((a, b) => a >= b);

export const OPERATORS = {
  "+": (a: number, b: number) => a + b,
  "-": (a: number, b: number) => a - b,
  "*": (a: number, b: number) => a * b,
  "/": (a: number, b: number) => a / b,
  "<": comparison((a, b) => a < b),
  "<=": comparison((a, b) => a <= b),
  ">": comparison((a, b) => a > b),
  ">=": atLeast,
  "==": comparison((a, b) => a === b),
  "!=": comparison((a, b) => a !== b),
};
export type Operator = keyof typeof OPERATORS;

/** Each takes as many arguments as its `length` says. */
export const FUNCTIONS = {
  abs: Math.abs,
  min: Math.min,
  max: Math.max,
  clamp,
  saturate,
  lerp: mix,
  mix,
  step: (edge: number, x: number) => atLeast(x, edge),
  smoothstep,
  pow: (x: number, y: number) => (Number.isNaN(x) ? x : x ** y),
  exp: Math.exp,
  exp2: (x: number) => 2 ** x,
  log: Math.log,
  log2: Math.log2,
  sqrt: Math.sqrt,
  floor: Math.floor,
  frac: fract,
  fract,
  sin: Math.sin,
  cos: Math.cos,
} satisfies Record<string, (...values: number[]) => number>;
export type FunctionName = keyof typeof FUNCTIONS;

export type Expression = { parts: Expression[] } & (
  | { kind: "number"; value: number }
  | { kind: "name"; name: Name }
  | { kind: "negation" }
  | { kind: "operator"; operator: Operator }
  | { kind: "call"; name: FunctionName }
  /** Its parts are the test, then the two branches. */
  | { kind: "choice" }
);

/** NaN if a step has no value, unless that step is in the branch not taken. */
export function evaluate(tree: Expression, names: Record<Name, number>): number {
  const values = tree.parts.map((part) => evaluate(part, names));
  switch (tree.kind) {
    case "number":
      return tree.value;
    case "name":
      return names[tree.name];
    case "negation":
      return -values[0];
    case "operator":
      return OPERATORS[tree.operator](values[0], values[1]);
    case "call":
      return (FUNCTIONS[tree.name] as (...values: number[]) => number)(...values);
    case "choice":
      return Number.isNaN(values[0]) ? NaN : values[values[0] ? 1 : 2];
  }
}
