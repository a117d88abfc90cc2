// Half of the lake lies under the hills, and more behind them. Software renderers shade it all the same,
// so the cells that cannot show are left out. The rest keep the book's order.
import { mat4 } from "gl-matrix";
import type { Camera } from "../../../model/pipeline/camera";
import type { HeightField, Indices } from "../../../model/pipeline/frame";
import { WAVE_BOUNDS, hiddenHeights } from "./hill-shadow";
import type { Terrain } from "../../terrain";

/** Vertices this close to showing are kept, so that the list outlasts many steps of the waves. */
const SLACK = 0.7;

interface Selection {
  /** What it was made for. */
  terrain: Terrain;
  camera: Camera;
  hidden: Float32Array;
  /** It holds as long as every vertex stays under its limit. */
  limits: Float32Array;
  indices: Indices;
}

function stillHolds({ limits }: Selection, { heights }: HeightField): boolean {
  const { low } = WAVE_BOUNDS;
  for (let vertex = 0; vertex < heights.length; vertex++) {
    if (heights[vertex] > limits[vertex] || heights[vertex] < low) return false;
  }
  return true;
}

function select(
  all: Indices,
  hidden: Float32Array,
  { heights, columns }: HeightField,
): Pick<Selection, "limits" | "indices"> {
  const limits = new Float32Array(heights.length);
  for (let vertex = 0; vertex < heights.length; vertex++) {
    if (heights[vertex] < WAVE_BOUNDS.low) return { limits: limits.fill(-Infinity), indices: all };
    limits[vertex] = heights[vertex] + SLACK > hidden[vertex] ? Infinity : hidden[vertex];
  }
  const indices = all.slice();
  let count = 0;
  for (let row = 0, from = 0; row < columns - 1; row++) {
    for (let corner = row * columns; corner < (row + 1) * columns - 1; corner++, from += 6) {
      if (
        limits[corner] + limits[corner + 1] + limits[corner + columns] + limits[corner + columns + 1] <
        Infinity
      )
        continue;
      for (let index = 0; index < 6; index++) indices[count++] = all[from + index];
    }
  }
  return { limits, indices: indices.subarray(0, count) };
}

/** Keeps its list from frame to frame. A new one's list depends on that frame alone. */
export class WaterCuller {
  private last: Selection | null = null;

  /** The part of `all`, the water's whole index list, that may show. */
  visible(all: Indices, terrain: Terrain, camera: Camera, water: HeightField): Indices {
    if (camera.projection.type !== "perspective") return all;
    const { last } = this;
    const kept =
      last?.terrain === terrain && mat4.exactEquals(last.camera.viewProjection, camera.viewProjection)
        ? last
        : null;
    if (kept && stillHolds(kept, water)) return kept.indices;
    const hidden = kept?.hidden ?? hiddenHeights(terrain, camera, water);
    this.last = { terrain, camera, hidden, ...select(all, hidden, water) };
    return this.last.indices;
  }
}
