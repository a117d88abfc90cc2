// Wisps that curl off the lake. They have a shape of their own, and their colour is the fog's.
import { smoothstep } from "../../../model/math";
import { memoize } from "../../../model/objects";
import type { Draw } from "../../../model/pipeline/frame";
import { COLOR_OVER } from "../../../model/settings/blend-presets";
import { type SceneContext, asTranslucent } from "../../draws";
import { placement } from "../../shapes";
import { solidDraw } from "./light";
import { noise } from "./noise";
import { compass, meshOf, onBearing, ringSheet } from "./sheets";

/** Rings, from far to near: a radius, a height and an opacity. */
const BANKS = [
  [215, 13, 0.7],
  [84, 5, 0.45],
];

/** From foot to top: a share of the height, and of the opacity. A clear foot meets the water without an edge. */
const PROFILE = [
  [0, 0],
  [0.12, 1],
  [0.5, 0.3],
  [1, 0],
];

const banks = memoize(() =>
  BANKS.map(([radius, height, opacity], index) =>
    meshOf(
      `dawn mist ${index}`,
      ringSheet(compass(96), PROFILE, (bearing, [rise, share]) => {
        const [x, , z] = onBearing(bearing + 0.1 * rise, 3.5);
        const thickness = smoothstep(-1, 0.7, noise(x + 9 * index, z));
        return {
          at: onBearing(bearing, radius, rise * height * (1 + 0.4 * rise * noise(2 * x, 2 * z + index))),
          color: [1, 1, 1, opacity * share * thickness],
        };
      }),
    ),
  ),
);

export const mistDraws = (context: SceneContext): Draw[] =>
  banks().map((mesh, index) => {
    const world = placement([0, 0, 0], 1, [0, 0.15 * (index + 1) * context.time, 0]);
    // From above, a bank would show as the ring that it is.
    const alpha = smoothstep(0.5, 0.15, Math.abs(context.camera.eye[1]) / BANKS[index][0]);
    const draw = solidDraw(context, { object: `mist bank ${index + 1}`, mesh, world, look: { unlit: true } });
    return {
      ...asTranslucent(context, draw, COLOR_OVER),
      material: { ...draw.material, color: [1, 1, 1, alpha] },
      // Linear fog that ends before it reaches the eye leaves nothing but the fog's colour.
      fog: { ...draw.fog, formula: "linear", stage: "pixel", medium: "uniform", start: -2, range: 1 },
      depthWrite: false,
    };
  });
