// Dark blue through teal to yellow, for t in 0..1. It grows lighter all the way, so it reads in grey too.
// The legends in src/ui/tools/views.ts use the same three colours.
vec3 palette(float t) {
  vec3 low = vec3(0.10, 0.10, 0.35), middle = vec3(0.10, 0.60, 0.60), high = vec3(1.0, 0.92, 0.35);
  return t < 0.5 ? mix(low, middle, 2.0 * t) : mix(middle, high, 2.0 * t - 1.0);
}
