// Turns a Direct3D blend state into what WebGL can do.
//
// Without WEBGL_blend_func_extended the src1 factors still need no copy of the target: a draw's second colour is
// the same at every pixel, so such a factor is a constant, and the blend constant can stand in for it.
import {
  type BlendState,
  type Equation,
  FACTORS,
  type Factor,
  alphaEquation,
  factorsInUse,
  isUndefinedInDirect3D,
  readsInput,
  withPlainFactors,
} from "../model/pipeline/blend";
import { type Rgba, rgbaOf } from "../model/math";

/** One pass over a draw's triangles. */
export interface BlendPass {
  blend: BlendState;
  /** What the shader multiplies its clamped colour by, if anything. */
  sourceScale: Rgba | null;
}

const isConstant = (name: Factor): boolean =>
  FACTORS[name].reads === "constant" || FACTORS[name].reads === "source1";

/** There is one blend constant. If both factors need it, the shader takes over the source's. */
function replaceConstants({ src, dst }: Equation): Record<"src" | "dst" | "constant" | "scale", Factor> {
  if (!isConstant(dst))
    return { src: isConstant(src) ? "blend-factor" : src, dst, constant: src, scale: "one" };
  if (!isConstant(src)) return { src, dst: "blend-factor", constant: dst, scale: "one" };
  return { src: "one", dst: "blend-factor", constant: dst, scale: src };
}

function emulateDualSource(blend: BlendState, source1: Rgba): BlendPass[] {
  const color = replaceConstants(blend);
  const alpha = replaceConstants(alphaEquation(blend));
  const unused: Rgba = [0, 0, 0, 0];
  const inputs = { source: unused, dest: unused, source1, constant: blend.constant };
  const valueOf = (ofColor: Factor, ofAlpha: Factor): Rgba =>
    rgbaOf((channel) => FACTORS[channel < 3 ? ofColor : ofAlpha].value(inputs, channel));
  const pass = (writeMask: string, alphaScale: Factor): BlendPass => ({
    blend: {
      ...blend,
      src: color.src,
      dst: color.dst,
      srcAlpha: alpha.src as BlendState["srcAlpha"],
      dstAlpha: alpha.dst as BlendState["dstAlpha"],
      constant: valueOf(color.constant, alpha.constant),
      writeMask,
    },
    sourceScale: valueOf(color.scale, alphaScale),
  });
  // Scaling alpha in the shader would spoil a colour factor that reads it, so then alpha gets a pass of its own.
  const colorReadsAlpha = factorsInUse(blend).some((name) => name.includes("src-alpha"));
  if (alpha.scale === "one" || !colorReadsAlpha) return [pass(blend.writeMask, alpha.scale)];
  return [
    pass(blend.writeMask.replace("a", ""), "one"),
    pass(blend.writeMask.replace(/[rgb]/g, ""), alpha.scale),
  ];
}

export function planBlend(state: BlendState, source1: Rgba, hasDualSource: boolean): BlendPass[] {
  if (!state.enabled) return [{ blend: state, sourceScale: null }];
  const blend = withPlainFactors(state);
  const native = !readsInput(blend, "source1") || (hasDualSource && !isUndefinedInDirect3D(blend));
  return native ? [{ blend, sourceScale: null }] : emulateDualSource(blend, source1);
}
