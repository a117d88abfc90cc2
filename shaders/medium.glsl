// A medium gives every point a relative density. Fog depends only on the mean of that density
// along the ray, and for these three media the mean has a closed form.

// Density 1 up to the base, falling in a straight line to 0 at `thickness` above it.
// `from` and `to` are the altitudes of the ray's two ends, measured from the base.
float meanOfLayer(float from, float to, float thickness) {
  float low = min(from, to);
  float rise = max(abs(to - from), 1e-6); // a level ray is the limit of one that barely rises
  float band = max(thickness, 1e-3); // and top = base is the limit of a thin band
  // How far along the ray, from its low end, it passes the base and the top.
  float atBase = clamp(-low / rise, 0.0, 1.0);
  float atTop = clamp((band - low) / rise, 0.0, 1.0);
  // In the band the density is linear, so its mean is its value half way.
  float halfWay = low + rise * 0.5 * (atBase + atTop);
  return atBase + (atTop - atBase) * clamp(1.0 - halfWay / band, 0.0, 1.0);
}

// Density e^(-falloff * altitude). Its mean is the density at the low end times (1 - e^-x) / x.
float meanOfHeight(float from, float to, float falloff) {
  float densest = exp(min(-falloff * min(from, to), 40.0)); // capped, since infinity times 0 is NaN
  float x = falloff * abs(to - from);
  // For a level ray the quotient is 0 / 0, so its series takes over.
  return densest * (x < 0.01 ? 1.0 - x / 2.0 + x * x / 6.0 : (1.0 - exp(-x)) / x);
}

// Density 1 inside a sphere. The mean is the share of the ray that lies inside.
float meanOfSphere(vec3 ray, vec3 toCenter, float radius) {
  float range = max(length(ray), 1e-6); // a point at the eye has no direction
  float closest = dot(toCenter, ray) / range;
  vec3 miss = toCenter - ray * (closest / range);
  float halfChord = sqrt(max(radius * radius - dot(miss, miss), 0.0));
  return (clamp(closest + halfChord, 0.0, range) - clamp(closest - halfChord, 0.0, range)) / range;
}
