import { type Draw, type Mesh } from "../../model/pipeline/frame";
import { type Rgb, fract } from "../../model/math";
import { memoize } from "../../model/objects";
import { type Look, type SceneContext, blendedDraw, withOwnTexture } from "../draws";
import { gridIndices, mistAt } from "../shapes";
import { waterTexture } from "../textures/water";

export const WATER_TINT: Rgb = [0.55, 0.85, 0.95];

/** All of the water that never changes. Its heights and normals come from the height field. */
const stillWater = memoize((columns: number, spacing: number): Mesh => {
  const count = columns * columns;
  const positions = new Float32Array(3 * count);
  const uvs = new Float32Array(2 * count);
  const middle = (columns - 1) / 2;
  for (let row = 0, vertex = 0; row < columns; row++) {
    for (let column = 0; column < columns; column++, vertex++) {
      positions[3 * vertex] = (column - middle) * spacing;
      positions[3 * vertex + 2] = (middle - row) * spacing;
      uvs[2 * vertex] = (column + 0.5) / columns;
      uvs[2 * vertex + 1] = (row + 0.5) / columns;
    }
  }
  return {
    id: "water",
    positions,
    uvs,
    fogFactors: new Uint8Array(count).fill(mistAt(0)),
    indices: gridIndices(columns),
  };
});

export function waterDraw(context: SceneContext, color?: Rgb): Draw {
  const heightField = context.water();
  const mesh = { ...stillWater(heightField.columns, heightField.spacing), heightField };
  // Wrapped here in 64 bits, the drift keeps its precision however long the clock runs.
  const drift = [fract(0.1 * context.time), fract(0.05 * context.time)] as const;
  const ours: Look = { texture: waterTexture, color, gloss: [0.8, 32], uvTransform: [5, 5, ...drift] };
  const look = withOwnTexture(ours, context.assets.textures.water);
  return blendedDraw(context, { object: "water", mesh, look }, WATER_TINT);
}

export const brightWater = ({ settings }: SceneContext): Rgb =>
  settings.textures ? [1.3, 1.55, 1.7] : [1, 1, 1];
