// From the finished target to the screen: exposure, tone map, encoding, and the backdrop.
#include ./color.glsl

uniform highp sampler2D u_first; // an sRGB target is decoded as it is read
uniform float u_exposure;
uniform vec2 u_backdrop; // the greys of its squares
uniform ivec3 u_picture; // where its top left corner lies in the target, and the side of a square
out vec4 o_color;

void main() {
  vec4 stored = texelFetch(u_first, ivec2(gl_FragCoord.xy), 0);
  ivec2 pixel = ivec2(int(gl_FragCoord.x) - u_picture.x, u_picture.y - 1 - int(gl_FragCoord.y));
  // A half-float sum can be infinite, which no tone map survives.
  vec3 color = clamp(stored.rgb * u_exposure, 0.0, 1e6);
#if TONE_MAP == TONE_MAP_REINHARD
  color = reinhard(color);
#elif TONE_MAP == TONE_MAP_ACES
  color = aces(color);
#endif
  color = min(color, 1.0);
#if ENCODE
  color = encodeSrgb(color);
#endif
#if DITHER
  color += dither(pixel);
#endif

  float alpha = clamp(stored.a, 0.0, 1.0);
#if COMPOSITE == COMPOSITE_IGNORED
  o_color = vec4(color, alpha);
#else
  ivec2 square = pixel / u_picture.z;
  float backdrop = (square.x + square.y) % 2 == 0 ? u_backdrop.x : u_backdrop.y;
#if COMPOSITE == COMPOSITE_STRAIGHT
  color *= alpha;
#endif
  o_color = vec4(color + backdrop * (1.0 - alpha), 1.0);
#endif
}
