import { expect, test } from "vitest";
import { grassTexture } from "./grass";
import { coverageMipmaps, plainMipmaps, sharesAtLeast } from "./mipmaps";
import { waterTexture } from "./water";
import { wireBitmap } from "./wire";
import { woodTexture } from "./wood";

const meanOf = ({ pixels }, channel) =>
  pixels.reduce((sum, value, at) => sum + (at % 4 === channel ? value : 0), 0) / (pixels.length / 4);

test("grass and water have the book's mean colours, and the wire its share of holes", () => {
  for (const [texture, color] of [
    [grassTexture(), [89.5, 99.8, 63.6]],
    [waterTexture(), [66.5, 104.6, 132.5]],
  ]) {
    for (const [channel, level] of color.entries())
      expect(Math.abs(meanOf(texture, channel) - level)).toBeLessThan(5);
  }
  expect(Math.abs(meanOf(wireBitmap(), 3) - 80.8)).toBeLessThan(3);
});

test.each([
  ["grass", grassTexture],
  ["water", waterTexture],
  ["wire", wireBitmap],
  ["wood", woodTexture],
])("%s tiles: its seam is like any other line", (_, make) => {
  const { width: size, pixels } = make();
  for (const [along, across] of [
    [size, 1],
    [1, size],
  ]) {
    const jump = (line) => {
      let sum = 0;
      for (let at = 0; at < size; at++)
        sum += Math.abs(
          pixels[4 * (at * along + line * across) + 1] -
            pixels[4 * (at * along + ((line + 1) % size) * across) + 1],
        );
      return sum;
    };
    expect(jump(size - 1)).toBeLessThanOrEqual(
      Math.max(...Array.from({ length: size - 1 }, (__, line) => jump(line))),
    );
  }
});

test.each([0.1, 0.5, 0.8])(
  "at a cutoff of %d, mipmaps can keep the coverage that plain ones lose",
  (cutoff) => {
    const coverage = (bitmap) => sharesAtLeast(bitmap)[Math.ceil(255 * cutoff)];
    const drift = (levels) =>
      Math.max(
        ...levels
          .filter(({ width }) => width >= 8)
          .map((level) => Math.abs(coverage(level) - coverage(wireBitmap()))),
      );
    expect(drift(coverageMipmaps(wireBitmap(), cutoff, false))).toBeLessThan(0.04);
    expect(drift(plainMipmaps(wireBitmap(), false))).toBeGreaterThan(0.1);
  },
);

test("mipmaps halve any shape down to one texel, and can average in linear light", () => {
  const stripes = {
    width: 5,
    height: 2,
    pixels: Uint8ClampedArray.from({ length: 40 }, (_, at) => (at & 4 ? 255 : 0)),
  };
  const levels = (linearLight) =>
    plainMipmaps(stripes, linearLight).map(({ width, height, pixels }) =>
      [width, height, ...pixels.subarray(-4)].join(),
    );
  expect(levels(false)).toEqual(["2,1,128,128,128,128", "1,1,128,128,128,128"]);
  expect(levels(true)).toEqual(["2,1,188,188,188,128", "1,1,188,188,188,128"]);
});
