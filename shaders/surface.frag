#define VARYING in
#include ./varyings.glsl
#include ./sampling.glsl
#include ./lighting.glsl
#include ./scene-lighting.glsl
#include ./depth-buffer.glsl
#include ./fog.glsl
#include ./blend.glsl

uniform vec4 u_color;
uniform float u_intensity;
uniform vec3 u_emissive;
uniform float u_emissiveFullAlpha; // 1, or the alpha that stands in for a glass's refraction
uniform sampler2D u_emissiveTexture;
uniform vec2 u_cutoff; // the cutoff, and 1 if the material's alpha counts toward it
uniform float u_softness;
uniform vec3 u_invisible; // the colour that changes nothing under this blend state, at alpha 0

// A soft particle fades as it nears what is opaque behind it, so that it shows no line where it cuts in.
vec4 softened(vec4 color) {
  float fade = clamp((cameraZ(storedDepth()) - dot(v_ray, u_forward)) / u_softness, 0.0, 1.0);
  return vec4(u_straightAlpha ? color.rgb : mix(u_invisible, color.rgb, fade), color.a * fade);
}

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
  shaded.clipped = false;
#if CLIP
  shaded.clipped = texel.a * mix(1.0, material.a, u_cutoff.y) < u_cutoff.x;
#endif

  shaded.lit = material * texel;
#if OPAQUE
  shaded.lit.a = 1.0;
#endif
#if LIGHTS
  vec3 normal = v_normal;
#if LIT_BOTH_SIDES
  if (!gl_FrontFacing) normal = -normal;
#endif
#if SCENE_LIGHTING
  shaded.lit = lightByScene(shaded.lit, normal, v_ray);
#else
  // A premultiplied highlight fades with alpha like the rest of the colour.
  shaded.lit.rgb = light(shaded.lit.rgb, PREMULTIPLIED == 1 ? shaded.lit.a : 1.0, normal, v_ray);
#endif
#endif
  shaded.lit.rgb *= u_intensity;
#if EMISSIVE
  vec3 emitted = u_emissive;
#if EMISSIVE_TEXTURED
  emitted *= texture(u_emissiveTexture, v_uv).rgb;
#endif
  shaded.lit.rgb += emitted * (PREMULTIPLIED == 1 ? min(shaded.lit.a / u_emissiveFullAlpha, 1.0) : 1.0);
#endif
#if SPRITE
  if (u_softness > 0.0) shaded.lit = softened(shaded.lit);
#endif

  // Fog comes before blending, so the blender sees the fogged colour.
  shaded.fogFactor = 1.0;
  shaded.source = shaded.lit;
#if FOG || OUTPUT == OUTPUT_PROBE
  shaded.fadesTo = fogTarget(v_ray, shaded.lit.a);
#endif
#if FOG
#if STAGE != STAGE_VERTEX
  shaded.fogFactor = fogFactorAt(v_ray);
#elif INTERPOLATION == INTERPOLATION_AFFINE
  shaded.fogFactor = clamp(v_fogFactor * gl_FragCoord.w, 0.0, 1.0);
#else
  shaded.fogFactor = clamp(v_fogFactor, 0.0, 1.0);
#endif
  shaded.source = dithered(applyFog(shaded.lit, shaded.fadesTo, shaded.fogFactor));
#endif

  emit(shaded, v_ray);
}
