// Values as people type them in links, files and the panel.
import { type ChoiceField, type Field, type ValueReader, checkValue } from "../model/settings/field";
import type { Dialect } from "../model/settings/settings";
import { readColor, readHex } from "./typed-colors";
import { readBits, readNumber, readPoint } from "./typed-numbers";

const FLAGS = new Map([
  ...["true", "1", "on", "yes"].map((word) => [word, true] as const),
  ...["false", "0", "off", "no"].map((word) => [word, false] as const),
]);

/** Rewrites that bring Direct3D, OpenGL, Vulkan, WebGPU, Unity and three.js spellings, and ours, to one form. */
const SPELLINGS: [RegExp, string][] = [
  [/[\s_.:-]/g, ""],
  [/colour/, "color"],
  [/^(d3d\d*(blendop|blend|fog)|gl(func)?|func|three)/, ""],
  [/^(vkblend(factor|op)e?|(unityengine)?(rendering)?(blendmode|blendop|fogmode))/, ""],
  [/oneminus/, "inv"],
  [/dst/, "dest"],
  [/reverse/, "rev"],
  [/saturated?/, "sat"],
  [/srccolor2/, "src1color"],
  [/(factor|equation)$/, ""],
  [/constant(color)?$/, "blend"],
  [/^((inv)?(src1?|dest))$/, "$1color"],
  [/sub$/, "subtract"],
  [/^exponential/, "exp"],
  [/^expsquared$/, "exp2"],
  [/^w$/, "eye"],
  [/^z$/, "device"],
];

const spelling = (name: string): string =>
  SPELLINGS.reduce((text, [pattern, replacement]) => text.replace(pattern, replacement), name.toLowerCase());

/** A choice may be typed as its label, and links must outlast a change of label. */
const FORMER_LABELS: Partial<Record<string, string>> = {
  custom: "Your own",
  range: "Range to the eye",
  eye: "Eye-relative (w)",
  mix: "Mix (Direct3D)",
  ramp: "Ramp (legacy)",
  "tone-map": "The tone map",
};

function readChoice({ options, forbidden }: ChoiceField, text: string): string {
  // CONSTANT_ALPHA is blend-factor in the alpha equation, the one place with forbidden factors, and nowhere else.
  const typed = spelling(forbidden ? text.replace(/(constant[\s_-]?)alpha/i, "$1color") : text);
  const byName = Object.keys({ ...options, ...forbidden }).find((name) => spelling(name) === typed);
  const isLabelled = (name: string): boolean =>
    [options[name], FORMER_LABELS[name]].some((label) => label && spelling(label) === typed);
  return byName ?? Object.keys(options).find(isLabelled) ?? text;
}

/** The bits of a write mask in Direct3D and Vulkan, from the lowest. */
const CHANNELS = ["r", "g", "b", "a"];

/** One of a write mask's parts: letters, a number, or a flag such as D3D11_COLOR_WRITE_ENABLE_RED. */
function readMaskPart(text: string): string {
  const part = text.replace(/^.*color_?(write_?(enable|mask)?|component|mask)[_.]?|_bit$/g, "");
  const bits = part === "all" ? 15 : /^(\d+|0x[\da-f]+)$/.test(part) ? Number(part) : NaN;
  if (bits <= 15) return CHANNELS.filter((_, bit) => bits & (1 << bit)).join("");
  return /^(red|green|blue|alpha)$/.test(part) ? part[0] : part.replace(/^none$/, "");
}

function readMask(text: string): string {
  const mask = text
    .toLowerCase()
    .replace(/[\s,()]/g, "")
    .split("|")
    .map(readMaskPart)
    .join("");
  return /^[rgba]*$/.test(mask) ? mask : text;
}

/** Nothing typed by hand is longer, and it keeps the patterns above quick. */
const LONGEST_TEXT = 200;

/** Full-width letters and digits, as East Asian keyboards type them, become plain, and a statement loses its end. */
const tidy = (text: string): string => text.normalize("NFKC").replace(/;\s*$/, "").trim();

const isShort = (value: unknown): value is string =>
  typeof value === "string" && value.length <= LONGEST_TEXT;

/** The value that typed input stands for. What it cannot make sense of comes back as it was, to be refused. */
function interpret(path: string, field: Field, value: unknown): unknown {
  if (Array.isArray(value) && value.length <= 4) {
    return field.kind === "color"
      ? readColor(path, value, field.default)
      : value.map((item) => readNumber(path, item));
  }
  if (field.kind === "boolean" && (value === 0 || value === 1)) return value === 1;
  if (field.kind === "mask" && typeof value === "number") return readMask(String(value));
  if (field.kind === "number" && field.bits && typeof value === "number")
    return readBits(String(value), field.max) ?? value;
  if (!isShort(value)) return value;
  const text = tidy(value);
  if (field.kind === "boolean") return FLAGS.get(text.toLowerCase()) ?? text;
  if (field.kind === "number" && field.bits) return readBits(text, field.max) ?? readNumber(path, text);
  if (field.kind === "number") return readNumber(path, text, field.min === 0 && field.max === 1);
  if (field.kind === "choice") return readChoice(field, text);
  if (field.kind === "color") return readColor(path, text, field.default);
  if (field.kind === "point") return readPoint(path, text);
  return field.kind === "mask" ? readMask(text) : value;
}

export const readTyped: ValueReader = (path, field, value) =>
  checkValue(path, field, interpret(path, field, value));

export const TYPED: Dialect = {
  value: readTyped,
  fold: (name) => name.toLowerCase().replace(/\s/g, "").replace("colour", "color"),
};

/** A card's colours are the very numbers that the API is given, so none is scaled and none is dropped. */
function interpretExactColor(path: string, length: number, value: unknown): unknown {
  if (Array.isArray(value) && value.length <= 4) return value.map((item) => readNumber(path, item));
  if (!isShort(value)) return value;
  const hex = readHex(tidy(value));
  return hex && hex.length < length ? [...hex, 1] : (hex ?? readPoint(path, tidy(value), length));
}

export const TYPED_CARD: Dialect = {
  ...TYPED,
  value: (path, field, value) =>
    field.kind === "color"
      ? checkValue(path, field, interpretExactColor(path, field.default.length, value))
      : readTyped(path, field, value),
};
