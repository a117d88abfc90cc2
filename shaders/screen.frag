// Whole-target steps. STEP chooses one.
#include ./palette.glsl

uniform highp sampler2D u_first, u_second;
uniform vec4 u_fill;
uniform ivec2 u_texel;

#if STEP == STEP_BITS
out highp uvec4 o_bits;
#else
out vec4 o_color;
#endif

vec4 read(highp sampler2D target) {
  return texelFetch(target, ivec2(gl_FragCoord.xy), 0);
}

void main() {
#if STEP == STEP_FILL
  o_color = u_fill;
#elif STEP == STEP_ALPHA
  o_color = vec4(read(u_first).aaa, 1.0);
#elif STEP == STEP_OVERDRAW
  // Each fragment added one level to red.
  float count = round(read(u_first).r * 255.0);
  o_color = vec4(count == 0.0 ? vec3(0.0) : palette(min((count - 1.0) / 7.0, 1.0)), 1.0);
#elif STEP == STEP_DIFFERENCE
  o_color = vec4(4.0 * abs(read(u_first).rgb - read(u_second).rgb), 1.0);
#elif STEP == STEP_WEIGHTED
  // The weighted mean colour, covering as much as all the layers do together.
  vec4 sum = read(u_first);
  o_color = vec4(sum.rgb / max(read(u_second).r, 1e-5), 1.0 - sum.a);
#elif STEP == STEP_BITS
  // One texel as raw bits, so that a target of any format reads back alike.
  o_bits = floatBitsToUint(texelFetch(u_first, u_texel, 0));
#endif
}
