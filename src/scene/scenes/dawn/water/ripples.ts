// Where the water tilts, it shows a sliver of another part of the sky. Under the sun those slivers glitter.
import { type Rgb, fract, mix, smoothstep } from "../../../../model/math";
import { memoize } from "../../../../model/objects";
import type { Camera } from "../../../../model/pipeline/camera";
import type { Draw, Mesh } from "../../../../model/pipeline/frame";
import { COLOR_OVER } from "../../../../model/settings/blend-presets";
import { type SceneContext, asTranslucent } from "../../../draws";
import { Random } from "../../../random";
import { mistAt, quadIndices } from "../../../shapes";
import { SUN_BEARING, TO_SUN, solidDraw } from "../light";
import { mixRgb, noise } from "../noise";
import { sidesBeyond } from "../scenery";
import { onBearing } from "../sheets";
import { crateWakes } from "./crates";
import type { Wake } from "./drift";
import { lanternWakes } from "./lanterns";

const COOL: Rgb = [0.42, 0.47, 0.6];
const WARM: Rgb = [0.86, 0.62, 0.46];
const GLINT: Rgb = [1.9, 1.42, 0.85];
const PALE = mixRgb(COOL, WARM, 0.6);
const FIRELIGHT: Rgb = [1.25, 0.7, 0.28];
const GLINTS = 170;
const STIRS = 10;

/** Four numbers from 0 to 1 for each sliver, the same in every frame. */
const lots = memoize(() => {
  const random = new Random(2);
  return Array.from({ length: 1300 }, () => Array.from({ length: 4 }, () => random.between(0, 1)));
});

interface Sliver {
  x: number;
  z: number;
  /** From its middle to either end. */
  length: number;
  color: Rgb;
  alpha: number;
}

/** A diamond's corners: how far across the view, and how far into it. */
const CORNERS = [-1, 0, 0, 1, 1, 0, 0, -1];

/** Far slivers are deeper, or they would be thinner than a pixel. */
function sliverMesh(slivers: Sliver[], { eye, right }: Camera): Mesh {
  const positions = new Float32Array(12 * slivers.length).fill(0.01);
  const colors = new Float32Array(16 * slivers.length);
  let vertex = 0;
  for (const { x, z, length, color, alpha } of slivers) {
    const steepness = Math.abs(eye[1]) / Math.hypot(x - eye[0], eye[1], z - eye[2]);
    const depth = Math.min((0.016 * Math.sqrt(length)) / Math.max(steepness, 0.01) ** 1.25, 3);
    for (let corner = 0; corner < 8; corner += 2, vertex++) {
      const across = length * CORNERS[corner];
      const away = depth * CORNERS[corner + 1];
      positions[3 * vertex] = x + across * right[0] - away * right[2];
      positions[3 * vertex + 2] = z + across * right[2] + away * right[0];
      for (let channel = 0; channel < 3; channel++) colors[4 * vertex + channel] = color[channel];
      colors[4 * vertex + 3] = alpha;
    }
  }
  const fogFactors = new Uint8Array(vertex).fill(mistAt(0));
  return { id: "dawn ripples", positions, colors, fogFactors, indices: quadIndices(slivers.length) };
}

/** Rises from 0 and sinks again, once in `period` seconds. */
const swell = (time: number, period: number, phase: number): number =>
  Math.sin(Math.PI * fract(time / period + phase)) ** 2;

/** A breeze ruffles the lake in patches, and leaves it calm between them. */
const ruffles = memoize(() =>
  lots()
    .map(([turn, out, size, phase]) => ({ at: onBearing(2 * Math.PI * turn, 72 * out ** 0.6), size, phase }))
    .filter(({ at }) => noise(at[0] / 26, at[2] / 9) > -0.2),
);

const rufflesSeenFrom = memoize((camera: Camera) =>
  ruffles()
    .filter(({ at }) => !sidesBeyond(camera, ...at, 3))
    .map(({ at: [x, , z], size, phase }) => {
      const [eyeX, eyeY, eyeZ] = camera.eye;
      const range = Math.hypot(x - eyeX, eyeY, z - eyeZ);
      const sunward = Math.max(((x - eyeX) * TO_SUN[0] + (z - eyeZ) * TO_SUN[2]) / range, 0) ** 14;
      const length = mix(0.5, 2.4, size ** 2) * (0.5 + range / 60);
      return {
        x,
        z,
        length,
        color: mixRgb(COOL, WARM, sunward),
        peak: 0.3 * smoothstep(6, 26, range),
        phase,
      };
    }),
);

const breeze = ({ camera, time }: SceneContext): Sliver[] =>
  rufflesSeenFrom(camera).map(({ x, z, length, color, peak, phase }) => ({
    x,
    z,
    length,
    color,
    alpha: peak * swell(time, 5, phase),
  }));

/** The sun's path runs from the eye toward the sun, and is brightest as far below the horizon as the sun is above. */
const glitter = ({ camera: { eye }, time }: SceneContext): Sliver[] =>
  lots()
    .slice(0, GLINTS)
    .map(([side, down, size, phase]) => {
      const dip = mix(0.035, 0.3, down ** 1.5);
      const off = (2 * side - 1) * Math.abs(2 * side - 1);
      const range = Math.abs(eye[1]) / dip;
      const [x, , z] = onBearing(SUN_BEARING + off * (0.02 + 0.2 * dip), range);
      const peak = (1 - 0.7 * Math.abs(off)) * Math.exp(-(((dip - TO_SUN[1]) / 0.085) ** 2));
      return {
        x: eye[0] + x,
        z: eye[2] + z,
        length: range * mix(0.006, 0.026, size ** 2),
        color: GLINT,
        alpha: peak * swell(time, 2.2, phase),
      };
    });

/** What floats stirs the water at its foot, and a flame's light is drawn out toward the eye. */
function stirred(
  { camera: { eye, right }, time }: SceneContext,
  { at: [x, , z], radius, lit }: Wake,
  seed: number,
): Sliver[] {
  const [toEyeX, toEyeZ] = [eye[0] - x, eye[2] - z];
  const foot = radius / Math.hypot(toEyeX, eye[1], toEyeZ);
  const reach = (lit ? 1.2 : 0.8) / Math.max(Math.abs(eye[1]), 5);
  return lots()
    .slice(STIRS * seed, STIRS * (seed + 1))
    .map(([side, , size, phase], step) => {
      const toward = foot + reach * (step / STIRS) ** 1.6;
      const aside = (side - 0.5) * radius * (lit ? 0.8 : 2);
      return {
        x: x + toward * toEyeX + aside * right[0],
        z: z + toward * toEyeZ + aside * right[2],
        length: radius * mix(0.7, 1.6, size),
        color: lit ? FIRELIGHT : PALE,
        alpha: mix(0.17, 0.55, swell(time, 3, phase)) * (1 - step / STIRS),
      };
    });
}

export function ripplesDraw(context: SceneContext): Draw {
  const wakes = [...crateWakes(context), ...lanternWakes(context)];
  const slivers = breeze(context).concat(
    context.settings.lights > 0 ? glitter(context) : [],
    ...wakes.map((wake, seed) => stirred(context, wake, seed)),
  );
  const mesh = sliverMesh(slivers, context.camera);
  const draw = solidDraw(context, { object: "ripples", mesh, look: { unlit: true }, twoSided: true });
  return { ...asTranslucent(context, draw, COLOR_OVER), depthWrite: false };
}
