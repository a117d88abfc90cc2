// Numbers and lists of them, as people type them or copy them from source code.
import { InputError, describe } from "../model/errors";
import { significant } from "../model/math";

/** What is no number comes back as it was. A percentage is one only where the value `isShare`. */
export function readNumber(path: string, item: unknown, isShare = false): unknown {
  if (typeof item !== "string") return item;
  const text = item.trim().replace("−", "-");
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text)) {
    throw new InputError(
      `${path}: ${describe(text)} could mean ${text.replace(",", "")} or ${text.replace(",", ".")}. Write one of those.`,
    );
  }
  const [, digits, unit] = /^([+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?)(f|\s*%)?$/i.exec(text) ?? [];
  if (!digits) return item;
  const number = Number(digits.replace(",", "."));
  if (!unit?.endsWith("%")) return number;
  return isShare ? significant(number / 100, 15) : item;
}

/** A 32-bit mask as C writes it, such as 0xfffffffe, ~1u or UINT_MAX, cut down to the bits of `kept`. */
export function readBits(text: string, kept: number): number | undefined {
  if (/^(UINT(32)?_MAX|D3D1[012]_DEFAULT_SAMPLE_MASK)$/i.test(text)) return kept;
  const [, not, digits] = /^(~?)(0x[\da-f]+|0b[01]+|\d+)u?l?$/i.exec(text) ?? [];
  const bits = Number(digits);
  return bits < 2 ** 32 ? (not ? ~bits : bits) & kept : undefined;
}

const isNumberLike = (text: string): boolean => /^[^,].*[^,]$|^[^,]$/.test(text.trim());

/** Commas are decimal only where something else parts the numbers. */
const splitList = (text: string, length: number): string[] | undefined =>
  [/;/, /,\s+/, /\s+/, /,/, /\s*[,/]\s*|\s+/]
    .map((gap) => text.split(gap).map((part) => part.trim()))
    .find((parts) => parts.length === length && parts.every(isNumberLike));

/** `glm::vec3(1, 2, 3)` is "vec3" and "1, 2, 3". Bare brackets have no name. */
export function unwrap(text: string): [name: string, inner: string] {
  const [, name = "", inner] =
    /^(?:(?:[\w\s:.]*[\s:.])?(\w+)\s*(?=[({]))?[[({]*(.*?)[\s,\])}]*$/s.exec(text) ?? [];
  return [name.toLowerCase(), inner.trim()];
}

/** The constructors of HLSL, GLSL, WGSL, Direct3D, Unity and three.js that take plain numbers. */
export const VECTOR = /^((xm)?float|half|fixed|vec|(d3dx|xm)?vector)(\d[af]?|set|f32)$/;

/** One number in a vector's constructor fills it. */
export const splitVector = (name: string, inner: string, length: number): string[] | undefined =>
  VECTOR.test(name) && !inner.includes(",")
    ? Array<string>(name.includes("4") ? 4 : 3).fill(inner)
    : splitList(inner, length);

export function readPoint(path: string, text: string, length = 3): unknown {
  const [name, inner] = unwrap(text);
  const items = !name || VECTOR.test(name) ? splitVector(name, inner, length) : undefined;
  return items?.map((item) => readNumber(path, item)) ?? text;
}
