import { expect, test } from "vitest";
import { searchExperiments } from ".";
import { EXPERIMENTS } from "../experiments";

const idsFor = (words: string): string[] => searchExperiments(words).map(({ id }) => id);

test.each([
  ["my sprites have black edges", "dark-fringes"],
  ["particles are glowing squares", "glowing-rectangles"],
  ["Banding", "bands"],
  ["washed out", "washed-out"],
  ["trails never fade", "slow-fade"],
  ["html background shows through canvas", "page-shows-through"],
  ["water disapears behind a window", "water-behind-glass"],
  ["fog not working", "w-z"],
  ["three.js linear", "smoothstep"],
  ["transparency not working", "alpha-ignored"],
  ["my custom shader ignores the fog", "unfogged"],
  ["I can see the teeth inside a fading character", "depth-prepass"],
  ["sharp line where dust touches the floor", "soft-particles"],
  ["postprocess fog covers the windows", "post-fog"],
  ["mountains are grey against a blue sky", "sky-mismatch"],
  ["fog hides my skybox", "fogged-sky"],
  ["glass disappears with alphaTest", "alpha-tested"],
  ["multiply goes black inside a filter", "empty-target"],
  ["premultipl", "dark-fringes"],
  ["透明贴图有黑边", "dark-fringes"],
  ["透明度不生效", "alpha-ignored"],
  ["旋转相机时雾会变", "range-eye"],
  ["软粒子", "soft-particles"],
])("%s finds %s first", (words, id) => expect(idsFor(words)[0]).toBe(id));

test.each(EXPERIMENTS)("$id is found by its title and by its subtitle", ({ id, title, subtitle }) => {
  expect(idsFor(title).slice(0, 3)).toContain(id);
  expect(idsFor(subtitle).slice(0, 3)).toContain(id);
});

test.each([
  "zzzz",
  "the",
  "",
  "(*[",
  "fighting",
  "z-fighting on the floor",
  "shadow acne",
  "fog of war reveals the whole map",
  "the game crashes on start",
  "my texture is upside down",
  "声音没有了",
])("nothing fits %s", (words) => expect(idsFor(words)).toEqual([]));
