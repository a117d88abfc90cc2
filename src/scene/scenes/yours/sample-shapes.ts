// The sample's turned vessels and its fern.
import { radians, saturate, smoothstep } from "../../../model/math";
import type { Texture } from "../../../model/pipeline/frame";
import { type Shape, gridIndices } from "../../shapes";
import { paintBitmap } from "../../textures/bitmap";

/** Radius and height, from the foot up. */
export type Profile = [radius: number, height: number][];

const STEPS = 48;

/** A square sheet bent by `at`, whose arguments both run from 0 to 1. */
function sheet(at: (u: number, v: number) => number[]): Shape {
  const shape = { positions: [] as number[], normals: [] as number[], uvs: [] as number[] };
  for (let row = 0; row <= STEPS; row++) {
    for (let column = 0; column <= STEPS; column++) {
      const [u, v] = [column / STEPS, row / STEPS];
      const slope = (du: number, dv: number): number[] => {
        const before = at(u - du, v - dv);
        return at(u + du, v + dv).map((value, axis) => value - before[axis]);
      };
      const [[ax, ay, az], [bx, by, bz]] = [slope(1e-3, 0), slope(0, 1e-3)];
      const normal = [ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx];
      shape.positions.push(...at(u, v));
      shape.normals.push(...normal.map((value) => value / Math.hypot(...normal)));
      shape.uvs.push(u, v);
    }
  }
  return { ...shape, indices: gridIndices(STEPS + 1) };
}

/** A quadratic B-spline from the profile's first point to its last. A point given twice is a corner. */
function along(profile: Profile, share: number): number[] {
  const place = saturate(share) * (profile.length - 1e-9);
  const t = place % 1;
  const [a, b, c] = [-1, 0, 1].map((step) => profile[Math.floor(place) + step] ?? profile[Math.floor(place)]);
  return [0, 1].map(
    (part) => (a[part] * (1 - t) ** 2 + b[part] * (1 + 2 * t * (1 - t)) + c[part] * t * t) / 2,
  );
}

/** The profile turned about y. Its outside faces front, or with `inside` the other. */
export const lathe = (profile: Profile, inside = false): Shape =>
  sheet((u, v) => {
    const [radius, height] = along(profile, 1 - v);
    const angle = 2 * Math.PI * (inside ? -u : u);
    return [radius * Math.cos(angle), height, radius * Math.sin(angle)];
  });

/** One unit long. It rises from the origin, and arches over toward +z by `arch` degrees. */
export const frond = (arch: number): Shape =>
  sheet((u, v) => {
    const bend = radians(arch);
    const [across, turn] = [0.3 * (u - 0.5), bend * (1 - v)];
    return [across, Math.sin(turn) / bend, (1 - Math.cos(turn)) / bend + 0.8 * across * across];
  });

/** Leaflets on both sides of a stem, tip at the top. The holes are green too, so there is no fringe. */
export function fernTexture(): Texture {
  const size = 256;
  const bitmap = paintBitmap(size, (x, y, put) => {
    const [across, up] = [Math.abs((2 * x) / size - 1), 1 - y / size];
    const foot = up - 0.07 * across - 0.04 * across * across;
    const reach = smoothstep(0.2, 0.4, foot) * Math.sqrt(saturate(1.6 * (0.97 - foot)));
    const offRib = Math.abs(((20 * foot + (x < size / 2 ? 1.5 : 1)) % 1) - 0.5);
    const halfWidth = across < reach ? 0.42 * Math.sqrt(1 - (across / reach) ** 2) : -1;
    const alpha = Math.max(
      saturate(0.5 + 12 * (halfWidth - offRib)),
      saturate(0.5 + 128 * (0.04 * (1.2 - up) - across)),
    );
    const light = 0.75 + 0.35 * up + 0.5 * offRib;
    put(light * (58 + 40 * across), light * (140 + 25 * across), light * 62, 255 * alpha);
  });
  return { ...bitmap, id: "fern", wrap: "clamp" };
}
