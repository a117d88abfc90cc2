// Values as people type them in links, files and the panel.
import { InputError, describe } from "../../model/errors";
import { type ChoiceField, type Field, type ValueReader, checkValue } from "../../model/settings/field";
import type { Dialect } from "../../model/settings/settings";

const FLAGS = new Map([
  ...["true", "1", "on", "yes"].map((word) => [word, true] as const),
  ...["false", "0", "off", "no"].map((word) => [word, false] as const),
]);

/** Rewrites that bring Direct3D, OpenGL, WebGPU and three.js spellings, and ours, to one form. */
const SPELLINGS: [RegExp, string][] = [
  [/[\s_.-]/g, ""],
  [/colour/, "color"],
  [/^(d3d\d*(blendop|blend|fog)|gl(func)?|func|three)/, ""],
  [/oneminus/, "inv"],
  [/dst/, "dest"],
  [/reverse/, "rev"],
  [/saturated?/, "sat"],
  [/srccolor2/, "src1color"],
  [/(factor|equation)$/, ""],
  [/constant(color)?$/, "blend"],
  [/^w$/, "eye"],
  [/^z$/, "device"],
];

const spelling = (name: string): string =>
  SPELLINGS.reduce((text, [pattern, replacement]) => text.replace(pattern, replacement), name.toLowerCase());

function readChoice({ options, forbidden }: ChoiceField, text: string): string {
  // CONSTANT_ALPHA is blend-factor in the alpha equation, the one place with forbidden factors, and nowhere else.
  const typed = spelling(forbidden ? text.replace(/(constant[\s_-]?)alpha/i, "$1color") : text);
  const byName = Object.keys({ ...options, ...forbidden }).find((name) => spelling(name) === typed);
  return byName ?? Object.keys(options).find((name) => spelling(options[name]) === typed) ?? text;
}

function readNumber(path: string, item: unknown): unknown {
  if (typeof item !== "string") return item;
  const text = item.trim().replace("−", "-");
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text)) {
    throw new InputError(
      `${path}: ${describe(text)} could mean ${text.replace(",", "")} or ${text.replace(",", ".")}. Write one of those.`,
    );
  }
  return /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text.replace(",", ".")) : item;
}

function readList(path: string, text: string, length: number): unknown {
  const inner = text.replace(/^[[(]|[\])]$/g, "").trim();
  // Commas are decimal only where something else parts the numbers.
  const items = [/;/, /,\s+/, /\s+/, /,/]
    .map((gap) => inner.split(gap))
    .find((parts) => parts.length === length && parts.every(isNumberLike));
  return items ? items.map((item) => readNumber(path, item)) : text;
}

const isNumberLike = (text: string): boolean => /^[^,].*[^,]$|^[^,]$/.test(text.trim());

function readHex(text: string, channels: number): number[] | undefined {
  const digits = /^(?:#|0x)?([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.exec(text)?.[1];
  if (!digits) return undefined;
  const pairs =
    digits.length <= 4 ? digits.split("").map((digit) => digit + digit) : (digits.match(/../g) ?? []);
  const color = pairs.map((pair) => parseInt(pair, 16) / 255);
  return color.length < channels ? [...color, 1] : color;
}

/** Nothing typed by hand is longer, and it keeps the patterns above quick. */
const LONGEST_TEXT = 200;

/** The value that typed input stands for. What it cannot make sense of comes back as it was, to be refused. */
function interpret(path: string, field: Field, value: unknown): unknown {
  if (Array.isArray(value)) return value.length <= 4 ? value.map((item) => readNumber(path, item)) : value;
  if (field.kind === "boolean" && (value === 0 || value === 1)) return value === 1;
  if (typeof value !== "string" || value.length > LONGEST_TEXT) return value;
  // Full-width letters and digits, as East Asian keyboards type them, become plain ones.
  const text = value.normalize("NFKC").trim();
  switch (field.kind) {
    case "boolean":
      return FLAGS.get(text.toLowerCase()) ?? text;
    case "number":
      return readNumber(path, text);
    case "choice":
      return readChoice(field, text);
    case "color":
      return readHex(text, field.default.length) ?? readList(path, text, field.default.length);
    case "point":
      return readList(path, text, 3);
    case "mask":
      return text.toLowerCase().replace(/^none$|[\s,]/g, "");
  }
}

export const readTyped: ValueReader = (path, field, value) =>
  checkValue(path, field, interpret(path, field, value));

export const TYPED: Dialect = {
  value: readTyped,
  fold: (name) => name.toLowerCase().replace(/\s/g, "").replace("colour", "color"),
};
