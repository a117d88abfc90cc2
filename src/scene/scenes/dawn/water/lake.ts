// The lake is three layers: the mirrored world, the bed over that, and the rippled surface over both.
import { type Rgb, mix } from "../../../../model/math";
import { memoize } from "../../../../model/objects";
import type { Camera } from "../../../../model/pipeline/camera";
import type { Draw, Mesh } from "../../../../model/pipeline/frame";
import { COLOR_OVER } from "../../../../model/settings/blend-presets";
import { type Look, type SceneContext, blendedDraw, withMaterial } from "../../../draws";
import { WATER_TINT } from "../../../water/water";
import { ground } from "../land";
import { LIGHTING, solidDraw } from "../light";
import { keepTriangles, trianglesInView } from "../scenery";
import { compass, cutAtWaterline, meshOf, onBearing, ringSheet } from "../sheets";
import { pebbleTexture } from "../textures/pebbles";

const REFRACTIVE_INDEX = 1.33;
const SHALLOWS: Rgb = [0.5, 0.47, 0.36];
const DEEPS: Rgb = [0.06, 0.22, 0.3];

/** A curve like Schlick's, of the cosine from straight down. It is a full mirror sooner, which spares the far bed. */
const reflectance = (cosine: number): number => mix(0.07, 1, Math.min((1 - cosine) / 0.86, 1) ** 6);

const trueBed = memoize(() => meshOf("dawn lake bed", cutAtWaterline(ground(), "below")));

/** The bed as it looks from `eye`: lifted by refraction, dimmed by depth, and with what is not reflected as its alpha. */
const bedSeenFrom = memoize((camera: Camera, fresnel: boolean, culls: boolean): Mesh => {
  const { eye } = camera;
  const bed = trueBed();
  const positions = bed.positions.slice();
  const colors = new Float32Array(4 * bed.fogFactors.length);
  for (let vertex = 0; vertex < bed.fogFactors.length; vertex++) {
    const depth = -positions[3 * vertex + 1];
    const [towardX, towardZ] = [eye[0] - positions[3 * vertex], eye[2] - positions[3 * vertex + 2]];
    const range = Math.max(Math.sqrt(towardX ** 2 + eye[1] ** 2 + towardZ ** 2), 1e-6);
    const cosine = Math.abs(eye[1]) / range;
    // Snell's law gives the length of the light's way up through the water, and so where it comes out.
    const way = depth / Math.sqrt(1 - (1 - cosine ** 2) / REFRACTIVE_INDEX ** 2);
    positions[3 * vertex] += (way * towardX) / (range * REFRACTIVE_INDEX);
    positions[3 * vertex + 1] *= 0.05;
    positions[3 * vertex + 2] += (way * towardZ) / (range * REFRACTIVE_INDEX);
    const clarity = Math.exp(-0.3 * way);
    for (let channel = 0; channel < 3; channel++)
      colors[4 * vertex + channel] = mix(DEEPS[channel], SHALLOWS[channel], clarity);
    colors[4 * vertex + 3] = fresnel ? 1 - reflectance(cosine) : 0.5;
  }
  const seen = { ...bed, positions, colors };
  const shows = (...corners: number[]): boolean => corners.some((vertex) => colors[4 * vertex + 3] > 0);
  return culls ? { ...seen, indices: keepTriangles(trianglesInView(seen, camera), shows) } : seen;
});

/** It goes with the opaque things, straight after the mirrored world that it veils. */
export function bedDraw(context: SceneContext, overMirror: boolean): Draw {
  const { camera, settings } = context;
  const mesh = bedSeenFrom(camera, settings.dawn.fresnel && overMirror, context.cullsInScript);
  const draw = solidDraw(context, {
    object: "lake bed",
    mesh,
    look: { texture: pebbleTexture, unlit: true, color: settings.textures ? undefined : [0.65, 0.65, 0.65] },
  });
  return { ...draw, blend: { ...COLOR_OVER, enabled: overMirror }, depthWrite: !overMirror };
}

const WATER_RINGS = [0.01, 16, 32, 48, 64, 85, 110, 140, 175, 215, 260, 320];

const surface = memoize(() =>
  meshOf(
    "dawn water",
    ringSheet(compass(36), WATER_RINGS, (bearing, radius) => ({
      at: onBearing(bearing, radius),
      color: [1, 1, 1, 1],
    })),
  ),
);

/** With no mirrored world beneath it, the surface itself stands for the sky, and its own alpha follows Fresnel. */
export function waterDraw(context: SceneContext, overMirror: boolean): Draw {
  const { settings } = context;
  const look: Look = {
    color: overMirror ? [0.2, 0.3, 0.38] : [0.36, 0.42, 0.52],
    gloss: [0.4, 16],
    unlit: overMirror,
  };
  const draw = blendedDraw(context, { object: "water", mesh: surface(), look, twoSided: true }, WATER_TINT);
  return withMaterial(draw, { lighting: LIGHTING, fresnel: settings.dawn.fresnel && !overMirror ? 0.9 : 0 });
}
