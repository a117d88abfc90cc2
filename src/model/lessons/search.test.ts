import { expect, test } from "vitest";
import { searchExperiments } from "./search";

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
])("%s finds %s first", (words, id) => expect(searchExperiments(words)[0].id).toBe(id));

test("nonsense and filler find nothing", () => {
  for (const words of ["zzzz", "the", "", "(*[", "fighting"]) expect(searchExperiments(words)).toEqual([]);
});
