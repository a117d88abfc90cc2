import type { Outline } from "./format";

/** 1 for each cell that the draw covers, row by row. */
export function maskOf({ width, height, runs }: Outline): Uint8Array {
  const mask = new Uint8Array(width * height);
  let start = 0;
  runs.forEach((length, index) => mask.fill(index % 2, start, (start += length)));
  return mask;
}
