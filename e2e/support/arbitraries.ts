// Random values that follow from the settings' declaration.
import fc from "fast-check";
import { FUNCTIONS, NAMES, OPERATORS } from "../../src/model/pipeline/expression/tree";
import { FIELDS, KEYS, nest } from "../../src/model/settings/settings";

export const SEED = 20261220;

const between = ({ min, max }, integer = false) =>
  integer
    ? fc.integer({ min: Math.ceil(min), max: Math.floor(max) })
    : fc.integer({ min: 0, max: 1000 }).map((step) => min + ((max - min) * step) / 1000);

const LEAVES = [
  "d",
  "(d / range)",
  "((d - start) / range)",
  "(density * d)",
  ...NAMES,
  "0",
  "1",
  "2",
  "0.5f",
  ".25",
  "3e-1",
];

/** Any legal text over the whole grammar of fog formulas. */
export function formulas(depth = 3) {
  if (depth === 0) return fc.constantFrom(...LEAVES);
  const part = formulas(depth - 1);
  const joined = (count, write) => fc.array(part, { minLength: count, maxLength: count }).map(write);
  return fc
    .oneof(
      part,
      part.map((text) => `-(${text})`),
      fc.oneof(
        ...[..."+-*/+-*/".split(""), ...Object.keys(OPERATORS)].map((sign) =>
          joined(2, ([a, b]) => `(${a} ${sign} ${b})`),
        ),
      ),
      {
        weight: 3,
        arbitrary: fc.oneof(
          ...Object.entries(FUNCTIONS).map(([name, { length }]) =>
            joined(length, (values) => `${name}(${values.join(", ")})`),
          ),
        ),
      },
      joined(4, ([a, b, yes, no]) => `(${a} < ${b} ? ${yes} : ${no})`),
    )
    .filter((text) => text.length <= 400);
}

/** `extreme` draws from everything that is legal, and not just from the slider's span. */
export function valueOf(field, extreme = false) {
  const number = (limits) =>
    extreme && !limits.integer
      ? fc.double({ min: limits.min, max: limits.max, noNaN: true }).map((value) => value + 0)
      : between(extreme ? limits : (limits.slider ?? limits), limits.integer);
  const list = (item, length) => fc.array(item, { minLength: length, maxLength: length });
  switch (field.kind) {
    case "boolean":
      return fc.boolean();
    case "number":
      return number(field);
    case "choice":
      return fc.constantFrom(...Object.keys(field.options));
    case "color":
      return fc.oneof(
        list(
          fc.nat(255).map((byte) => byte / 255),
          field.default.length,
        ),
        list(number({ min: 0, max: 1 }), field.default.length),
      );
    case "point":
      return list(number(field), 3);
    case "text":
      return extreme
        ? formulas()
        : fc.constantFrom(
            field.default,
            "1 - pow(saturate((d - start) / range), 2)",
            "1 / (1 + density * d)",
            "d < end ? exp2(-density * d) : 0.1f",
          );
    default:
      return fc.subarray(["r", "g", "b", "a"]).map((channels) => channels.join(""));
  }
}

/** A nested patch with every key that matches. */
export const patchOf = (keys, extreme = false) =>
  fc
    .record(
      Object.fromEntries(
        KEYS.filter((key) => keys.test(key)).map((key) => [key, valueOf(FIELDS[key], extreme)]),
      ),
    )
    .map(nest);

export const anySettings = patchOf(/./, true).filter(
  ({ camera }) =>
    camera.far - camera.near >= 1e-6 && (camera.projection === "orthographic" || camera.near >= 0.001),
);

export const sample = (arbitrary, count, seed = SEED) =>
  fc.sample(arbitrary, { numRuns: count, seed, unbiased: true });
