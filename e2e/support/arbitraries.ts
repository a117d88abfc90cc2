// Random values that follow from the settings' declaration.
import fc from "fast-check";
import { FIELDS, KEYS, nest } from "../../src/model/settings/settings";

export const SEED = 20261220;

const between = ({ min, max }, integer = false) =>
  integer
    ? fc.integer({ min: Math.ceil(min), max: Math.floor(max) })
    : fc.integer({ min: 0, max: 1000 }).map((step) => min + ((max - min) * step) / 1000);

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
