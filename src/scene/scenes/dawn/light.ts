// The morning's light, and draws that stand in it.
import { vec3 } from "gl-matrix";
import { type Rgb, type Vec3, radians, rgbOf } from "../../../model/math";
import { encodeSrgb } from "../../../model/pipeline/color";
import type { Draw } from "../../../model/pipeline/frame";
import type { Lighting } from "../../../model/pipeline/lighting";
import { presetState } from "../../../model/settings/blend-presets";
import type { Settings } from "../../../model/settings/settings";
import { type SceneContext, type Thing, opaqueDraw, withMaterial } from "../../draws";
import { mixRgb } from "./noise";
import { onBearing } from "./sheets";

export const SUN_BEARING = radians(6);

export const toward = (bearing: number, elevation: number): Vec3 =>
  onBearing(bearing, Math.cos(elevation), Math.sin(elevation));

export const TO_SUN = toward(SUN_BEARING, radians(6.2));

const from = (direction: Vec3): Vec3 => rgbOf((axis) => -direction[axis]);

/** The sun, the bright sky above it, and the cool sky opposite. */
export const LIGHTING: Lighting = {
  ambient: [
    [0.26, 0.32, 0.44],
    [0.07, 0.08, 0.11],
  ],
  lights: [
    { travel: from(TO_SUN), color: [1.15, 0.6, 0.32] },
    { travel: from(toward(SUN_BEARING, radians(50))), color: [0.3, 0.24, 0.18] },
    { travel: from(toward(radians(230), radians(30))), color: [0.12, 0.13, 0.2] },
  ],
};

/** What `LIGHTING` gives a surface, as a factor for its vertex colour, which will be decoded under linear light. */
export function bakedLight(
  normal: Vec3,
  { lights, linearLight }: Pick<Settings, "lights" | "linearLight">,
): Rgb {
  if (lights === 0) return [1, 1, 1];
  const [above, below] = LIGHTING.ambient;
  const light = mixRgb(below, above, 0.5 + 0.5 * normal[1]);
  for (const { travel, color } of LIGHTING.lights.slice(0, lights))
    vec3.scaleAndAdd(light, light, color, Math.max(-vec3.dot(normal, travel), 0));
  return linearLight ? rgbOf((channel) => encodeSrgb(light[channel])) : light;
}

export const solidDraw = (context: SceneContext, thing: Thing): Draw =>
  withMaterial(opaqueDraw(context, thing), { lighting: LIGHTING });

/** Light that adds to the picture. Fog must dim it, not add its own colour a second time. */
export function glowDraw(context: SceneContext, thing: Thing, intensity: number): Draw {
  const draw = solidDraw(context, { ...thing, look: { ...thing.look, unlit: true }, twoSided: true });
  return {
    ...withMaterial(draw, { intensity }),
    fog: { ...draw.fog, apply: "blend-aware" },
    blend: { ...presetState("additive"), writeMask: "rgb" },
    depthWrite: false,
  };
}
