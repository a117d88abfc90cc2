import type { Vec3 } from "../../../../model/math";

/** Where a thing stands in the water, and whether it shines. */
export interface Wake {
  at: Vec3;
  radius: number;
  lit: boolean;
}

/** A slow loop round a mooring, different for each `seed`. */
export const adrift = (x: number, z: number, seed: number, time: number): Vec3 => [
  x + 1.1 * (Math.sin(0.07 * time + seed) - Math.sin(seed)),
  0,
  z + 1.1 * (Math.cos(0.05 * time + 2 * seed) - Math.cos(2 * seed)),
];
