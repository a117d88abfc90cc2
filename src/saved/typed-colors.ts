// Colours as people copy them from CSS, C++, shaders and Direct3D 9.
import NAMED from "color-name";
import { VECTOR, readNumber, splitVector, unwrap } from "./typed-numbers";

/** Constructors whose channels run to 255, alpha too. */
const BYTES = /^(d3dcolor_(argb|rgba|xrgb)|color32)$/;
/** Constructors whose channels run to 1. Direct3D's also take one packed number. */
const FLOATS = /^((d3dx?|xm)?color|d3dcolor_?(color)?value)$/;
const CSS = /^rgba?$/;

const alphaLast = <Item>([alpha, ...rgb]: Item[]): Item[] => [...rgb, alpha];

export function readHex(text: string): number[] | undefined {
  const digits = /^(?:#|0x)?([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.exec(text)?.[1];
  const pairs = digits?.match(digits.length <= 4 ? /./g : /../g);
  return pairs?.map((pair) => parseInt(pair.padEnd(2, pair), 16) / 255);
}

function readName(text: string): number[] | undefined {
  const name = text.toLowerCase().replace(/^(directx::)?colors::|[\s_-]/g, "");
  return Object.hasOwn(NAMED, name) ? NAMED[name as keyof typeof NAMED].map((byte) => byte / 255) : undefined;
}

const isByte = (item: unknown): boolean => /^(\d+|0x[\da-f]{1,2})$/i.test(String(item));

function readChannels(path: string, items: unknown[], name = ""): unknown[] {
  // With nothing to say which, whole numbers are bytes if one of them is above 1.
  const looksLikeBytes = items.slice(0, 3).every(isByte) && items.some((item) => Number(item) > 1);
  const inBytes = name ? BYTES.test(name) || CSS.test(name) : looksLikeBytes;
  return items.map((item, index) => {
    const value = isByte(item) ? Number(item) : readNumber(path, item, true);
    // CSS gives alpha as a share beside its bytes, and so do lists copied from it.
    const isShare = String(item).endsWith("%") || (index === 3 && !BYTES.test(name) && Number(value) <= 1);
    return inBytes && !isShare && typeof value === "number" ? value / 255 : value;
  });
}

function readText(path: string, text: string, channels: number): unknown[] | undefined {
  const [name, inner] = unwrap(text);
  if (name && ![BYTES, FLOATS, CSS, VECTOR].some((pattern) => pattern.test(name))) return undefined;
  const word = inner.replace(/^["']|["']$/g, "");
  const whole = !name || FLOATS.test(name) ? (readHex(word) ?? readName(word)) : undefined;
  if (whole) {
    if (!/^0x.{8}$/i.test(word) || (!name && channels === 4)) return whole;
    // A D3DCOLOR is aarrggbb. Without its name, it shows by an alpha of 00 or ff.
    return name || whole[0] % 1 === 0 ? alphaLast(whole) : undefined;
  }
  const items = splitVector(name, inner, channels) ?? splitVector(name, inner, 7 - channels);
  if (!items || !name.endsWith("_argb")) return items && readChannels(path, items, name);
  return items.length === 4 ? readChannels(path, alphaLast(items), name) : undefined;
}

/** A spare alpha is dropped, and a missing one is that of `like`. What is no colour comes back as it was. */
export function readColor(path: string, value: string | unknown[], like: number[]): unknown {
  const color = typeof value === "string" ? readText(path, value, like.length) : readChannels(path, value);
  const fits = color?.every((channel) => typeof channel === "number" && channel >= 0 && channel <= 1);
  return color && fits && color.length >= 3 ? like.map((channel, index) => color[index] ?? channel) : value;
}
