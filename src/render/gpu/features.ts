import type { Features } from "../../model/pipeline/features";

export function rendererName(gl: WebGL2RenderingContext): string {
  // Firefox gives the name here, and warns if the extension is asked for. Chromium and Safari need it.
  const name = String(gl.getParameter(gl.RENDERER));
  const info = name.startsWith("WebKit") && gl.getExtension("WEBGL_debug_renderer_info");
  return info ? String(gl.getParameter(info.UNMASKED_RENDERER_WEBGL)) : name;
}

/** Asking for an extension is also what turns it on. */
export function enableFeatures(gl: WebGL2RenderingContext): Features {
  const has = (name: string): boolean => gl.getExtension(name) !== null;
  const renderer = rendererName(gl);
  return {
    floatTargets: has("EXT_color_buffer_float") || has("EXT_color_buffer_half_float"),
    // llvmpipe's own filter takes twice as long as the one in shaders/sampling.glsl.
    anisotropy: !/llvmpipe/i.test(renderer) && has("EXT_texture_filter_anisotropic"),
    dualSource: has("WEBGL_blend_func_extended"),
    software: /swiftshader|llvmpipe|softpipe|software|basic render/i.test(renderer),
  };
}
