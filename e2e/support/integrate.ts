/** A medium's mean density by brute force, from the definitions in docs/fog.md alone. */
export function integrateMedium(fog, from, to, steps = 4000) {
  const density = (x, y, z) => {
    if (fog.medium === "height") return Math.exp(-fog.falloff * (y - fog.base));
    if (fog.medium === "volume")
      return Number(Math.hypot(x - fog.center[0], y - fog.center[1], z - fog.center[2]) < fog.radius);
    return y <= fog.base ? 1 : y >= fog.top ? 0 : (fog.top - y) / (fog.top - fog.base);
  };
  let sum = 0;
  for (let step = 0.5; step < steps; step++)
    sum += density(...from.map((start, axis) => start + ((to[axis] - start) * step) / steps));
  return sum / steps;
}
