import { mat4 } from "gl-matrix";
import { type Camera, viewProjectionFor } from "../../../model/pipeline/camera";
import type { Draw, Mesh, Size } from "../../../model/pipeline/frame";

/** One pixel of a picture. Rows count from the bottom, as in WebGL. */
export interface Pixel extends Size {
  x: number;
  y: number;
}

/** In pixels round the centre: far more than a rasteriser's snapping moves a vertex. */
const MARGIN = 0.25;

/** For each vertex, one bit for each side of the pixel that it lies beyond. */
function sidesBeyond({ mesh, world, mirrored }: Draw, camera: Camera, pixel: Pixel): Uint8Array {
  const m = mat4.multiply(mat4.create(), viewProjectionFor(camera, mirrored), world);
  const { positions, heightField } = mesh;
  const sides = new Uint8Array(positions.length / 3);
  for (let vertex = 0; vertex < sides.length; vertex++) {
    const x = positions[3 * vertex];
    const y = heightField ? heightField.heights[vertex] : positions[3 * vertex + 1];
    const z = positions[3 * vertex + 2];
    const w = m[3] * x + m[7] * y + m[11] * z + m[15];
    // Pixels from the centre, times w. Without the division this holds behind the eye too.
    const right = ((m[0] * x + m[4] * y + m[8] * z + m[12] + w) * pixel.width) / 2 - (pixel.x + 0.5) * w;
    const up = ((m[1] * x + m[5] * y + m[9] * z + m[13] + w) * pixel.height) / 2 - (pixel.y + 0.5) * w;
    const margin = MARGIN * w;
    sides[vertex] =
      (right > margin ? 1 : 0) | (right < -margin ? 2 : 0) | (up > margin ? 4 : 0) | (up < -margin ? 8 : 0);
  }
  return sides;
}

/** Each triangle that might cover the pixel, as a draw of its own. The GPU decides which do. */
export function candidates(draws: Draw[], camera: Camera, pixel: Pixel): Draw[] {
  const known = new Map<Mesh, { draw: Draw; sides: Uint8Array }>();
  const found: Draw[] = [];
  for (const draw of draws) {
    const cached = known.get(draw.mesh);
    const sides =
      cached?.draw.world === draw.world && cached.draw.mirrored === draw.mirrored
        ? cached.sides
        : sidesBeyond(draw, camera, pixel);
    known.set(draw.mesh, { draw, sides });
    const { indices, first, count } = draw.triangles;
    for (let at = first; at < first + count; at += 3) {
      if (sides[indices[at]] & sides[indices[at + 1]] & sides[indices[at + 2]]) continue;
      found.push({ ...draw, triangles: { indices, first: at, count: 3 } });
    }
  }
  return found;
}
