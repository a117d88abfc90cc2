// Small helpers for writing source code. Only checked settings reach them, never free text.
import { isOrderIndependent } from "../../model/settings/availability";
import type { Settings } from "../../model/settings/settings";

export interface Listing {
  title: string;
  code: string;
}

export type CodeWriter = (settings: Settings) => Listing[];

/** Joins lines, leaving out those that are `false`. */
export const lines = (...parts: (string | false | (string | false)[])[]): string =>
  parts
    .flat()
    .filter((part) => part !== false)
    .join("\n");

export const indent = (code: string, by = "  "): string => code.replace(/^(?=.)/gm, by);

/** A float literal for C++, GLSL and HLSL. */
export function float(value: number): string {
  const text = String(Number(value.toPrecision(9)));
  return /[.e]/.test(text) ? text : `${text}.0`;
}

export const vec3 = (values: readonly number[]): string => `vec3(${values.map(float).join(", ")})`;

export const cannot = (reason: string): string => `// NOT EXPRESSED: ${reason}`;

/** What no render state can say, in any target. */
export function orderNotes(settings: Settings): string[] {
  const { order } = settings;
  if (isOrderIndependent(settings)) return [cannot(`the "${order}" order needs passes of its own.`)];
  return [`// Draw order is yours to keep. The lab's is "${order}".`];
}
