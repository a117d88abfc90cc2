import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { bitmap } from "../../../../e2e/support/made-files";
import { premultiply } from "../../../model/pipeline/premultiply";
import { alphaFacts } from "./alpha";
import { bleed, fixAlpha } from "./alpha-fixes";
import { writePng } from "./png";

/** A disc whose edge is `softness` texels wide, with `under` where it is clear. */
const disc = (color, softness, under = color) =>
  bitmap(64, 48, (x, y) => {
    const alpha = Math.round(255 * Math.min(Math.max((20 - Math.hypot(x - 32, y - 24)) / softness, 0), 1));
    return [...(alpha > 0 ? color : under), alpha];
  });
const [ORANGE, BLACK] = [
  [250, 160, 20],
  [0, 0, 0],
];

test.each([
  ["opaque", bitmap(4, 4, (x) => [x, 0, 0, 254]), "none", "either", false],
  ["a clean cut-out", disc(ORANGE, 1), "cutout", "straight", false],
  ["a cut-out on black", disc(ORANGE, 1, BLACK), "cutout", "straight", true],
  ["a hard cut-out on black, which reads both ways", disc(ORANGE, 1e-9, BLACK), "cutout", "either", true],
  ["a glow", disc(ORANGE, 20), "smooth", "straight", false],
  ["a premultiplied glow", premultiply(disc(ORANGE, 20)), "smooth", "premultiplied", false],
  ["premultiplied even glass", bitmap(4, 4, () => [128, 0, 0, 128]), "smooth", "premultiplied", false],
  ["dark straight smoke", disc([60, 60, 60], 20), "smooth", "straight", false],
  ["a black shadow", disc(BLACK, 20), "smooth", "either", false],
  [
    "a small window in a wall",
    bitmap(64, 64, (x, y) => [200, 200, 200, x < 16 && y < 16 ? 90 : 255]),
    "smooth",
    "straight",
    false,
  ],
])("%s", (_, image, kind, storage, darkUnderClear) => {
  expect(alphaFacts(image)).toEqual({ kind, storage, darkUnderClear });
});

test("bleeding gives each clear texel the nearest colour, and changes nothing that shows", () => {
  expect(bleed(disc(ORANGE, 3, BLACK))).toEqual(disc(ORANGE, 3));
  const ends = bitmap(5, 1, (x) => (x === 0 ? [200, 0, 0, 9] : x === 4 ? [0, 0, 100, 255] : [1, 1, 1, 0]));
  expect([...bleed(ends).pixels].join()).toBe("200,0,0,9,200,0,0,0,100,0,50,0,0,0,100,0,0,0,100,255");
  const clear = bitmap(2, 2, () => [5, 6, 7, 0]);
  expect(bleed(clear)).toEqual(clear);
});

test("a fix reaches a file's own mipmaps, and the facts follow", () => {
  const texture = { ...disc(ORANGE, 1, BLACK), mipmaps: [bitmap(2, 1, (x) => [200 * x, 0, 0, 51 * x])] };
  const [bled, multiplied] = [fixAlpha(texture, "bleed"), fixAlpha(texture, "premultiply")];
  expect([bled.alpha.darkUnderClear, multiplied.alpha.storage]).toEqual([false, "premultiplied"]);
  expect([...bled.mipmaps[0].pixels]).toEqual([200, 0, 0, 0, 200, 0, 0, 51]);
  expect([...multiplied.mipmaps[0].pixels]).toEqual([0, 0, 0, 0, 40, 0, 0, 51]);
});

test("a saved PNG keeps the colour under clear texels", async () => {
  const image = disc(ORANGE, 5, [1, 2, 3]);
  const { width, height, data } = PNG.sync.read(Buffer.from(await writePng(image).arrayBuffer()));
  expect({ width, height, pixels: new Uint8ClampedArray(data) }).toEqual(image);
});
