// What the fog pass and soft sprites find in the depth buffer at one pixel, from the fragments that wrote there.
import { saturate } from "../../../model/math";
import { sampleShare } from "../../../model/pipeline/blend";
import { depthToDistance } from "../../../model/pipeline/camera";
import { type Draw, type Frame, readsDepthBuffer } from "../../../model/pipeline/frame";
import type { DepthRead } from "../../../model/pipeline/pixel-history";
import type { Probed } from "./probe";

const STEPS = 2 ** 24 - 1;

/** `found` is in the order of the frame's draws. */
export function depthFoundBy(reader: Draw, found: Probed[], { antialias }: Frame): DepthRead {
  const pass = found.findIndex(({ draw }) => draw.fogPass);
  const earlier = reader.fogPass
    ? found.slice(0, Math.max(pass, 0))
    : found.filter(({ draw }) => !draw.translucent);
  let read: DepthRead = { object: null, depth: 1 };
  for (const { draw, clipped, depth } of earlier) {
    const stored = Math.round(depth * STEPS) / STEPS;
    if (draw.depthWrite && !clipped && sampleShare(draw.blend, antialias) > 0 && stored < read.depth)
      read = { object: draw.object, depth: stored };
  }
  return read;
}

/** The part of a fragment's history that tells of it, if it reads the depth buffer. */
export function describeDepthRead(
  { draw, depth }: Probed,
  found: Probed[],
  frame: Frame,
): { depthRead?: DepthRead } {
  if (!readsDepthBuffer(draw)) return {};
  const read = depthFoundBy(draw, found, frame);
  const { softness } = draw.material;
  if (!softness) return { depthRead: read };
  const { projection } = frame.camera;
  const gap = depthToDistance(projection, read.depth) - depthToDistance(projection, depth);
  return { depthRead: { ...read, soft: { gap, fade: saturate(gap / softness) } } };
}
