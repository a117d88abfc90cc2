// Short ways to declare a setting.
import type { Rgb, Rgba } from "../math";
import type { BooleanField, ChoiceField, ColorField, Limits, NumberField, Slider } from "./field";

export const flag = (label: string, value: boolean, help: string): BooleanField => ({
  kind: "boolean",
  label,
  default: value,
  help,
});

export const number = (
  label: string,
  value: number,
  limits: Limits,
  slider: Slider,
  help: string,
): NumberField => ({
  kind: "number",
  label,
  default: value,
  ...limits,
  slider,
  help,
});

export const choice = <Value extends string>(
  label: string,
  value: NoInfer<Value>,
  options: Record<Value, string>,
  help: string,
): ChoiceField<Value> => ({ kind: "choice", label, default: value, options, help });

export const color = <Value extends Rgb | Rgba>(
  label: string,
  value: Value,
  help: string,
): ColorField<Value> => ({
  kind: "color",
  label,
  default: value,
  help,
});

export const span = (min: number, max: number): Limits & Slider => ({ min, max });
export const whole = (min: number, max: number): Limits & Slider => ({ min, max, integer: true });
export const logSpan = (min: number, max: number): Slider => ({ min, max, log: true });

export const ANY = span(-1e6, 1e6);
export const POSITIVE = span(0, 1e6);
export const SHARE = span(0, 1);
