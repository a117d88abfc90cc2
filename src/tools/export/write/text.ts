// Small helpers for writing source code. Only checked settings reach them, never free text.
import type { Syntax } from "../../../model/code-reading";
import type { Settings } from "../../../model/settings/settings";

export type { Syntax };

export interface Listing {
  title: string;
  syntax: Syntax;
  code: string;
}

export type CodeWriter = (settings: Settings) => Listing[];

type Part = string | false | Part[];

const flatten = (part: Part): string[] =>
  Array.isArray(part) ? part.flatMap(flatten) : part === false ? [] : [part];

/** Joins lines, leaving out those that are `false`. */
export const lines = (...parts: Part[]): string => flatten(parts).join("\n");

export const indent = (code: string): string => code.replace(/^(?=.)/gm, "  ");

/** `head {`, the lines indented, and `}`. */
export const block = (head: string, body: Part[], end = "}"): string =>
  lines(head.endsWith("(") ? `${head}{` : `${head} {`, indent(lines(body)), end);

/** A float literal for C++ and every shading language. */
export function float(value: number): string {
  const text = String(Math.abs(value) < 1e-37 ? 0 : Number(value.toPrecision(9)));
  return /[.e]/.test(text) ? text : `${text}.0`;
}

export const cFloats = (values: readonly number[]): string =>
  values.map((value) => `${float(value)}f`).join(", ");

export const NOT_EXPRESSED = "// NOT EXPRESSED: ";
export const cannot = (reason: string): string => NOT_EXPRESSED + reason;

/** A comment for each of the reasons that is not `false`. */
export const gaps = (...reasons: (string | false)[]): string[] =>
  reasons.flatMap((reason) => (reason ? cannot(reason) : []));
