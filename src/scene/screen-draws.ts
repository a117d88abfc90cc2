// Draws that cover the whole view: a sky that glows, and the fog pass.
import { radians, rgbOf } from "../model/math";
import type { Camera } from "../model/pipeline/camera";
import { type Draw, PLAIN_MATERIAL, allOf } from "../model/pipeline/frame";
import { COLOR_OVER, NO_BLEND } from "../model/settings/blend-presets";
import { DEFAULTS, type Settings } from "../model/settings/settings";
import { IDENTITY } from "./shapes";

const INDICES = new Uint16Array([0, 1, 2]);
const CLEAR = new Uint8Array(3);

/** One triangle across the view, just inside the far plane. */
function acrossTheView(id: string, camera: Camera, aspect: number): Omit<Draw, "object" | "fog" | "blend"> {
  const { eye, right, up, forward, projection } = camera;
  const { type, near, far } = projection;
  // Much farther than this from the near plane, device z rounds to 1 and the triangle is clipped.
  const depth = Math.min(far - 0.01 * (far - near), type === "perspective" ? 1e5 * near : Infinity);
  const half =
    projection.type === "perspective"
      ? depth * Math.tan(radians(projection.fovY) / 2)
      : projection.height / 2;
  const at = (x: number, y: number): Draw["center"] =>
    rgbOf((axis) => eye[axis] + depth * forward[axis] + half * (x * aspect * right[axis] + y * up[axis]));
  const positions = new Float32Array([...at(-1.5, -1.5), ...at(-1.5, 5), ...at(5, -1.5)]);
  return {
    mesh: { id, positions, fogFactors: CLEAR, indices: INDICES },
    triangles: allOf(INDICES),
    world: IDENTITY,
    center: at(0, 0),
    material: PLAIN_MATERIAL,
    translucent: false,
    depthWrite: false,
    cullBackFaces: false,
  };
}

export const skyGlows = ({ background, fog }: Settings): boolean =>
  background.linked && background.skips === "nothing" && fog.enabled && fog.glow > 0 && fog.apply !== "ramp";

/** A clear colour cannot glow. So a sky that follows glowing fog is drawn, as all fog. */
export const glowingSky = ({ fog }: Settings, camera: Camera, aspect: number): Draw => ({
  ...acrossTheView("glowing sky", camera, aspect),
  object: "sky",
  fog: { ...DEFAULTS.fog, start: -2, range: 1, color: fog.color, glow: fog.glow, glowColor: fog.glowColor },
  blend: { ...NO_BLEND, writeMask: "rgb" },
});

/** It lays the fog's colour over the target, with 1 − f as its alpha. */
export const fogPass = ({ fog }: Settings, camera: Camera, aspect: number): Draw => ({
  ...acrossTheView("fog pass", camera, aspect),
  object: "fog pass",
  fog,
  blend: COLOR_OVER,
  depthTest: "off",
  fogPass: true,
});
