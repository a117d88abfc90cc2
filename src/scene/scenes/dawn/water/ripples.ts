// Where the water tilts, it shows a sliver of another part of the sky. Under the sun those slivers glitter.
import { type Rgb, type Rgba, type Vec3, fract, mix, rgbOf, smoothstep } from "../../../../model/math";
import { remember } from "../../../../model/objects";
import type { Camera } from "../../../../model/pipeline/camera";
import type { Draw } from "../../../../model/pipeline/frame";
import { presetState } from "../../../../model/settings/blend-presets";
import { type SceneContext, asTranslucent } from "../../../draws";
import { Random } from "../../../random";
import { quadIndices } from "../../../shapes";
import { crateWakes } from "./crates";
import { lanternWakes } from "./lanterns";
import { SUN_BEARING, TO_SUN, solidDraw } from "../light";
import { mixRgb, noise } from "../noise";
import { sidesBeyond } from "../scenery";
import { type Vertex, meshOf, onBearing } from "../sheets";

const COOL: Rgb = [0.42, 0.47, 0.6];
const WARM: Rgb = [0.86, 0.62, 0.46];
const GLINT: Rgb = [1.9, 1.42, 0.85];
const FLAME: Rgb = [1.25, 0.7, 0.28];
const GLINTS = 170;

/** Four numbers from 0 to 1 for each sliver, the same in every frame. */
const lots = remember(() => {
  const random = new Random(2);
  return Array.from({ length: 2600 }, () => Array.from({ length: 4 }, () => random.between(0, 1)));
});

/** A diamond that lies across the view. Far ones are deeper, or they would be thinner than a pixel. */
function sliver({ eye, right }: Camera, [x, , z]: Vec3, length: number, color: Rgba): Vertex[] {
  const steepness = Math.abs(eye[1]) / Math.hypot(x - eye[0], eye[1], z - eye[2]);
  const depth = Math.min((0.016 * Math.sqrt(length)) / Math.max(steepness, 0.01) ** 1.25, 3);
  return [
    [-length, 0],
    [0, depth],
    [length, 0],
    [0, -depth],
  ].map(([across, away]) => ({
    at: [x + across * right[0] - away * right[2], 0.01, z + across * right[2] + away * right[0]],
    color,
  }));
}

/** Rises from 0 and sinks again, once in `period` seconds. */
const swell = (time: number, period: number, phase: number): number =>
  Math.sin(Math.PI * fract(time / period + phase)) ** 2;

function breeze({ camera, time }: SceneContext): Vertex[] {
  return lots().flatMap(([turn, out, size, phase]) => {
    const at = onBearing(2 * Math.PI * turn, 90 * out ** 0.7);
    if (sidesBeyond(camera, ...at, 3) || noise(at[0] / 26, at[2] / 9) < -0.2) return [];
    const [x, z] = [at[0] - camera.eye[0], at[2] - camera.eye[2]];
    const range = Math.hypot(x, camera.eye[1], z);
    const sunward = Math.max((x * TO_SUN[0] + z * TO_SUN[2]) / range, 0) ** 14;
    const alpha = 0.3 * swell(time, 5, phase) * smoothstep(6, 26, range);
    return sliver(camera, at, mix(0.5, 2.4, size ** 2) * (0.5 + range / 60), [
      ...mixRgb(COOL, WARM, sunward),
      alpha,
    ]);
  });
}

/** The sun's path runs from the eye toward the sun, wherever the eye is. */
function glitter({ camera, time }: SceneContext): Vertex[] {
  const [x, y, z] = camera.eye;
  return lots()
    .slice(0, GLINTS)
    .flatMap(([side, down, size, phase]) => {
      const dip = mix(0.035, 0.3, down ** 1.5);
      const off = (2 * side - 1) * Math.abs(2 * side - 1);
      const range = Math.abs(y) / dip;
      const [east, , north] = onBearing(SUN_BEARING + off * (0.02 + 0.2 * dip), range);
      const alpha =
        swell(time, 2.2, phase) * (1 - 0.7 * Math.abs(off)) * Math.exp(-(((dip - TO_SUN[1]) / 0.085) ** 2));
      return sliver(camera, [x + east, 0, z + north], range * mix(0.006, 0.026, size ** 2), [
        ...GLINT,
        alpha,
      ]);
    });
}

/** What floats stirs the water at its foot, and a flame's light is drawn out toward the eye. */
function stirred(context: SceneContext): Vertex[] {
  const { camera, time } = context;
  return [...crateWakes(context), ...lanternWakes(context)].flatMap(({ at, radius, lit }, thing) =>
    lots()
      .slice(14 * thing, 14 * thing + 14)
      .flatMap(([side, , size, phase], step) => {
        const toEye = rgbOf((axis) => camera.eye[axis] - at[axis]);
        const toward =
          radius / Math.hypot(...toEye) +
          ((0.16 * (step / 14) ** 1.6 * 5) / Math.max(Math.abs(camera.eye[1]), 5)) * (lit ? 1.5 : 1);
        const place = rgbOf(
          (axis) =>
            at[axis] + toward * toEye[axis] + (side - 0.5) * radius * (lit ? 0.8 : 2) * camera.right[axis],
        );
        const alpha = (0.3 + 0.7 * swell(time, 3, phase)) * (1 - step / 14);
        return sliver(
          camera,
          place,
          radius * mix(0.7, 1.6, size),
          lit ? [...FLAME, 0.6 * alpha] : [...mixRgb(COOL, WARM, 0.6), 0.5 * alpha],
        );
      }),
  );
}

export function ripplesDraw(context: SceneContext): Draw {
  const vertices = [
    ...breeze(context),
    ...(context.settings.lights > 0 ? glitter(context) : []),
    ...stirred(context),
  ];
  const mesh = meshOf("dawn ripples", { vertices, indices: quadIndices(vertices.length / 4) });
  const draw = solidDraw(context, { object: "ripples", mesh, look: { unlit: true }, twoSided: true });
  return {
    ...asTranslucent(context, draw, { ...presetState("alpha"), writeMask: "rgb" }),
    depthWrite: false,
  };
}
