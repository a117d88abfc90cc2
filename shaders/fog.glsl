// Fog is five independent choices:
//
//   distance -> medium -> formula -> stage -> apply
//
// They end in f, the share of the surface's own colour: 1 is clear, 0 is all fog.
// (Luna's book uses s = 1 - f.) Everything is highp: a squared range overflows mediump.
#include ./camera.glsl
#include ./medium.glsl

// In the order of the tables in src/model/pipeline/fog.ts and medium.ts.
const int RANGE = 0, EYE = 1, DEVICE = 2;
const int UNIFORM = 0, LAYERED = 1, HEIGHT = 2, VOLUME = 3;
const int LINEAR = 0, EXP = 1, EXP2 = 2, SUPPLIED = 3;
const int PIXEL = 0, VERTEX = 1, TABLE = 2;

#if FOG == FOG_BOOK
// The book's choices, as constants: the compiler drops every other branch.
const int u_fogDistance = RANGE, u_fogMedium = UNIFORM, u_fogFormula = LINEAR, u_fogStage = PIXEL;
const bool u_fogDither = false;
#else
uniform int u_fogDistance, u_fogMedium, u_fogFormula, u_fogStage;
uniform bool u_fogDither;
#endif

// 1. Distance: world units, or 0..1 for device z.

float measure(vec3 ray) {
  if (u_fogDistance == EYE) return eyeDistance(ray);
  if (u_fogDistance == DEVICE) return deviceDepth(ray);
  return length(ray);
}

// 2. Medium: thin air counts for less than its length.

uniform float u_fogBase, u_fogTop, u_fogFalloff, u_fogRadius;
uniform vec3 u_fogCenter;

float meanDensity(vec3 ray) {
  float from = u_eye.y - u_fogBase;
  if (u_fogMedium == LAYERED) return meanOfLayer(from, from + ray.y, u_fogTop - u_fogBase);
  if (u_fogMedium == HEIGHT) return meanOfHeight(from, from + ray.y, u_fogFalloff);
  if (u_fogMedium == VOLUME) return meanOfSphere(ray, u_fogCenter - u_eye, u_fogRadius);
  return 1.0;
}

float fogDistance(vec3 ray) {
  return measure(ray) * meanDensity(ray);
}

// 3. Formula: distance to f.

uniform float u_fogStart, u_fogRange, u_fogDensity;

float formula(float d) {
  float thickness = u_fogDensity * d;
  if (u_fogFormula == EXP) return exp(-thickness);
  if (u_fogFormula == EXP2) return exp(-thickness * thickness);
  // Start equals end: Windows makes a wall of it per pixel, and fogs everything per vertex.
  if (u_fogRange == 0.0) return u_fogStage == PIXEL && d < u_fogStart ? 1.0 : 0.0;
  return 1.0 - (d - u_fogStart) / u_fogRange;
}

// 4. Stage: where the formula runs.

uniform highp sampler2D u_fogTable; // one row, filled with the formula's values by the CPU
uniform vec2 u_fogTableScale; // the first entry's distance, and entries per unit

// In the vertex shader. It is f that is clamped and then interpolated, never the distance.
float vertexFogFactor(vec3 ray, float supplied) {
  if (u_fogFormula == SUPPLIED) return supplied;
  return u_fogStage == VERTEX ? clamp(formula(fogDistance(ray)), 0.0, 1.0) : 1.0;
}

// In the fragment shader.
float pixelFogFactor(vec3 ray, float interpolated) {
  if (u_fogFormula == SUPPLIED || u_fogStage == VERTEX) return clamp(interpolated, 0.0, 1.0);
  float d = fogDistance(ray);
  if (u_fogStage == TABLE) {
    float last = float(textureSize(u_fogTable, 0).x - 1);
    float entry = clamp((d - u_fogTableScale.x) * u_fogTableScale.y, 0.0, last);
    return texelFetch(u_fogTable, ivec2(entry + 0.5, 0), 0).r;
  }
  return clamp(formula(d), 0.0, 1.0);
}

// 5. Apply: fade toward a target. Alpha is left alone.
//
//   mix          the fog colour
//   ramp         black
//   blend-aware  what the blend state leaves unchanged: black for additive, white for multiply,
//                fog colour times alpha for premultiplied (see src/model/pipeline/fog-target.ts)

uniform vec3 u_fogTargetAtAlpha0, u_fogTargetAtAlpha1;

vec4 applyFog(vec4 color, float f) {
  vec3 target = mix(u_fogTargetAtAlpha0, u_fogTargetAtAlpha1, color.a);
  return vec4(mix(target, color.rgb, f), color.a);
}

// A 4 x 4 ordered dither. It stays under half an 8-bit level, so black added to a pixel still changes nothing.
float dither(ivec2 pixel) {
  if (!u_fogDither) return 0.0;
  ivec2 low = pixel & 1, high = (pixel >> 1) & 1;
  int rank = 8 * (low.x ^ low.y) + 4 * low.y + 2 * (high.x ^ high.y) + high.y;
  return (float(rank) - 7.5) / 16.0 / 255.0;
}
