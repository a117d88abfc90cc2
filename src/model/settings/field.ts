// The kinds of value a setting can hold, and how each is checked.
import * as v from "valibot";
import { InputError, refuse } from "../errors";
import type { Vec3 } from "../math";

interface Described<Value> {
  default: Value;
  label: string;
  help: string;
}

export interface Slider {
  min: number;
  max: number;
  log?: boolean;
  /** The end near which the slider moves in its finest steps. */
  finestAt?: "min" | "max";
}

export interface Limits {
  min: number;
  max: number;
  integer?: boolean;
}

export interface BooleanField extends Described<boolean> {
  kind: "boolean";
}
export interface NumberField extends Described<number>, Limits {
  kind: "number";
  /** The useful part of the limits. Typing may go further. */
  slider: Slider;
}
export interface ChoiceField<Value extends string = string> extends Described<Value> {
  kind: "choice";
  /** Each value's label. */
  options: Record<Value, string>;
  /** Values that have a meaning elsewhere, each with the reason it is refused here. */
  forbidden?: Record<string, string>;
}
export interface ColorField<Value extends number[] = number[]> extends Described<Value> {
  kind: "color";
}
export interface PointField extends Described<Vec3>, Limits {
  kind: "point";
  slider: Slider;
}
export interface MaskField extends Described<string> {
  kind: "mask";
}

export type Field = BooleanField | NumberField | ChoiceField | ColorField | PointField | MaskField;
export type Value = Field["default"];

export const UNIT: Limits = { min: 0, max: 1 };

/** A number that is read from outside but is no setting. */
export const numberField = (limits: Limits, value = limits.min): NumberField => ({
  kind: "number",
  label: "",
  help: "",
  default: value,
  ...limits,
  slider: limits,
});

const describeNumber = ({ min, max, integer }: Limits): string =>
  `a ${integer ? "whole " : ""}number from ${min} to ${max}`;

export function describeField(field: Field): string {
  switch (field.kind) {
    case "boolean":
      return "true or false";
    case "number":
      return describeNumber(field);
    case "choice":
      return `one of ${Object.keys(field.options).join(", ")}`;
    case "color":
      return `a colour of ${field.default.length} numbers from 0 to 1`;
    case "point":
      return `3 numbers from ${field.min} to ${field.max}`;
    case "mask":
      return 'any subset of "rgba"';
  }
}

const numberSchema = ({ min, max, integer }: Limits): v.GenericSchema<unknown, number> =>
  v.pipe(
    v.number(),
    v.check((value) => value >= min && value <= max && (!integer || Number.isInteger(value))),
    // Adding zero turns −0, which JSON cannot hold, into 0.
    v.transform((value) => value + 0),
  );

const listSchema = (length: number, limits: Limits): v.GenericSchema<unknown, number[]> =>
  v.strictTuple(Array.from({ length }, () => numberSchema(limits)));

const channelsOf = (mask: string): string =>
  ["r", "g", "b", "a"].filter((channel) => mask.includes(channel)).join("");

function schemaOf(field: Field): v.GenericSchema<unknown, Value> {
  switch (field.kind) {
    case "boolean":
      return v.boolean();
    case "number":
      return numberSchema(field);
    case "choice":
      return v.picklist(Object.keys(field.options));
    case "color":
      return listSchema(field.default.length, UNIT);
    case "point":
      return listSchema(3, field);
    case "mask":
      return v.pipe(
        v.string(),
        v.check((mask) => channelsOf(mask).length === mask.length),
        v.transform(channelsOf),
      );
  }
}

const schemas = new WeakMap<Field, v.GenericSchema<unknown, Value>>();

/** Turns outside input into a field's value, or throws an error that names `path`. */
export type ValueReader = (path: string, field: Field, value: unknown) => Value;

export const checkValue: ValueReader = (path, field, value) => {
  if (field.kind === "choice" && typeof value === "string" && Object.hasOwn(field.forbidden ?? {}, value)) {
    throw new InputError(`${path} cannot be ${value}: ${field.forbidden?.[value]}`);
  }
  const schema = schemas.get(field) ?? schemaOf(field);
  schemas.set(field, schema);
  const result = v.safeParse(schema, value);
  return result.success ? result.output : refuse(path, describeField(field), value);
};
