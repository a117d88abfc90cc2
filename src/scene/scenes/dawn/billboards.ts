// Plants are flat billboards that turn to the eye, with their shapes cut out by alpha.
import { vec3 } from "gl-matrix";
import { type Rgb, type Vec3, rgbOf, smoothstep } from "../../../model/math";
import { memoize } from "../../../model/objects";
import type { Camera } from "../../../model/pipeline/camera";
import type { Bitmap, Draw, Mesh, Texture } from "../../../model/pipeline/frame";
import { clipsCutout } from "../../../model/settings/availability";
import type { Settings } from "../../../model/settings/settings";
import { type SceneContext, withHoles } from "../../draws";
import { farToNear } from "../../order";
import { quadIndices } from "../../shapes";
import { coverageMipmaps } from "../../textures/mipmaps";
import { bakedLight, solidDraw } from "./light";
import { sidesBeyond } from "./scenery";
import { type Vertex, meshOf } from "./sheets";
import { KINDS } from "./textures/plants";

export interface Plant {
  at: Vec3;
  height: number;
  color: Rgb;
}

/** A billboard's corners: how far across and how far up. */
const CORNERS = [
  [-1, 0],
  [-1, 1],
  [1, 1],
  [1, 0],
];

export interface Cut {
  /** Half a billboard's width, against its height. */
  spread: number;
  /** The share of that width at its foot and at its top. A tight billboard spares the pixels that would be cut away. */
  outline: [foot: number, top: number];
}

function billboards(
  id: string,
  all: Plant[],
  { spread, outline }: Cut,
  camera: Camera,
  settings: Settings,
): Mesh {
  const { eye, right, forward } = camera;
  // Seen from above, an upright billboard is a line. So they lean back as the eye rises.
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
        const across = side * outline[rise];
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

export function planting(
  object: string,
  place: () => Plant[],
  bitmap: () => Bitmap,
  cut: Cut,
): (context: SceneContext) => Draw {
  const id = `dawn ${object}`;
  const plants = memoize(place);
  const meshFor = memoize((camera: Camera, settings: Settings) =>
    billboards(id, plants(), cut, camera, settings),
  );
  const textureFor = memoize((keptCutoff: number | null, linearLight: boolean): Texture =>
    keptCutoff === null
      ? { ...bitmap(), id, wrap: "clamp", cheapFilter: true }
      : {
          ...bitmap(),
          id: `${id}, coverage kept`,
          wrap: "clamp",
          mipmaps: coverageMipmaps(bitmap(), keptCutoff, linearLight),
        },
  );
  return (context) => {
    const { settings, camera } = context;
    const { cutoff, mipmaps } = settings.cutout;
    const texture = (): Texture =>
      textureFor(clipsCutout(settings) && mipmaps === "coverage" ? cutoff : null, settings.linearLight);
    const thing = { object, mesh: meshFor(camera, settings), look: { texture, unlit: true }, twoSided: true };
    return withHoles(context, solidDraw(context, thing));
  };
}
