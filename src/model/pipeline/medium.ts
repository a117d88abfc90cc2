// The TypeScript version of shaders/medium.glsl, which explains the maths.
import { vec3 } from "gl-matrix";
import { type Vec3, clamp, rgbOf, saturate } from "../math";

export const MEDIA = { uniform: "Uniform", layered: "Layered", height: "Height", volume: "Volume (sphere)" };

export interface Medium {
  medium: keyof typeof MEDIA;
  base: number;
  top: number;
  falloff: number;
  center: Vec3;
  radius: number;
}

function meanOfLayer(from: number, to: number, thickness: number): number {
  const low = Math.min(from, to);
  const rise = Math.max(Math.abs(to - from), 1e-6);
  const band = Math.max(thickness, 1e-3);
  const atBase = saturate(-low / rise);
  const atTop = saturate((band - low) / rise);
  return atBase + (atTop - atBase) * saturate(1 - (low + rise * 0.5 * (atBase + atTop)) / band);
}

function meanOfHeight(from: number, to: number, falloff: number): number {
  const densest = Math.exp(Math.min(-falloff * Math.min(from, to), 40));
  const drop = falloff * Math.abs(to - from);
  return densest * (drop < 0.01 ? 1 - drop / 2 + (drop * drop) / 6 : (1 - Math.exp(-drop)) / drop);
}

function meanOfSphere(ray: Vec3, toCenter: Vec3, radius: number): number {
  const range = Math.max(vec3.length(ray), 1e-6);
  const closest = vec3.dot(toCenter, ray) / range;
  const miss = rgbOf((axis) => toCenter[axis] - (ray[axis] * closest) / range);
  const halfChord = Math.sqrt(Math.max(radius * radius - vec3.dot(miss, miss), 0));
  return (clamp(closest + halfChord, 0, range) - clamp(closest - halfChord, 0, range)) / range;
}

/** The mean relative density along the line from `eye` to `eye + ray`. */
export function meanDensity(fog: Medium, eye: Vec3, ray: Vec3): number {
  const from = eye[1] - fog.base;
  switch (fog.medium) {
    case "uniform":
      return 1;
    case "layered":
      return meanOfLayer(from, from + ray[1], fog.top - fog.base);
    case "height":
      return meanOfHeight(from, from + ray[1], fog.falloff);
    case "volume":
      return meanOfSphere(ray, vec3.subtract([0, 0, 0], fog.center, eye) as Vec3, fog.radius);
  }
}

/** The relative density at an altitude; for the volume, on the upright line through its centre. */
export function densityAtAltitude(fog: Medium, y: number): number {
  if (fog.medium === "volume") return Math.abs(y - fog.center[1]) < fog.radius ? 1 : 0;
  return meanDensity(fog, [0, y, 0], [1, 0, 0]);
}
