// Recognises the distance that a shader's fog depends on.
import { type Term, bare, namesIn, swizzleOf, within } from "./terms";

export interface Distance {
  /** None where the text only names it as a distance. */
  measure?: "range" | "eye" | "device";
  /** Camera z is negative in a right-handed view. */
  isSigned?: boolean;
  isFromDepthBuffer?: boolean;
}

const IN_VIEW = /view(?!Dir)|eye|cam|mv|^ec|clip|proj|wvp|gl_Position|ftransform|VS\b/i;
const IN_CLIP_SPACE = /clip|proj|mvp|wvp|gl_Position|ftransform|PosH/i;

/** `positions` are the inputs that hold the pixel's own position. */
export function distanceOf(of: Term, positions: Set<string>): Distance | undefined {
  const { kind, name, parts } = of;
  const isOfPixel = (position: Term): boolean =>
    bare(position).kind === "input" && positions.has(bare(position).name.split(".").at(-1) ?? "");
  const selects = (part: Term, component: string): Term | undefined => {
    const [selected, whole] = swizzleOf(part) ?? [];
    return selected === component ? whole : undefined;
  };

  if (kind === "result" || kind === "apply") {
    if (/lineari[sz]e|linear_?(?:eye_?)?depth|depthToViewZ/i.test(name))
      return { measure: "eye", isSigned: true, isFromDepthBuffer: parts.some(samplesDepth) };
  }
  if (kind !== "apply") return undefined;
  if (name === "length" || name === "distance")
    return parts.some((part) => swizzleOf(part)?.[0].length === 2) || isFromOrigin(of)
      ? undefined
      : { measure: "range" };
  if (name === "sqrt" && bare(parts[0] ?? of).name === "dot") return { measure: "range" };
  if (name === "dot" && parts.some((part) => /forward|cam\w*dir/i.test(part.name))) return { measure: "eye" };
  if (name === "/") {
    const [z, w] = [selects(parts[0], "z"), selects(parts[1], "w")];
    const top = bare(parts[0]);
    if (w && isOfPixel(w) && (z || (top.kind === "number" && top.value === 1))) return { measure: "eye" };
    // A view-space position has w 1.
    if (z && w)
      return IN_CLIP_SPACE.test(namesIn(z)) ? { measure: "device" } : distanceOf(bare(parts[0]), positions);
  }
  if (
    /^\.[xr]$/.test(name)
      ? samplesDepth(parts[0]) && isSample(bare(parts[0]))
      : isSample(of) && samplesDepth(of)
  )
    return { measure: "device", isFromDepthBuffer: true };
  if (name === ".z" && isOfPixel(parts[0])) return { measure: "device" };
  if (name === ".z" && IN_VIEW.test(namesIn(parts[0])) && !isEyePlace(parts[0]))
    return { measure: "eye", isSigned: true };
  if (
    name === ".w" &&
    bare(parts[0]).name !== "gl_FragCoord" &&
    (isOfPixel(parts[0]) || IN_CLIP_SPACE.test(namesIn(parts[0])))
  )
    return { measure: "eye" };
  return undefined;
}

const isSample = ({ name }: Term): boolean => /^(?:tex|Sample|Load|SAMPLE_)/.test(name);
const samplesDepth = (of: Term): boolean =>
  within(of).some((part) => isSample(part) && /depth/i.test(part.name + namesIn(part.parts[0] ?? part)));

/** The length of a place in the world, which is no distance from the camera. */
const isFromOrigin = ({ parts }: Term): boolean => {
  const names = parts.length === 1 ? namesIn(parts[0]) : "";
  return /world|model/i.test(names) && !IN_VIEW.test(names) && !/-|rel|dir|ray|delta/i.test(names);
};

/** The camera's own place, or a difference from it in the world, whose z is no depth. */
const isEyePlace = (of: Term): boolean =>
  bare(of).name === "-" || (bare(of).kind === "input" && /cam(?:era)?_?pos|world/i.test(bare(of).name));

/** An input that, going by its name, is a distance which another stage or the caller has measured. */
export const isNamedDistance = ({ kind, name }: Term): boolean =>
  kind === "input" &&
  /dist|depth|fog_?(?:frag)?coord|^[dzt]$|(?:view|eye|fog)_?z$|(?:view|eye|cam\w*)_?len/i.test(name) &&
  !/start|end(?!er)|begin|near|far|min|max/i.test(name) &&
  !/^(?:u_|[ug][A-Z]|_)/.test(name);
