// The parts of shaders/fog.glsl that only tests need on the CPU.
import { vec3 } from "gl-matrix";
import { measureAt } from "../../src/model/pipeline/fog";
import { meanDensity } from "../../src/model/pipeline/medium";

/** How far the fog's colour has turned to its glow, looking along `ray`. `travel` is the first light's direction. */
export function glowShare({ glow }, ray, travel) {
  const toward = Math.max(-vec3.dot(ray, travel) / Math.max(vec3.length(ray), 1e-6), 0);
  return glow * (0.55 * toward ** 6 + 0.45 * toward ** 64);
}

/** What the formula is given for the surface point at `camera.eye + ray`. */
export function fogDistance(fog, camera, ray) {
  const z = Math.abs(vec3.dot(ray, camera.forward));
  const distance = fog.distance === "range" ? vec3.length(ray) : measureAt(fog, camera.projection, z);
  return distance * meanDensity(fog, camera.eye, ray);
}
