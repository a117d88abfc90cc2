// Where the conifers and the reeds grow.
import { vec3 } from "gl-matrix";
import { type Rgb, type Vec3, radians, smoothstep } from "../../../model/math";
import type { Draw } from "../../../model/pipeline/frame";
import type { SceneContext } from "../../draws";
import { Random } from "../../random";
import { type Cut, type Plant, planting } from "./billboards";
import { groundHeight } from "./land";
import { mixRgb, noise } from "./noise";
import { RIDGES, crestHeight, inHazeOf } from "./ridges";
import { onBearing } from "./sheets";
import { conifersBitmap, reedsBitmap } from "./textures/plants";

const NEEDLES: Rgb[] = [
  [0.16, 0.28, 0.24],
  [0.28, 0.34, 0.19],
];

/** The island's trees are the picture's subject, so each has its place: x, z and height. */
const ISLAND_TREES = [
  [-33, 35, 13],
  [-29, 38, 20],
  [-24.5, 35, 26],
  [-20.5, 39, 17],
  [-17, 36, 21.5],
  [-12.5, 37, 11],
  [-27, 31, 7],
  [-9.5, 36, 5.5],
];

function forest(): Plant[] {
  const random = new Random(4);
  const tree = (at: Vec3, height: number): Plant => ({
    at: [at[0], Math.max(at[1] - 0.06 * height, 0), at[2]],
    height,
    color: mixRgb(NEEDLES[0], NEEDLES[1], random.between(0, 1) ** 2),
  });
  const trees = ISLAND_TREES.map(([x, z, height]) => tree([x, groundHeight(x, z), z], height));
  for (let sapling = 0; sapling < 26; sapling++) {
    const [x, z] = [random.between(-39, -6), random.between(29, 40)];
    if (groundHeight(x, z) > 0.3) trees.push(tree([x, groundHeight(x, z) - 0.3, z], random.between(2, 6)));
  }
  for (let tries = 0; tries < 3600; tries++) {
    const [x, , z] = onBearing(random.between(-Math.PI, Math.PI), random.between(75, 290));
    const y = groundHeight(x, z);
    // Woods crowd the shore, where they show, and leave glades.
    if (y < 0.3 || noise(x / 50, z / 50) < y / 7 - 0.9) continue;
    trees.push(tree([x, y, z], random.between(10, 23) * (0.6 + 0.5 * smoothstep(0, 5, y))));
  }
  // These stand behind the first view, for an eye that draws back over them.
  for (let count = 0; count < 420; count++) {
    const [x, , z] = onBearing(Math.PI + random.between(-1, 1), random.between(300, 470));
    if (noise(x / 50, z / 50) > -0.3) trees.push(tree([x, groundHeight(x, z), z], random.between(9, 20)));
  }
  return trees;
}

function skyline(): Plant[] {
  const random = new Random(7);
  const [ridge] = RIDGES;
  return Array.from({ length: 1100 }, () => {
    const bearing = random.between(-Math.PI, Math.PI);
    const height = random.between(6, 12) + 3 * noise(14 * bearing, 0);
    return {
      at: onBearing(bearing, ridge.radius, crestHeight(ridge, bearing) - 0.3 * height),
      height,
      color: ridge.color,
    };
  });
}

/** On the shoal: a bearing in degrees, a distance from the middle, a spread and a number of tufts. */
const REED_BEDS = [
  [-170, 45.5, 1.7, 4],
  [164, 41, 1.7, 3],
  [-138, 40, 3, 5],
  [120, 46, 3, 6],
  [62, 47, 3.5, 7],
  [-52, 44, 3.5, 6],
  [-100, 46, 3, 5],
];

function reeds(): Plant[] {
  const random = new Random(8);
  const sedge = Array.from({ length: 170 }, (): Plant => {
    const [x, z] = [random.between(-42, -12), random.between(24, 48)];
    return {
      at: [x, groundHeight(x, z) - 0.15, z],
      height: random.between(1.5, 3),
      color: [0.3, 0.32, 0.17],
    };
  });
  const beds = REED_BEDS.flatMap(([bearing, distance, spread, tufts]) =>
    Array.from({ length: tufts }, (_, tuft): Plant => {
      const out = Math.sqrt(tuft / tufts);
      const at: Vec3 = onBearing(radians(bearing), distance);
      vec3.add(at, at, onBearing(2.4 * tuft, spread * out));
      return { at, height: random.between(3.4, 4.4) * (1 - 0.45 * out), color: [0.56, 0.47, 0.25] };
    }),
  );
  return [...beds, ...sedge.filter(({ at }) => at[1] > 0)];
}

const SPRUCE: Cut = { spread: 0.24, outline: [0.95, 0.1] };
const reedsDraw = planting("reeds", reeds, reedsBitmap, { spread: 0.3, outline: [0.55, 1] });
const conifersDraw = planting("conifers", forest, conifersBitmap, SPRUCE);
const skylineDraw = planting("far conifers", skyline, conifersBitmap, { ...SPRUCE, spread: 0.4 });

export const plantDraws = (context: SceneContext): Draw[] => [
  reedsDraw(context),
  conifersDraw(context),
  inHazeOf(RIDGES[0], context, skylineDraw(context)),
];
