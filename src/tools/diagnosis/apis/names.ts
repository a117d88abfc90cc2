// How an API spells the lab's values. The exports write from these tables, and the reader looks words up in them.
import type { Factor, Operation } from "../../../model/pipeline/blend";
import { keysOf } from "../../../model/objects";

/** Factors that some APIs have beside Direct3D 11's. */
export type AnyFactor = Factor | `${"" | "inv-"}constant-alpha` | `both-${"" | "inv-"}src-alpha`;

/** One of an API's enumerations. */
export interface Enum<Meaning extends string = string> {
  prefix: string;
  words: Partial<Record<Meaning, string>>;
  numbers?: Partial<Record<Meaning, number>>;
  /** The type's name in bindings that write `BlendFactor::SrcAlpha`. */
  scope?: RegExp;
}

export interface BlendNames {
  factor: Enum<AnyFactor>;
  operation: Enum<Operation>;
  /** Write-mask flags, by the channels that they stand for. */
  mask: Enum;
}

/** The members or states that hold a blend equation, in the order in which APIs list them. */
export const EQUATION = ["src", "dst", "op", "srcAlpha", "dstAlpha", "opAlpha"] as const;
export type EquationPart = (typeof EQUATION)[number];

/** What OpenGL and Direct3D start with: the source replaces the destination. */
export const DEFAULT_EQUATION = {
  src: "one",
  dst: "zero",
  op: "add",
  srcAlpha: "one",
  dstAlpha: "zero",
  opAlpha: "add",
};

export const has = <Meaning extends string>({ words }: Enum<Meaning>, meaning: Meaning): boolean =>
  words[meaning] !== undefined;

export function spell<Meaning extends string>({ prefix, words }: Enum<Meaning>, meaning: Meaning): string {
  const word = words[meaning];
  if (word === undefined) throw new Error(`There is no ${prefix} name for ${meaning}.`);
  return prefix + word;
}

export const spellPart = (
  names: Omit<BlendNames, "mask">,
  blend: Record<EquationPart, string>,
  part: EquationPart,
): string => spell<string>(part.startsWith("op") ? names.operation : names.factor, blend[part]);

export function spellMask({ mask }: BlendNames, channels: string): string {
  if (has(mask, channels)) return spell(mask, channels);
  return Array.from(channels, (channel) => spell(mask, channel)).join(" | ") || "0";
}

/** Numbers the meanings, which are parted by spaces, upward from `first`. */
export const counted = (first: number, meanings: string): Record<string, number> =>
  Object.fromEntries(meanings.split(" ").map((meaning, index) => [meaning, first + index]));

/** The words that `respell` gives. It leaves one out by giving null. */
export function respelt<Meaning extends string>(
  words: Partial<Record<Meaning, string>>,
  respell: (word: string) => string | null,
): Partial<Record<Meaning, string>> {
  const entries = keysOf(words).map((meaning) => [meaning, respell(words[meaning] ?? "")]);
  return Object.fromEntries(entries.filter(([, word]) => word !== null)) as Partial<Record<Meaning, string>>;
}

export const pascalCase = (word: string): string =>
  word.toLowerCase().replace(/(?:^|[_-])(.)/g, (_, letter: string) => letter.toUpperCase());

export const MASK_BITS = { "": 0, r: 1, g: 2, b: 4, a: 8, rgb: 7, rgba: 15 };
export const CHANNEL_WORDS = { r: "RED", g: "GREEN", b: "BLUE", a: "ALPHA" };
export const OPERATION_ORDER = "add subtract rev-subtract min max";
