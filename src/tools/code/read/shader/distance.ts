// Recognises the distance that a shader's fog depends on.
import { NAMED } from "../guesses";
import { type Term, bare, namesIn, swizzleOf, within } from "./terms";

export interface Distance {
  /** None where the text only names it as a distance. */
  measure?: "range" | "eye" | "device";
  /** Camera z is negative in a right-handed view. */
  isSigned?: boolean;
  isFromDepthBuffer?: boolean;
}

/** `positions` are the inputs that hold the pixel's own position. */
export function distanceOf(of: Term, positions: Set<string>): Distance | undefined {
  const { kind, name, parts } = of;
  const isOfPixel = (position: Term): boolean =>
    bare(position).kind === "input" && positions.has(bare(position).name.split(".").at(-1) ?? "");
  const selects = (part: Term, component: string): Term | undefined => {
    const [selected, whole] = swizzleOf(part) ?? [];
    return selected === component ? whole : undefined;
  };

  if ((kind === "result" || kind === "apply") && NAMED.linearisesDepth.test(name))
    return { measure: "eye", isSigned: true, isFromDepthBuffer: parts.some(samplesDepth) };
  if (kind !== "apply") return undefined;
  if (name === "length" || name === "distance")
    return parts.some((part) => swizzleOf(part)?.[0].length === 2) || isFromOrigin(of)
      ? undefined
      : { measure: "range" };
  if (name === "sqrt" && bare(parts[0] ?? of).name === "dot") return { measure: "range" };
  if (name === "dot" && parts.some((part) => NAMED.viewDirection.test(part.name))) return { measure: "eye" };
  if (name === "/") {
    const [z, w] = [selects(parts[0], "z"), selects(parts[1], "w")];
    const top = bare(parts[0]);
    if (w && isOfPixel(w) && (z || (top.kind === "number" && top.value === 1))) return { measure: "eye" };
    // `clip.z / clip.w` is device z. In `view.z / view.w`, w is 1.
    if (z && w)
      return NAMED.clipSpace.test(namesIn(z)) ? { measure: "device" } : distanceOf(bare(parts[0]), positions);
  }
  // `texture(depthMap, uv).r`
  const sample = /^\.[xr]$/.test(name) ? bare(parts[0]) : of;
  if (isSample(sample) && samplesDepth(sample)) return { measure: "device", isFromDepthBuffer: true };
  if (name === ".z" && isOfPixel(parts[0])) return { measure: "device" };
  if (name === ".z" && NAMED.viewSpace.test(namesIn(parts[0])) && !isEyePlace(parts[0]))
    return { measure: "eye", isSigned: true };
  // Clip-space w is camera z, but gl_FragCoord.w is its inverse.
  const isW = name === ".w" && bare(parts[0]).name !== "gl_FragCoord";
  return isW && (isOfPixel(parts[0]) || NAMED.clipSpace.test(namesIn(parts[0])))
    ? { measure: "eye" }
    : undefined;
}

const isSample = ({ name }: Term): boolean => /^(?:tex|Sample|Load|SAMPLE_)/.test(name);
const samplesDepth = (of: Term): boolean =>
  within(of).some((part) => isSample(part) && /depth/i.test(part.name + namesIn(part.parts[0] ?? part)));

/** The length of a place in the world, which is no distance from the camera. */
const isFromOrigin = ({ parts }: Term): boolean => {
  const names = parts.length === 1 ? namesIn(parts[0]) : "";
  return NAMED.worldSpace.test(names) && !NAMED.viewSpace.test(names) && !NAMED.relative.test(names);
};

/** The camera's own place, or a difference from it in the world, whose z is no depth. */
const isEyePlace = (of: Term): boolean =>
  bare(of).name === "-" || (bare(of).kind === "input" && NAMED.eyePosition.test(bare(of).name));

/** An input that, going by its name, is a distance which another stage or the caller has measured. */
export const isNamedDistance = ({ kind, name }: Term): boolean =>
  kind === "input" && NAMED.distance.test(name) && !NAMED.limit.test(name) && !NAMED.uniform.test(name);
