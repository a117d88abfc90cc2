// Tinted glass in a lake. On the left, separate panes above the water, which sorting gets right.
// On the right, panes that cross each other and the water, so that no order of objects is right.
import { mat4, vec3 } from "gl-matrix";
import type { Draw } from "../../model/pipeline/frame";
import { type Rgb, type Vec3, rgbOf, smoothstep } from "../../model/math";
import { memoize } from "../../model/objects";
import { type Scene, type SceneContext, blendedDraw, opaqueDraw } from "../draws";
import { type Part, box, merge, placement, rectangle, toMesh } from "../shapes";
import { bookHills, createTerrain, linesToTheHorizon, lakesideDraw, withSurroundings } from "../terrain";
import { woodLook } from "../textures/wood";
import { brightWater, waterDraw } from "../water/water";

const TERRAIN = createTerrain(
  "basin terrain",
  linesToTheHorizon(),
  withSurroundings(
    (x, z) => -9 + (9 + bookHills(x, z)) * smoothstep(25, 70, Math.hypot(x, Math.max(z + 15, 0))),
  ),
);

interface Pane {
  object: string;
  tint: Rgb;
  at: Vec3;
  width: number;
  height: number;
  heading: number;
}

const SEPARATE = { width: 10, height: 11, heading: 0 };

/** Submitted in no useful order, as an application might. */
const PANES: Pane[] = [
  { object: "separate green pane", tint: [0.15, 0.9, 0.3], at: [-11, 9, -17], ...SEPARATE },
  { object: "separate red pane", tint: [1, 0.15, 0.12], at: [-13, 9, -24], ...SEPARATE },
  { object: "separate blue pane", tint: [0.15, 0.35, 1], at: [-8, 9, -10], ...SEPARATE },
  {
    object: "crossing yellow pane",
    tint: [1, 0.85, 0.1],
    at: [9.5, 5.5, -20],
    width: 15,
    height: 20,
    heading: 50,
  },
  {
    object: "crossing violet pane",
    tint: [0.7, 0.2, 1],
    at: [9.5, 3, -20],
    width: 21,
    height: 13,
    heading: -28,
  },
];

const BAR = 0.35;
const FOOT = -9;

/** Two posts that reach the lake bed, and a bar above and below the glass. */
function frameParts({ at, width, height, heading }: Pane): Part[] {
  const postLength = at[1] + height / 2 - FOOT;
  const parts = [-1, 1].flatMap((side): [Vec3, Vec3][] => [
    [
      [BAR, postLength, BAR],
      [(side * width) / 2, (height - postLength) / 2, 0],
    ],
    [
      [width + BAR, BAR, BAR],
      [0, (side * height) / 2, 0],
    ],
  ]);
  return parts.map(([size, offset]) => [
    box(size),
    mat4.translate(mat4.create(), placement(at, 1, [0, heading, 0]), offset),
  ]);
}

const meshes = memoize(() => ({
  frames: toMesh("frames", merge(PANES.flatMap(frameParts))),
  glass: PANES.map(({ object, at, width, height }) =>
    toMesh(object, rectangle(width, height), placement(at)),
  ),
}));

function paneDraw(context: SceneContext, { object, tint, at, heading }: Pane, index: number): Draw {
  // Normals are never flipped for back faces, so the pane turns its lit side to the eye.
  const front = placement(at, 1, [0, heading, 0]);
  const facesAway =
    vec3.dot([front[8], front[9], front[10]], vec3.subtract([0, 0, 0], context.camera.eye, at)) > 0;
  const world = facesAway ? placement(at, 1, [0, heading + 180, 0]) : front;
  const gain = context.settings.lights > 0 ? 2.1 : 1;
  const color = rgbOf((channel) => gain * tint[channel]);
  return blendedDraw(
    context,
    { object, mesh: meshes().glass[index], world, look: { color, gloss: [0.5, 32] }, twoSided: true },
    tint,
  );
}

export const panes: Scene = (context) => [
  opaqueDraw(context, {
    object: "frames",
    mesh: meshes().frames,
    look: { ...woodLook(context), color: [0.7, 0.7, 0.7] },
  }),
  lakesideDraw(context, TERRAIN),
  ...PANES.map((pane, index) => paneDraw(context, pane, index)),
  waterDraw(context, brightWater(context)),
];
