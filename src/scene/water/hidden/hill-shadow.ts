// How high something can stand at each point of the lake and still be out of sight: under the ground, behind a hill,
// or off screen. Every estimate errs toward "visible", so what is left out never changes a pixel.
import type { Camera } from "../../../model/pipeline/camera";
import type { HeightField } from "../../../model/pipeline/frame";
import { remember } from "../../../model/objects";
import type { Terrain } from "../../terrain";

/** The waves stay within these heights. Should they not, nothing is left out. */
export const WAVE_BOUNDS = { low: -6, high: 12 };

/** The square over which the hills are known, and the gap between samples of them. */
const HALF_WIDTH = 80;
const STEP = 2;
const SAMPLES = (2 * HALF_WIDTH) / STEP + 1;
/** The side of a patch of lake that is judged as one. `REACH` adds the water cells that touch it. */
const TILE = 4;
const TILES = (2 * HALF_WIDTH) / TILE;
const REACH = TILE / 2 + 1;
/** For creases of the ground between samples. */
const MARGIN = 0.6;

/** The ground's lowest and highest within a tile's reach of each sample, and of whatever rounds to it. */
const boundsOf = remember((terrain: Terrain) => {
  const heights = terrain.sample(Array.from({ length: SAMPLES }, (_, index) => index * STEP - HALF_WIDTH));
  // No ground is known beyond the edge, so samples near it hide nothing.
  const floor = new Float32Array(heights.length).fill(-Infinity);
  const ceiling = new Float32Array(heights.length).fill(Infinity);
  const window = Math.ceil(REACH / STEP + 0.5);
  for (let row = window; row < SAMPLES - window; row++) {
    for (let at = row * SAMPLES + window; at < (row + 1) * SAMPLES - window; at++) {
      let low = Infinity;
      let high = -Infinity;
      for (let line = at - window * SAMPLES; line <= at + window * SAMPLES; line += SAMPLES) {
        for (let near = line - window; near <= line + window; near++) {
          if (heights[near] < low) low = heights[near];
          if (heights[near] > high) high = heights[near];
        }
      }
      floor[at] = low - MARGIN;
      ceiling[at] = high + MARGIN;
    }
  }
  return { floor, ceiling };
});

const groundUnderWater = remember((terrain: Terrain, columns: number, spacing: number) =>
  terrain.sample(Array.from({ length: columns }, (_, index) => (index - (columns - 1) / 2) * spacing)),
);

function isOffScreen({ viewProjection: m }: Camera, x: number, z: number): boolean {
  // The four side planes of the view: w + x, w − x, w + y and w − y in clip space.
  for (let side = 0; side < 4; side++) {
    const axis = side >> 1;
    const sign = side & 1 ? -1 : 1;
    const a = m[3] + sign * m[axis];
    const b = m[7] + sign * m[4 + axis];
    const c = m[11] + sign * m[8 + axis];
    const inmost =
      a * x + c * z + REACH * (Math.abs(a) + Math.abs(c)) + b * (b > 0 ? WAVE_BOUNDS.high : WAVE_BOUNDS.low);
    if (inmost + m[15] + sign * m[12 + axis] < 0) return true;
  }
  return false;
}

/**
 * Walks from the eye to a tile, and returns the height below which hills hide it. The ground has no back faces and no
 * sides, so it hides only rays that were seen above it first: NaN says that this tile's rays were not.
 */
function shadowOver(
  { floor, ceiling }: ReturnType<typeof boundsOf>,
  { eye, forward, projection }: Camera,
  x: number,
  z: number,
): number {
  const [eyeX, eyeY, eyeZ] = eye;
  const [dx, dz] = [x - eyeX, z - eyeZ];
  const steps = Math.max(Math.ceil(Math.sqrt(dx * dx + dz * dz) / (2 * STEP)), 4);
  // Nor does ground in front of the near plane hide anything.
  const depth =
    dx * forward[0] +
    dz * forward[2] -
    eyeY * forward[1] -
    2 * REACH -
    WAVE_BOUNDS.high * Math.abs(forward[1]);
  let shadow = NaN;
  for (let step = 1; step <= steps; step++) {
    const share = step / steps;
    const column = Math.round((eyeX + share * dx + HALF_WIDTH) / STEP);
    const row = Math.round((HALF_WIDTH - eyeZ - share * dz) / STEP);
    if (column < 0 || row < 0 || column >= SAMPLES || row >= SAMPLES || share * depth < projection.near)
      continue;
    const at = row * SAMPLES + column;
    if (!Number.isNaN(shadow)) shadow = Math.max(shadow, eyeY + (floor[at] - eyeY) / share);
    else if (eyeY + share * (WAVE_BOUNDS.low - eyeY) > ceiling[at]) shadow = -Infinity;
  }
  return shadow;
}

/** For each vertex of the water, the height up to which it is hidden. The camera must be a perspective one. */
export function hiddenHeights(
  terrain: Terrain,
  camera: Camera,
  { columns, spacing }: HeightField,
): Float32Array {
  const bounds = boundsOf(terrain);
  const shadows = new Float32Array(TILES * TILES);
  for (let tile = 0; tile < shadows.length; tile++) {
    const x = ((tile % TILES) + 0.5) * TILE - HALF_WIDTH;
    const z = HALF_WIDTH - (Math.floor(tile / TILES) + 0.5) * TILE;
    shadows[tile] = isOffScreen(camera, x, z) ? Infinity : shadowOver(bounds, camera, x, z);
  }

  const ground = groundUnderWater(terrain, columns, spacing);
  const tileOf = Array.from({ length: columns }, (_, index) =>
    Math.floor(((index - (columns - 1) / 2) * spacing + HALF_WIDTH) / TILE),
  );
  const hidden = new Float32Array(columns * columns);
  for (let row = 0, vertex = 0; row < columns; row++) {
    for (let column = 0; column < columns; column++, vertex++) {
      const shadow = shadows[tileOf[row] * TILES + tileOf[column]];
      hidden[vertex] = Number.isNaN(shadow)
        ? -Infinity
        : Math.min(Math.max(shadow, ground[vertex] - MARGIN), WAVE_BOUNDS.high);
    }
  }
  return hidden;
}
