export type Vec3 = [number, number, number];
export type Rgb = [number, number, number];
export type Rgba = [number, number, number, number];
/** Sixteen numbers, column by column. */
export type Matrix = Iterable<number> & { [index: number]: number; readonly length: number };

export const clamp = (value: number, low: number, high: number): number =>
  Math.min(Math.max(value, low), high);
export const saturate = (value: number): number => clamp(value, 0, 1);
export const mix = (from: number, to: number, share: number): number => from + (to - from) * share;
export const radians = (degrees: number): number => (degrees * Math.PI) / 180;
export const fract = (value: number): number => value - Math.floor(value);

export function smoothstep(from: number, to: number, value: number): number {
  const t = saturate((value - from) / (to - from));
  return t * t * (3 - 2 * t);
}

export const rgbOf = (channel: (index: number) => number): Rgb => [channel(0), channel(1), channel(2)];
export const rgbaOf = (channel: (index: number) => number): Rgba => [...rgbOf(channel), channel(3)];

/** Rounds to a number of significant digits, so that values read well in the panel and in links. */
export const significant = (value: number, digits: number): number => Number(value.toPrecision(digits));

export const toByte = (channel: number): number => Math.round(saturate(channel) * 255);
export const toHex = (color: readonly number[]): string =>
  color.map((channel) => toByte(channel).toString(16).padStart(2, "0")).join("");
