import { type BlendState, FACTORS, OPERATIONS, writeMaskFlags } from "../model/pipeline/blend";

/** WEBGL_blend_func_extended's constants, which the context itself lacks. */
const DUAL_SOURCE: Partial<Record<string, GLenum>> = {
  SRC1_COLOR: 0x88f9,
  ONE_MINUS_SRC1_COLOR: 0x88fa,
  SRC1_ALPHA: 0x8589,
  ONE_MINUS_SRC1_ALPHA: 0x88fb,
};

export function setBlendState(gl: WebGL2RenderingContext, blend: BlendState): void {
  gl.colorMask(...writeMaskFlags(blend.writeMask));
  if (!blend.enabled) return gl.disable(gl.BLEND);
  const named = (spec: { gl: string }): GLenum =>
    DUAL_SOURCE[spec.gl] ?? (gl[spec.gl as keyof typeof gl] as GLenum);
  gl.enable(gl.BLEND);
  gl.blendFuncSeparate(
    named(FACTORS[blend.src]),
    named(FACTORS[blend.dst]),
    named(FACTORS[blend.srcAlpha]),
    named(FACTORS[blend.dstAlpha]),
  );
  gl.blendEquationSeparate(named(OPERATIONS[blend.op]), named(OPERATIONS[blend.opAlpha]));
  gl.blendColor(...blend.constant);
}
