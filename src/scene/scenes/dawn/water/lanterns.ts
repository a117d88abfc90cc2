// Paper lanterns on floats, which add their light to the picture.
import { type Rgb, type Rgba, type Vec3, rgbOf } from "../../../../model/math";
import { memoize } from "../../../../model/objects";
import type { Draw } from "../../../../model/pipeline/frame";
import { type SceneContext, withMaterial } from "../../../draws";
import { quadIndices } from "../../../shapes";
import { glowDraw, solidDraw } from "../light";
import { type Vertex, compass, joined, meshOf, onBearing, ringSheet } from "../sheets";
import { haloTexture } from "../textures/halo";
import { type Wake, adrift } from "./drift";

/** x and z. */
const LANTERNS = [
  [1.1, -36.5],
  [5, -41],
  [-4.6, -38],
  [9.4, -27],
  [2.2, -14],
  [-12, -14],
  [-6, -4],
  [24, -13],
  [17.5, 4],
  [-9, 12],
  [4.5, 18],
  [-24, 3],
  [28, 22],
];

export const FLAME: Rgb = [1, 0.56, 0.22];

const FLOAT: Rgba = [0.1, 0.05, 0.03, 1];

/** From the rim down to the float: a radius, a height and the light that comes through the paper there. */
const LANTERN_PROFILE: [number, number, Rgba][] = [
  [0, 0.7, [1, 0.8, 0.45, 1]],
  [0.3, 0.7, [1, 0.8, 0.45, 1]],
  [0.3, 0.7, [0.56, 0.22, 0.08, 1]],
  [0.3, 0.32, [1, 0.56, 0.24, 1]],
  [0.3, 0.08, [0.72, 0.3, 0.11, 1]],
  [0.3, 0.08, FLOAT],
  [0.38, 0.08, FLOAT],
  [0.38, 0, FLOAT],
];
export const FLAME_HEIGHT = 0.4;

const lanternsAt = (time: number): Vec3[] => LANTERNS.map(([x, z], seed) => adrift(x, z, 5 + seed, time));

export const lanternWakes = ({ time, settings }: SceneContext): Wake[] =>
  settings.dawn.lanterns ? lanternsAt(time).map((at) => ({ at, radius: 0.35, lit: true })) : [];

/** All the lanterns, each turned its own way, before they are moved to their places. */
const unplaced = memoize(() => {
  const lanterns = LANTERNS.map((_, seed) =>
    ringSheet(compass(4), LANTERN_PROFILE, (bearing, [radius, y, color]) => ({
      at: onBearing(bearing + seed, radius, y),
      color,
    })),
  );
  return meshOf("dawn lanterns", joined(lanterns));
});

export function lanternsDraw(context: SceneContext): Draw {
  const places = lanternsAt(context.time);
  const each = unplaced().positions.length / places.length;
  const positions = unplaced().positions.map((value, at) => value + places[Math.floor(at / each)][at % 3]);
  const mesh = { ...unplaced(), positions };
  const draw = solidDraw(context, { object: "lanterns", mesh, look: { unlit: true } });
  return withMaterial(draw, { intensity: 3 });
}

/** Each lantern has a halo in the mist, and a pool of light on the water. */
export function lanternLightDraw(context: SceneContext): Draw {
  const { time, camera, settings } = context;
  const vertices = lanternsAt(time).flatMap(([x, , z], seed) => {
    const flicker = 0.94 + 0.04 * Math.sin(7 * time + 5 * seed) + 0.02 * Math.sin(17 * time + seed);
    const square = (center: Vec3, across: Vec3, up: Vec3, size: number, light: number): Vertex[] =>
      [
        [0, 1],
        [0, 0],
        [1, 0],
        [1, 1],
      ].map(([u, v]) => ({
        at: rgbOf((axis) => center[axis] + size * ((2 * u - 1) * across[axis] + (1 - 2 * v) * up[axis])),
        uv: [u, v],
        color: [...rgbOf((channel) => light * flicker * FLAME[channel]), 1],
      }));
    const inFront = rgbOf((axis) => [x, FLAME_HEIGHT, z][axis] - 0.5 * camera.forward[axis]);
    return [
      ...square(inFront, camera.right, camera.up, 1.4, 1.2),
      ...square([x, 0.02, z], [1, 0, 0], [0, 0, 1], 2, 1.05),
    ];
  });
  const mesh = meshOf("dawn lantern light", { vertices, indices: quadIndices(vertices.length / 4) });
  const thing = { object: "lantern light", mesh, look: { texture: haloTexture }, center: camera.eye };
  return { ...glowDraw(context, thing, settings.intensity), translucent: true };
}
