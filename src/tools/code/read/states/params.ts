// The parameters of state that APIs set, and how a value is read into each.
import type { Key } from "../../../../model/settings/settings";
import { MASK_BITS } from "../../../diagnosis/apis/names";
import { type Value, pointee, structOf } from "../evaluate/values";
import {
  type Family,
  type Rejection,
  type Vocabulary,
  rejectionOf,
  lookUp,
  meaningOf,
  notConstant,
  notOneOf,
  wordsOf,
  wrongArgument,
} from "../vocabulary";

export type Datum = boolean | number | string | number[];
export type Decoder = (value: Value, vocabulary: Vocabulary) => Datum | Rejection;

export const isRejection = (result: Datum | Rejection): result is Rejection =>
  typeof result === "object" && !Array.isArray(result);

const oneOf =
  (family: Family): Decoder =>
  (value, vocabulary) =>
    meaningOf(vocabulary, family, value) ?? notOneOf(vocabulary, family, value);

/** The number behind one of the API's names. */
export function numberOf(vocabulary: Vocabulary, value: Value): number | undefined {
  const [family, meaning] = (value.kind === "name" && lookUp(vocabulary, value)) || [];
  return family && meaning !== undefined ? vocabulary.families[family]?.numbers?.[meaning] : undefined;
}

export const flag: Decoder = (value, vocabulary) => {
  if (value.kind === "number") return value.number !== 0;
  // GL_ZERO and GL_ONE are as good as false and true.
  const number = numberOf(vocabulary, value);
  return number === 0 || number === 1 ? number === 1 : rejectionOf(vocabulary, value, "true or false");
};

const depthMask: Decoder = (value, vocabulary) => {
  if (value.kind === "number" || !vocabulary.families.depthMask) return flag(value, vocabulary);
  const meaning = oneOf("depthMask")(value, vocabulary);
  return isRejection(meaning) ? meaning : meaning === "on";
};

export const number: Decoder = (given, vocabulary) => {
  const value = structOf(given)?.members.get("0") ?? pointee(given);
  return value.kind === "number" ? value.number : rejectionOf(vocabulary, value, "a number");
};

const word: Decoder = (value) => (value.kind === "text" ? value.text : notConstant(value));

const sampleMask: Decoder = (value, vocabulary) =>
  value.kind === "null" || /^(?:UINT(?:32)?_MAX|\w+DEFAULT_SAMPLE_MASK)$/.test(wordsOf(value).join())
    ? -1
    : number(value, vocabulary);

const mask: Decoder = (value, vocabulary) => {
  if (value.kind !== "number") return oneOf("mask")(value, vocabulary);
  return (["r", "g", "b", "a"] as const).filter((channel) => value.number & MASK_BITS[channel]).join("");
};

/** A list, members r, g, b and a, or 0xAARRGGBB. */
export const color: Decoder = (value, vocabulary) => {
  if (value.kind === "number") return [16, 8, 0, 24].map((shift) => ((value.number >>> shift) & 0xff) / 255);
  const outer = structOf((value.kind === "pointer" && value.array) || value);
  // A std::array takes two pairs of braces.
  const struct = (outer?.members.size === 1 && structOf(outer.members.get("0"))) || outer;
  if (!struct) return rejectionOf(vocabulary, pointee(value), "a colour");
  const channels = Array.from(
    "rgba",
    (name, index) => struct.members.get(String(index)) ?? struct.members.get(name),
  );
  const unknown = channels.find((channel) => channel && channel.kind !== "number");
  if (unknown) return notConstant(unknown);
  if (!struct.start && channels.slice(0, 3).includes(undefined))
    return channels.some(Boolean) ? wrongArgument("A colour needs red, green and blue.") : notConstant(value);
  // C fills a short initialiser with zeros.
  return channels.map((channel) => (channel?.kind === "number" ? channel.number : 0));
};

/** Each param's decoder, and the setting that it bears on. */
export const PARAMS = {
  enabled: [flag, "blend.enabled"],
  src: [oneOf("factor"), "blend.src"],
  dst: [oneOf("factor"), "blend.dst"],
  op: [oneOf("operation"), "blend.op"],
  srcAlpha: [oneOf("factor"), "blend.srcAlpha"],
  dstAlpha: [oneOf("factor"), "blend.dstAlpha"],
  opAlpha: [oneOf("operation"), "blend.opAlpha"],
  constant: [color, "blend.constant"],
  writeMask: [mask, "blend.writeMask"],
  sampleMask: [sampleMask, "blend.sampleMask"],
  depthWrite: [depthMask, "depthWrite"],
  opacity: [number, "opacity"],
  premultiplied: [flag, "premultiplied"],
  fog: [flag, "fog.enabled"],
  formula: [oneOf("fogMode"), "fog.formula"],
  start: [number, "fog.start"],
  end: [number, "fog.range"],
  density: [number, "fog.density"],
  fogColor: [color, "fog.color"],
  stage: [oneOf("hint"), "fog.stage"],
  distance: [oneOf("fogDistance"), "fog.distance"],
  // What follows from the API, or from what surrounds the state.
  apply: [word, "fog.apply"],
  skips: [word, "fog.skips"],
  expression: [word, "fog.expression"],
  near: [number, "camera.near"],
  far: [number, "camera.far"],
  clearColor: [color, "background.color"],
  clearAlpha: [number, "background.alpha"],
  canvas: [word, "display.alpha"],
  // Direct3D 9's and three.js's own, which their readers turn into those above.
  separateAlpha: [flag, null],
  tableMode: [oneOf("fogMode"), "fog.formula"],
  vertexMode: [oneOf("fogMode"), "fog.formula"],
  rangeFog: [flag, "fog.distance"],
  blending: [oneOf("blending"), "blend.enabled"],
} satisfies Record<string, [Decoder, Key | null]>;
export type Param = keyof typeof PARAMS;
