import { mat4 } from "gl-matrix";
import { type Matrix, type Vec3, radians } from "../math";

export type Projection = (
  { type: "perspective"; fovY: number } | { type: "orthographic"; height: number }
) & {
  near: number;
  far: number;
  /** Multiplies the whole matrix. The division by w undoes that, so only fog that reads w notices. */
  wScale?: number;
};

/** Where a camera stands and its three unit axes, in the left-handed world. */
export interface Pose {
  eye: Vec3;
  right: Vec3;
  up: Vec3;
  forward: Vec3;
}

export interface Camera extends Pose {
  projection: Projection;
  viewProjection: Matrix;
}

interface Lens {
  projection: Projection["type"];
  fovY: number;
  radius: number;
  near: number;
  far: number;
  wScale: number;
}

/** An orthographic view is as tall as the perspective one is at the point it looks at. */
export function projectionOf({ projection: type, fovY, radius, near, far, wScale }: Lens): Projection {
  if (type === "perspective") return { type, fovY, near, far, wScale };
  return { type, height: 2 * radius * Math.tan(radians(fovY) / 2), near, far, wScale };
}

/**
 * The one boundary between the left-handed world and gl-matrix, whose projections look down −z:
 * the view matrix negates `forward`. Window depth then equals Direct3D's 0..1.
 */
export function createCamera(pose: Pose, projection: Projection, aspect: number): Camera {
  const { eye, right, up, forward } = pose;
  const view = mat4.create();
  for (const axis of [0, 1, 2]) {
    view[4 * axis] = right[axis];
    view[4 * axis + 1] = up[axis];
    view[4 * axis + 2] = -forward[axis];
  }
  mat4.translate(view, view, [-eye[0], -eye[1], -eye[2]]);

  const lens = mat4.create();
  if (projection.type === "perspective") {
    mat4.perspective(lens, radians(projection.fovY), aspect, projection.near, projection.far);
  } else {
    const half = projection.height / 2;
    mat4.ortho(lens, -half * aspect, half * aspect, -half, half, projection.near, projection.far);
  }
  return { ...pose, projection, viewProjection: mat4.multiply(lens, lens, view) };
}

/** Device depth is `offset + perZ · z + perInverseZ / z`, for camera-space z. */
export function depthTerms({ type, near, far }: Projection): Vec3 {
  const depth = far - near;
  return type === "perspective" ? [far / depth, 0, (-far * near) / depth] : [-near / depth, 1 / depth, 0];
}

export function deviceDepth(projection: Projection, z: number): number {
  const [offset, perZ, perInverseZ] = depthTerms(projection);
  return offset + perZ * z + perInverseZ / Math.max(z, 1e-6);
}

export function depthToDistance(projection: Projection, depth: number): number {
  const [offset, perZ, perInverseZ] = depthTerms(projection);
  return projection.type === "perspective" ? perInverseZ / (depth - offset) : (depth - offset) / perZ;
}

/** Why these clip planes cannot make a projection, if they cannot. */
export function clipPlaneProblem(
  type: Projection["type"],
  near: number,
  far: number,
  path: string,
): string | null {
  if (type === "perspective" && near < 0.001)
    return `${path}.near must be at least 0.001 under perspective, not ${near}.`;
  return far - near >= 1e-6 ? null : `${path}.far (${far}) must be greater than ${path}.near (${near}).`;
}

/** The matrix that takes a draw from the world to the screen. */
export const viewProjectionFor = ({ viewProjection }: Camera, mirrored = false): Matrix =>
  mirrored ? mat4.scale(mat4.create(), viewProjection, [1, -1, 1]) : viewProjection;
