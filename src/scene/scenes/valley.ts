// The book's world, closed in by country, with wooden crates from near to deep in the fog.
import { mat4 } from "gl-matrix";
import type { HeightField } from "../../model/pipeline/frame";
import { type Scene, opaqueDraw } from "../draws";
import { heightNear } from "../water/lake";
import { box, placement, toMesh } from "../shapes";
import { bookHills, createTerrain, linesToTheHorizon, lakesideDraw, withSurroundings } from "../terrain";
import { woodLook } from "../textures/wood";
import { brightWater, waterDraw } from "../water/water";
import { wireCrateDraw } from "../wire-crate";

const TERRAIN = createTerrain("valley terrain", linesToTheHorizon(), withSurroundings(bookHills));

interface Crate {
  x: number;
  z: number;
  size: number;
  heading: number;
}

const CRATES: Crate[] = [
  { x: 18, z: -31, size: 4.5, heading: 25 },
  { x: -11, z: -12, size: 4.5, heading: 10 },
  { x: 20, z: 3, size: 5, heading: 35 },
  { x: -27, z: 6, size: 5.5, heading: 50 },
  { x: -48, z: 9, size: 5.5, heading: 15 },
  { x: 7, z: 22, size: 5.5, heading: 20 },
  { x: -19, z: 38, size: 6, heading: -30 },
  { x: -33, z: 62, size: 6, heading: 5 },
];

/** Lies on a surface: at the mean of four heights round it, leaning with their slope. */
function resting(
  { x, z, size, heading }: Crate,
  heightAt: (x: number, z: number) => number,
  lift: number,
): mat4 {
  const reach = size / 2;
  const [west, east, south, north] = [
    heightAt(x - reach, z),
    heightAt(x + reach, z),
    heightAt(x, z - reach),
    heightAt(x, z + reach),
  ];
  const lean = (rise: number): number => (Math.atan2(rise, size) * 180) / Math.PI;
  const at = placement([x, (west + east + south + north) / 4, z], size, [
    lean(south - north),
    0,
    lean(east - west),
  ]);
  return mat4.multiply(at, at, placement([0, lift, 0], 1, [0, heading, 0]));
}

const PLACED = CRATES.map((crate, index) => {
  const floats = TERRAIN.heightAt(crate.x, crate.z) < -crate.size / 2;
  const still = floats ? resting(crate, () => 0, 0) : resting(crate, TERRAIN.heightAt, 0.42);
  const object = `${floats ? "floating" : "wooden"} crate ${index + 1}`;
  const worldOn = (water: HeightField): mat4 =>
    floats ? resting(crate, (x, z) => heightNear(water, x, z), 0) : still;
  return { object, mesh: toMesh(object, box(), still), worldOn };
});

export const valley: Scene = (context) => [
  ...PLACED.map(({ object, mesh, worldOn }) =>
    opaqueDraw(context, { object, mesh, world: worldOn(context.water()), look: woodLook(context) }),
  ),
  wireCrateDraw(context, context.settings.textures ? [1.7, 1.7, 1.7] : undefined),
  lakesideDraw(context, TERRAIN),
  waterDraw(context, brightWater(context)),
];
