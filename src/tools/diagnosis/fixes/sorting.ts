// The lines that put a program's own draws in order.
import type { Api } from "../../../model/code-reading";
import { lines } from "../../export/write/text";
import { printState } from "../changes/print-state";
import { byLanguage } from "./fix";

export const farToNear = byLanguage({
  javascript: lines(
    "const distance = ({ center }) => Math.hypot(...center.map((value, axis) => value - eye[axis]));",
    "blended.sort((a, b) => distance(b) - distance(a)).forEach(draw);",
  ),
  cpp: lines(
    "std::ranges::sort(blended, std::greater{}, [&](auto& thing) { return distance(thing.center, eye); });",
    "for (auto& thing : blended) draw(thing);",
  ),
  unity: "camera.transparencySortMode = TransparencySortMode.Perspective;",
});

const opaqueFirst = byLanguage({
  javascript: "opaque.forEach(draw);",
  cpp: "for (auto& thing : opaque) draw(thing);",
});

/** Opaque draws, and then blended ones from far to near, with no depth write. */
export function sortedDraws(api: Api): string | false {
  if (api === "unity") return lines('Tags { "Queue" = "Transparent" }', "ZWrite Off");
  const [first, then, noWrite] = [opaqueFirst(api), farToNear(api), printState({ depthWrite: false }, api)];
  if (!first || !then) return false;
  // These APIs set depth write between draws. The others build it into a state object.
  return ["webgl", "opengl", "d3d9"].includes(api)
    ? lines(first, noWrite, then)
    : lines("// In the blended draws' state:", noWrite, "// In each frame:", first, then);
}
