// Conifers and reeds: flat cards that turn to the eye, with their shapes cut out by alpha.
import { vec3 } from "gl-matrix";
import { type Rgb, type Vec3, radians, rgbOf, smoothstep } from "../../../model/math";
import { remember } from "../../../model/objects";
import type { Camera } from "../../../model/pipeline/camera";
import type { Bitmap, Draw, Mesh, Texture } from "../../../model/pipeline/frame";
import { clipsCutout } from "../../../model/settings/availability";
import { presetState } from "../../../model/settings/blend-presets";
import type { Settings } from "../../../model/settings/settings";
import { type SceneContext, asTranslucent } from "../../draws";
import { farToNear } from "../../order";
import { Random } from "../../random";
import { quadIndices } from "../../shapes";
import { coverageMipmaps } from "../../textures/mipmaps";
import { groundHeight } from "./land";
import { bakedLight, solidDraw, withMaterial } from "./light";
import { mixRgb, noise } from "./noise";
import { RIDGES, crestHeight } from "./ridges";
import { sidesBeyond } from "./scenery";
import { type Vertex, meshOf, onBearing } from "./sheets";
import { KINDS, conifersBitmap, reedsBitmap } from "./textures/plants";

interface Plant {
  at: Vec3;
  height: number;
  color: Rgb;
}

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
  for (let tries = 0; tries < 4200; tries++) {
    const [x, , z] = onBearing(random.between(-Math.PI, Math.PI), random.between(75, 340));
    const y = groundHeight(x, z);
    // Woods crowd the shore, where they show, and leave glades.
    if (y < 0.3 || noise(x / 50, z / 50) < y / 7 - 1) continue;
    trees.push(tree([x, y, z], random.between(10, 23) * (0.6 + 0.5 * smoothstep(0, 5, y))));
  }
  for (let count = 0; count < 500; count++) {
    const bearing = random.between(-Math.PI, Math.PI);
    const at = onBearing(bearing, RIDGES[0].radius, crestHeight(RIDGES[0], bearing) - 2);
    trees.push({ ...tree(at, random.between(9, 17)), color: RIDGES[0].color });
  }
  return trees;
}

/** On the shoal: a bearing in degrees, a distance from the middle, a spread and a number of tufts. */
const REED_BEDS = [
  [-170, 45.5, 2, 7],
  [164, 41, 1.8, 4],
  [-138, 40, 3, 6],
  [120, 46, 4, 9],
  [62, 47, 5, 10],
  [-14, 34, 3.5, 6],
  [-52, 44, 5, 9],
  [-100, 46, 4, 8],
];

function reeds(): Plant[] {
  const random = new Random(8);
  const sedge = Array.from({ length: 260 }, (): Plant => {
    const [x, z] = [random.between(-42, -3), random.between(24, 48)];
    return {
      at: [x, groundHeight(x, z) - 0.15, z],
      height: random.between(1, 2.2),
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

/** A card's corners: how far across and how far up. */
const CORNERS = [
  [-1, 0],
  [-1, 1],
  [1, 1],
  [1, 0],
];

interface Cut {
  /** Half a card's width, against its height. */
  spread: number;
  /** The width of its top against its foot. A narrow top spares the pixels beside a tree's tip. */
  taper: number;
}

function cards(id: string, all: Plant[], { spread, taper }: Cut, camera: Camera, settings: Settings): Mesh {
  const { eye, right, forward } = camera;
  // Seen from above, an upright card is a line. So they lean back as the eye rises.
  const up = vec3.lerp([0, 0, 0], [0, 1, 0], camera.up, 0.7 * smoothstep(0.3, 1, -forward[1]));
  // Normals fan out as on a cone, so that the sun catches one side.
  const lights = CORNERS.map(([side, rise]) =>
    bakedLight(
      rgbOf((axis) => 0.6 * side * right[axis] - 0.6 * forward[axis] + (0.7 * rise - 0.1) * up[axis]),
      settings,
    ),
  );
  const plants = all.filter(({ at, height }) => !sidesBeyond(camera, ...at, height));
  const order = farToNear(Float32Array.from(plants, ({ at }) => vec3.distance(at, eye)));
  const vertices = Array.from(settings.cutout.method === "blend" ? order : order.reverse()).flatMap(
    (index) => {
      const { at, height, color } = plants[index];
      const variant = Math.floor(1000 * height);
      const width = spread * (0.85 + 0.075 * (variant % 5));
      return CORNERS.map(([side, rise], corner): Vertex => {
        const across = side * (rise ? taper : 1);
        return {
          at: rgbOf((axis) => at[axis] + height * (width * across * right[axis] + rise * up[axis])),
          uv: [((variant % KINDS) + 0.5 + (variant % 2 ? across : -across) / 2) / KINDS, 1 - rise],
          color: [...rgbOf((channel) => color[channel] * lights[corner][channel]), 1],
        };
      });
    },
  );
  return meshOf(id, { vertices, indices: quadIndices(plants.length) });
}

function planting(
  object: string,
  place: () => Plant[],
  bitmap: () => Bitmap,
  cut: Cut,
): (context: SceneContext) => Draw {
  const id = `dawn ${object}`;
  const plants = remember(place);
  const meshFor = remember((camera: Camera, settings: Settings) =>
    cards(id, plants(), cut, camera, settings),
  );
  const textureFor = remember((keptCutoff: number | null, linearLight: boolean): Texture =>
    keptCutoff === null
      ? { ...bitmap(), id, wrap: "clamp" }
      : {
          ...bitmap(),
          id: `${id}, coverage kept`,
          wrap: "clamp",
          mipmaps: coverageMipmaps(bitmap(), keptCutoff, linearLight),
        },
  );
  return (context) => {
    const { settings, camera } = context;
    const { enabled, method, cutoff, mipmaps } = settings.cutout;
    const texture = (): Texture =>
      textureFor(clipsCutout(settings) && mipmaps === "coverage" ? cutoff : null, settings.linearLight);
    const draw = solidDraw(context, {
      object,
      mesh: meshFor(camera, settings),
      look: { texture, unlit: true },
      twoSided: true,
    });
    if (!settings.textures || !enabled) return draw;
    if (method === "blend") return asTranslucent(context, draw, presetState("alpha"));
    return withMaterial(draw, { cutout: { cutoff, coverage: method === "coverage" } });
  };
}

export const conifersDraw = planting("conifers", forest, conifersBitmap, { spread: 0.24, taper: 0.12 });
export const reedsDraw = planting("reeds", reeds, reedsBitmap, { spread: 0.3, taper: 1 });
