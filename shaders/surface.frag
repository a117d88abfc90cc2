#define VARYING in
#include ./varyings.glsl
#include ./sampling.glsl
#include ./lighting.glsl
#include ./fog.glsl
#include ./blend.glsl

uniform vec4 u_color;
uniform float u_cutoff;
uniform ivec2 u_pixelOrigin; // where the picture's corner lies in the target

void main() {
  Shaded shaded;

  vec4 material = u_color;
#if VERTEX_COLORS
  material *= v_color;
#endif
#if PREMULTIPLIED
  material.rgb *= material.a;
#endif

  vec4 texel = vec4(1.0);
#if TEXTURED
  texel = sampleTexture(v_uv);
#endif
  shaded.clipped = CLIP == 1 && texel.a < u_cutoff;

  shaded.lit = material * texel;
#if LIGHTS
  // A premultiplied highlight fades with alpha like the rest of the colour.
  shaded.lit.rgb = light(shaded.lit.rgb, PREMULTIPLIED == 1 ? shaded.lit.a : 1.0, v_normal, v_ray);
#endif

  // Fog comes before blending, so the blender sees the fogged colour.
  shaded.fogFactor = 1.0;
  shaded.source = shaded.lit;
#if FOG
  float interpolated = 1.0;
#if FOG == FOG_ANY
  interpolated = v_fogFactor;
#endif
  shaded.fogFactor = pixelFogFactor(v_ray, interpolated);
  shaded.source = applyFog(shaded.lit, shaded.fogFactor);
  shaded.source.rgb += dither(ivec2(gl_FragCoord.xy) - u_pixelOrigin);
#endif

  emit(shaded, v_ray);
}
