// 4x anisotropic filtering, by the sampler or, where that lacks it or is slow at it, by hand.
uniform sampler2D u_texture;

vec4 sampleTexture(vec2 uv) {
#if OWN_ANISOTROPY
  // A pixel's footprint on a slanted surface is a long ellipse. Take up to four trilinear samples
  // along its long axis, each from the mipmap that fits the short one.
  vec2 size = vec2(textureSize(u_texture, 0));
  vec2 shape = vec2(1.0, size.y / size.x);
  vec2 alongX = dFdx(uv) * shape, alongY = dFdy(uv) * shape;
  float xSquared = dot(alongX, alongX), ySquared = dot(alongY, alongY);
  vec2 longAxis = (xSquared > ySquared ? alongX : alongY) / shape;
  float longSquared = max(max(xSquared, ySquared), 1e-20);
  float area = abs(alongX.x * alongY.y - alongX.y * alongY.x);
  float stretch = longSquared / max(area, longSquared / 4.0);
  float texels = sqrt(longSquared) * size.x;
  float count = clamp(round(min(stretch, texels)), 1.0, 4.0);
  float level = log2(texels / stretch);

  vec4 sum = vec4(0.0);
  for (float tap = 0.5; tap < count; tap++) sum += textureLod(u_texture, uv + longAxis * (tap / count - 0.5), level);
  return sum / count;
#else
  return texture(u_texture, uv);
#endif
}
