// Wooden crates that drift and rock, lit by the morning and by the lanterns that pass.
import { vec3 } from "gl-matrix";
import { type Vec3, rgbOf } from "../../../../model/math";
import type { Draw } from "../../../../model/pipeline/frame";
import type { SceneContext } from "../../../draws";
import { box, merge, placement } from "../../../shapes";
import { woodTexture } from "../../../textures/wood";
import { solidDraw } from "../light";
import { type Surface, type Vertex, cutAtWaterline, joined, meshOf } from "../sheets";
import { type Wake, adrift } from "./drift";
import { FLAME, FLAME_HEIGHT, lanternWakes } from "./lanterns";

/** x, z, size and heading in degrees. */
const CRATES = [
  [-1.4, -33, 2.3, 32],
  [10, -15, 2.3, 58],
  [0, 8, 2.4, 15],
  [27, 10, 2.6, 50],
];

function crate([x, z, size, heading]: number[], seed: number, time: number, flames: Vec3[]): Surface {
  const at = adrift(x, z, seed, time);
  at[1] = size * (0.02 + 0.02 * Math.sin(0.9 * time + seed));
  const turn: Vec3 = [
    7 + 2.5 * Math.sin(0.7 * time + 3 * seed),
    heading + 20 * Math.sin(0.06 * time),
    -8 * Math.cos(2 * seed) + 2.5 * Math.sin(0.55 * time + seed),
  ];
  const { positions, normals, uvs, indices } = merge([[box(), placement(at, size, turn)]]);
  const vertices = Array.from({ length: uvs.length / 2 }, (_, index): Vertex => {
    const corner = rgbOf((axis) => positions[3 * index + axis]);
    // Wood is darker where it is wet.
    const dry = corner[1] > 0 ? 1.1 : 0.5;
    const normal = rgbOf((axis) => normals[3 * index + axis]);
    const warmth = flames.reduce((sum, [flameX, , flameZ]) => {
      const toFlame = vec3.subtract([0, 0, 0], [flameX, FLAME_HEIGHT, flameZ], corner);
      return sum + Math.max(vec3.dot(toFlame, normal), 0) / (1 + vec3.length(toFlame) ** 3);
    }, 0);
    return {
      at: corner,
      normal,
      uv: [uvs[2 * index], uvs[2 * index + 1]],
      color: [...rgbOf((channel) => dry + 9 * warmth * FLAME[channel]), 1],
    };
  });
  return cutAtWaterline({ vertices, indices }, "above");
}

export function cratesDraw(context: SceneContext): Draw {
  const flames = lanternWakes(context).map(({ at }) => at);
  const mesh = meshOf(
    "dawn crates",
    joined(CRATES.map((each, seed) => crate(each, seed, context.time, flames))),
  );
  const color = context.settings.textures ? undefined : rgbOf(() => 0.6);
  return solidDraw(context, { object: "crates", mesh, look: { texture: woodTexture, color } });
}

export const crateWakes = ({ time }: SceneContext): Wake[] =>
  CRATES.map(([x, z, size], seed) => ({ at: adrift(x, z, seed, time), radius: 0.6 * size, lit: false }));
