// A huge flat ground, a ring of posts at one range from the starting eye, and an avenue past the far plane.
import { radians } from "../../model/math";
import { memoize } from "../../model/objects";
import { defaultsOf } from "../../model/settings/settings";
import { type Scene, type Thing, blendedDraw, opaqueDraw } from "../draws";
import { orbitCamera } from "../orbit";
import { type Part, box, evenlySpaced, grid, merge, placement, rectangle, toMesh } from "../shapes";
import { brightGrass, terrainDraw } from "../terrain";

const GROUND_WIDTH = 2400;
const RING = { posts: 48, radius: 120, height: 15 };
const AVENUE = { first: -10, last: 1190, spacing: 40, halfWidth: 17, height: 21 };

const ground = memoize((cells: number) =>
  toMesh(
    "ground",
    grid(evenlySpaced(cells + 1, GROUND_WIDTH), () => 0),
  ),
);

const ring = memoize(() => {
  const [x, , z] = orbitCamera(defaultsOf("plain"), 1).eye;
  const post = merge([[box([2.6, RING.height, 2.6]), placement([0, 0, 0], 1, [0, 45, 0])]]);
  const posts = Array.from({ length: RING.posts }, (_, index): Part => {
    const bearing = (360 * (index + 0.5)) / RING.posts;
    const [sin, cos] = [Math.sin(radians(bearing)), Math.cos(radians(bearing))];
    return [
      post,
      placement([x + RING.radius * sin, RING.height / 2, z + RING.radius * cos], 1, [0, bearing, 0]),
    ];
  });
  // Every post is lit as if it stood straight ahead, so that only the fog tells them apart.
  return toMesh("ring", { ...merge(posts), normals: posts.flatMap(() => Array.from(post.normals)) });
});

/** Gateways of two pillars and a lintel. */
const avenue = memoize(() => {
  const { first, last, spacing, halfWidth, height } = AVENUE;
  const [pillar, plinth, lintel] = [
    box([2.6, height, 2.6]),
    box([4, 2, 4]),
    box([2 * halfWidth + 8, 2.2, 3.4]),
  ];
  const parts: Part[] = [];
  for (let z = first; z <= last; z += spacing) {
    for (const x of [-halfWidth, halfWidth])
      parts.push([pillar, placement([x, height / 2, z])], [plinth, placement([x, 1, z])]);
    parts.push([lintel, placement([0, height + 1.1, z])]);
  }
  return toMesh("avenue", merge(parts));
});

/** A strip of glass under each lintel, submitted from far to near. */
const transoms = memoize((): Thing[] => {
  const { first, last, spacing, halfWidth, height } = AVENUE;
  const mesh = toMesh("glass", rectangle(2 * halfWidth - 2.6, 4), placement([0, height - 2, 0]));
  return Array.from({ length: (last - first) / spacing + 1 }, (_, index): Thing => ({
    object: `glass ${index + 1}`,
    mesh,
    world: placement([0, height - 2, first + index * spacing]),
    look: { color: [0.3, 1.1, 1.8], gloss: [0.5, 32] },
    twoSided: true,
  })).reverse();
});

export const plain: Scene = (context) => [
  opaqueDraw(context, {
    object: "ring of posts",
    mesh: ring(),
    look: { color: [1.7, 0.25, 0.18] },
  }),
  opaqueDraw(context, {
    object: "avenue",
    mesh: avenue(),
    look: { color: [0.8, 0.74, 0.66], gloss: [0.1, 16] },
  }),
  {
    ...terrainDraw(context, ground(context.settings.ground.tessellation), brightGrass(context)),
    object: "ground",
  },
  ...transoms().map((glass) => blendedDraw(context, glass, [0.2, 0.65, 1])),
];
