import { SCALAR_TYPE } from "../syntax/expressions";
import { type Value, numberAt, unknownAt, whyUnknown } from "./values";

type Numeric = Extract<Value, { kind: "number" }>;

export const ARITHMETIC: Partial<Record<string, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
};

const ON_WHOLES: Partial<Record<string, (a: number, b: number) => number | boolean>> = {
  "|": (a, b) => (a | b) >>> 0,
  "&": (a, b) => (a & b) >>> 0,
  "^": (a, b) => (a ^ b) >>> 0,
  "<<": (a, b) => (a << b) >>> 0,
  ">>": (a, b) => a >>> b,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  ">": (a, b) => a > b,
  "<=": (a, b) => a <= b,
  ">=": (a, b) => a >= b,
  "&&": (a, b) => a && b,
  "||": (a, b) => a || b,
  "??": (a) => a,
};

const PREFIXES: Partial<Record<string, (a: number) => number>> = {
  "-": (a) => -a,
  "+": (a) => a,
  "~": (a) => ~a >>> 0,
  "!": (a) => Number(!a),
};

/** A name passes through, so that a misspelt flag is reported as itself. */
const failure = (operand: Value): Value =>
  operand.kind === "name" || operand.kind === "unknown"
    ? operand
    : unknownAt(operand.line, whyUnknown(operand));

export function binary(operator: string, left: Value, right: Value, truncates: boolean): Value {
  const { line } = left;
  if (left.kind === "text" && right.kind === "text" && /^[=!]=/.test(operator))
    return numberAt(line, Number((left.text === right.text) === operator.startsWith("=")), true);
  if (left.kind !== "number") return failure(left);
  if (right.kind !== "number") return failure(right);
  const arithmetic = ARITHMETIC[operator];
  if (!arithmetic)
    return numberAt(line, Number(ON_WHOLES[operator.slice(0, 2)]?.(left.number, right.number)), true);
  const whole = Boolean(left.whole && right.whole);
  const result = arithmetic(left.number, right.number);
  return numberAt(line, whole && truncates ? Math.trunc(result) : result, whole);
}

export function prefix(operator: string, operand: Value): Value {
  const { line } = operand;
  if (operator === "*") {
    if (operand.kind !== "pointer") return operand;
    const { to, isRecast } = operand;
    return to.kind === "number" && isRecast ? asBits({ ...to, line }) : { ...to, line };
  }
  if (operand.kind !== "number") return failure(operand);
  return numberAt(line, PREFIXES[operator]?.(operand.number) ?? NaN, operand.whole);
}

export const asBits = (value: Numeric): Value => ({ ...value, bits: true });

const isFloatType = (type: string): boolean => /float|double|clampf|f32|f64/i.test(type);

/** A value as a variable or a cast of this type holds it. */
export function converted(type: string, value: Value): Value {
  // As in `float end{90}`.
  if (value.kind === "struct" && value.struct.type === type && value.struct.start && SCALAR_TYPE.test(type))
    return converted(type, value.struct.members.get("0") ?? numberAt(value.line, 0));
  if (value.kind !== "number" || value.bits || !SCALAR_TYPE.test(type)) return value;
  if (isFloatType(type)) return { ...value, whole: false };
  const number = /bool/i.test(type) ? Number(value.number !== 0) : Math.trunc(value.number);
  return { ...value, number, whole: true, lostFraction: value.lostFraction ?? number !== value.number };
}

export function cast(type: string, operand: Value): Value {
  if (type === "<>" && operand.kind === "name") return unknownAt(operand.line, whyUnknown(operand));
  if (operand.kind === "pointer") return { ...operand, isRecast: !isFloatType(type) };
  return type.endsWith("&") && operand.kind === "number" ? asBits(operand) : converted(type, operand);
}
