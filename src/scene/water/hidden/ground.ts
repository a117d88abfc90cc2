// What the search for hidden water knows of the ground: its mesh, and no more.
import { memoize } from "../../../model/objects";
import type { Mesh } from "../../../model/pipeline/frame";

/** The square over which the hills are known, and the gap between samples of them. */
export const HALF_WIDTH = 80;
export const STEP = 2;
export const SAMPLES = (2 * HALF_WIDTH) / STEP + 1;
/** The side of a patch of lake that is judged as one. `REACH` adds the water cells that touch it. */
export const TILE = 4;
export const REACH = TILE / 2 + 1;
/** Samples this near the edge have unknown ground within reach. */
export const BORDER = Math.ceil(REACH / STEP + 0.5);
/** For creases of the ground between samples. */
export const MARGIN = 0.6;

/** The mesh's own heights on a square grid about the origin. */
function sampleGrid(
  { positions, gridLines: lines = [] }: Mesh,
  columns: number,
  spacing: number,
): Float32Array {
  const at = Array.from({ length: columns }, (_, index) => (index - (columns - 1) / 2) * spacing);
  const cells = at.map((value) => Math.max(lines.findIndex((line) => line >= value) - 1, 0));
  const shares = at.map(
    (value, index) => (value - lines[cells[index]]) / (lines[cells[index] + 1] - lines[cells[index]]),
  );
  const heights = new Float32Array(at.length ** 2);
  const nextRow = 3 * lines.length;
  for (let row = 0, sample = 0; row < at.length; row++) {
    for (let column = 0; column < at.length; column++, sample++) {
      const y = cells[row] * nextRow + 3 * cells[column] + 1;
      const across = shares[column];
      const down = shares[row];
      // Which of the cell's two triangles.
      heights[sample] =
        across + down <= 1
          ? positions[y] * (1 - across - down) + positions[y + 3] * across + positions[y + nextRow] * down
          : positions[y + nextRow + 3] * (across + down - 1) +
            positions[y + 3] * (1 - down) +
            positions[y + nextRow] * (1 - across);
    }
  }
  return heights;
}

/** The ground's lowest and highest within a tile's reach of each sample inside the border. */
export const boundsOf = memoize((ground: Mesh) => {
  const heights = sampleGrid(ground, SAMPLES, STEP);
  const floor = new Float32Array(heights.length);
  const ceiling = new Float32Array(heights.length);
  for (let row = BORDER; row < SAMPLES - BORDER; row++) {
    for (let at = row * SAMPLES + BORDER; at < (row + 1) * SAMPLES - BORDER; at++) {
      let low = heights[at];
      let high = low;
      for (let line = at - BORDER * SAMPLES; line <= at + BORDER * SAMPLES; line += SAMPLES) {
        for (let near = line - BORDER; near <= line + BORDER; near++) {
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

export const groundUnderWater = memoize(sampleGrid);
