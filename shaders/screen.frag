// Whole-target steps. STEP chooses one.
#include ./palette.glsl

uniform highp sampler2D u_first, u_second;
#if STEP == STEP_BITS
uniform ivec2 u_texel;
out highp uvec4 o_bits;

// One texel as raw bits, so that a target of any format reads back alike.
void main() {
  o_bits = floatBitsToUint(texelFetch(u_first, u_texel, 0));
}
#else
out vec4 o_color;

void main() {
  vec4 first = texelFetch(u_first, ivec2(gl_FragCoord.xy), 0);
#if STEP == STEP_DIFFERENCE || STEP == STEP_WEIGHTED
  vec4 second = texelFetch(u_second, ivec2(gl_FragCoord.xy), 0);
#endif
#if STEP == STEP_ALPHA
  o_color = vec4(first.aaa, 1.0);
#elif STEP == STEP_OVERDRAW
  // Each fragment added one level to red.
  float count = round(first.r * 255.0);
  o_color = vec4(count == 0.0 ? vec3(0.0) : palette(min((count - 1.0) / 7.0, 1.0)), 1.0);
#elif STEP == STEP_DIFFERENCE
  o_color = vec4(4.0 * abs(first.rgb - second.rgb), 1.0);
#elif STEP == STEP_WEIGHTED
  // The weighted mean colour, covering as much as all the layers do together.
  o_color = vec4(first.rgb / max(second.r, 1e-5), 1.0 - first.a);
#endif
}
#endif
