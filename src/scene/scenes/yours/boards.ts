// One texture, unlit and in its own shape, over light and over dark: near, and twice farther off.
import type { Vec3 } from "../../../model/math";
import { memoize } from "../../../model/objects";
import type { Draw, Texture } from "../../../model/pipeline/frame";
import { type SceneContext, asBlended, opaqueDraw } from "../../draws";
import { placement, rectangle, toMesh } from "../../shapes";

export const BOARDS_FOOT = -12.5;
const SIDE = 13;
const MARGIN = 0.6;

const PLACES = [
  { name: "near", x: 0, z: -3 },
  { name: "far", x: -15, z: 62 },
  { name: "farthest", x: 20, z: 100 },
];
const HALVES = [
  { shade: "light", level: 0.96, side: -1 },
  { shade: "dark", level: 0.04, side: 1 },
];

const boardMesh = memoize(() => toMesh("board", rectangle(SIDE, SIDE)));

const cardMesh = memoize((width: number, height: number) => {
  const scale = (SIDE - 2 * MARGIN) / Math.max(width, height);
  return toMesh("texture quad", rectangle(scale * width, scale * height));
});

export const boardDraws = (context: SceneContext, texture: Texture): Draw[] =>
  PLACES.flatMap(({ name, x, z }) =>
    HALVES.flatMap(({ shade, level, side }) => {
      const at = (depth: number): Vec3 => [x + (side * SIDE) / 2, BOARDS_FOOT + SIDE / 2, z + depth];
      const board = opaqueDraw(context, {
        object: `${name} ${shade} board`,
        mesh: boardMesh(),
        world: placement(at(0.1)),
        look: { color: [level, level, level], unlit: true },
      });
      const quad = opaqueDraw(context, {
        object: `${name} texture on ${shade}`,
        mesh: cardMesh(texture.width, texture.height),
        world: placement(at(0)),
        look: { texture: () => texture, unlit: true },
        twoSided: true,
      });
      return [board, asBlended(context, quad)];
    }),
  );
