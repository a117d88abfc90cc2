import type { Features } from "../model/features";

/** Asking for an extension is also what turns it on. */
export function enableFeatures(gl: WebGL2RenderingContext): Features {
  const has = (name: string): boolean => gl.getExtension(name) !== null;
  return {
    floatTargets: has("EXT_color_buffer_float") || has("EXT_color_buffer_half_float"),
    anisotropy: has("EXT_texture_filter_anisotropic"),
    dualSource: has("WEBGL_blend_func_extended"),
  };
}
