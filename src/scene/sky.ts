import type { Camera } from "../model/pipeline/camera";
import { type Draw, PLAIN_MATERIAL, allOf } from "../model/pipeline/frame";
import { rgbOf, radians } from "../model/math";
import { NO_BLEND } from "../model/settings/blend-presets";
import { DEFAULTS, type Settings } from "../model/settings/settings";
import { IDENTITY } from "./shapes";

const INDICES = new Uint16Array([0, 1, 2]);
const CLEAR = new Uint8Array(3);

/** A clear colour cannot glow. So a sky that follows glowing fog is a triangle across the view, all fog. */
export function glowingSky({ fog }: Settings, camera: Camera, aspect: number): Draw {
  const { eye, right, up, forward, projection } = camera;
  const depth = projection.far - 0.01 * (projection.far - projection.near);
  const half =
    projection.type === "perspective"
      ? depth * Math.tan(radians(projection.fovY) / 2)
      : projection.height / 2;
  const at = (x: number, y: number): Draw["center"] =>
    rgbOf((axis) => eye[axis] + depth * forward[axis] + half * (x * aspect * right[axis] + y * up[axis]));
  const positions = new Float32Array([...at(-1.5, -1.5), ...at(-1.5, 5), ...at(5, -1.5)]);
  return {
    object: "sky",
    mesh: { id: "glowing sky", positions, fogFactors: CLEAR, indices: INDICES },
    triangles: allOf(INDICES),
    world: IDENTITY,
    center: at(0, 0),
    material: PLAIN_MATERIAL,
    fog: { ...DEFAULTS.fog, start: -2, range: 1, color: fog.color, glow: fog.glow, glowColor: fog.glowColor },
    blend: { ...NO_BLEND, writeMask: "rgb" },
    translucent: false,
    depthWrite: false,
    cullBackFaces: false,
  };
}

export const skyGlows = ({ background, fog }: Settings): boolean =>
  background.linked && background.skips === "nothing" && fog.enabled && fog.glow > 0 && fog.apply !== "ramp";
