import { ignoresFactors, isUndefinedInDirect3D } from "../../pipeline/blend";
import type { Check } from "./note";

export const BLEND_CHECKS: Check[] = [
  ({ blend }) => {
    const color = ignoresFactors(blend.op) && (blend.src !== "one" || blend.dst !== "one");
    const alpha = ignoresFactors(blend.opAlpha) && (blend.srcAlpha !== "one" || blend.dstAlpha !== "one");
    return (
      blend.enabled &&
      (color || alpha) && {
        id: "factors-ignored",
        title: "MIN and MAX ignore their factors",
        cause: "They compare source and destination as they are, whatever the factors say.",
        cure: {
          label: "Set both to ONE",
          patch: {
            blend: {
              ...(color && { src: "one", dst: "one" }),
              ...(alpha && { srcAlpha: "one", dstAlpha: "one" }),
            },
          },
        },
      }
    );
  },
  ({ blend }) =>
    isUndefinedInDirect3D(blend) && {
      id: "dual-source-undefined",
      title: "Direct3D leaves this undefined",
      cause:
        "Dual-source factors are defined only with ADD and the two subtractions. A driver may draw anything.",
      cure: { label: "Use ADD", patch: { blend: { op: "add", opAlpha: "add" } } },
    },
  ({ blend, premultiplied }) => {
    const twice = premultiplied && blend.src === "src-alpha";
    const never = !premultiplied && blend.src === "one" && blend.dst === "inv-src-alpha";
    return (
      blend.enabled &&
      !ignoresFactors(blend.op) &&
      (twice || never) && {
        id: "premultiplied-mismatch",
        title: twice ? "Alpha is applied twice" : "Alpha is never applied",
        cause: twice
          ? "The colour is premultiplied and SRC_ALPHA multiplies it again, so it comes out dark."
          : "These factors expect premultiplied colour but get straight colour, so it comes out bright.",
        cure: twice
          ? { label: "Use ONE", patch: { blend: { src: "one" } } }
          : { label: "Premultiply", patch: { premultiplied: true } },
      }
    );
  },
];
