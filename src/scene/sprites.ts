import type { Camera } from "../model/pipeline/camera";
import type { Indices, Mesh, Size } from "../model/pipeline/frame";
import type { Rgba, Vec3 } from "../model/math";
import type { Settings } from "../model/settings/settings";
import { farToNear, sortKeyOf } from "./order";
import { mistAt, quadIndices } from "./shapes";

export interface Sprite {
  at: Vec3;
  /** Half the width. */
  size: number;
  /** In radians. */
  turn: number;
  color: Rgba;
}

const CORNERS = [
  [-1, -1],
  [-1, 1],
  [1, 1],
  [1, -1],
];

/** What every batch shares. A batch uses as much of it as it needs. */
let shared = { quads: 0, uvs: new Float32Array(0), indices: quadIndices(0) };

function sharedFor(quads: number): { uvs: Float32Array; indices: Indices } {
  if (quads > shared.quads) {
    const uvs = Float32Array.from({ length: 8 * quads }, (_, at) => [0, 1, 0, 0, 1, 0, 1, 1][at % 8]);
    shared = { quads, uvs, indices: quadIndices(quads) };
  }
  return shared;
}

/** Within a batch, sprites follow the same order as objects do. */
function inOrder(sprites: Sprite[], camera: Camera, settings: Settings): Sprite[] {
  const { order } = settings;
  if (order === "submitted") return sprites;
  const key = sortKeyOf(settings, camera);
  const keys = new Float32Array(sprites.map(({ at }) => key(...at)));
  const sorted = Array.from(farToNear(keys), (place) => sprites[place]);
  return order === "front-to-back" ? sorted.reverse() : sorted;
}

/**
 * One mesh of rectangles that face the camera, square unless a shape is given.
 * Only its first `6 * sprites.length` indices are its own.
 */
export function spriteBatch(
  id: string,
  sprites: Sprite[],
  camera: Camera,
  settings: Settings,
  { width, height }: Size = { width: 1, height: 1 },
): Mesh {
  const { right, up } = camera;
  const longest = Math.max(width, height);
  const corners = CORNERS.map(([x, y]) => [(x * width) / longest, (y * height) / longest]);
  const positions = new Float32Array(12 * sprites.length);
  const colors = new Float32Array(16 * sprites.length);
  const fogFactors = new Uint8Array(4 * sprites.length);
  let vertex = 0;
  for (const { at, size, turn, color } of inOrder(sprites, camera, settings)) {
    const cos = size * Math.cos(turn);
    const sin = size * Math.sin(turn);
    const mist = mistAt(at[1]);
    for (const corner of corners) {
      const across = corner[0] * cos - corner[1] * sin;
      const upward = corner[0] * sin + corner[1] * cos;
      for (let axis = 0; axis < 3; axis++)
        positions[3 * vertex + axis] = at[axis] + across * right[axis] + upward * up[axis];
      for (let channel = 0; channel < 4; channel++) colors[4 * vertex + channel] = color[channel];
      fogFactors[vertex++] = mist;
    }
  }
  const { uvs, indices } = sharedFor(sprites.length);
  return { id, positions, colors, fogFactors, uvs, indices };
}
