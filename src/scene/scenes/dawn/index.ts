// The book's lake as a game might show it today. Every trick in it is an ordinary draw.
import type { Draw } from "../../../model/pipeline/frame";
import type { Scene } from "../../draws";
import { landDraw } from "./land";
import { mistDraws } from "./mist";
import { plantDraws } from "./plants";
import { ridgeDraws } from "./ridges";
import { withVertexFog } from "./scenery";
import { skyDraws } from "./sky";
import { cratesDraw } from "./water/crates";
import { bedDraw, waterDraw } from "./water/lake";
import { lanternLightDraw, lanternsDraw } from "./water/lanterns";
import { ripplesDraw } from "./water/ripples";

/** Reflections are never sorted, since all of them must be there before the lake bed is laid over them. */
const reflected = (draw: Draw): Draw => ({
  ...draw,
  object: `reflected ${draw.object}`,
  mirrored: true,
  translucent: false,
});

export const dawn: Scene = (context) => {
  const { dawn: tricks, textures, fog } = context.settings;
  const mirrors = tricks.reflections;
  const near = [cratesDraw(context), ...(tricks.lanterns ? [lanternsDraw(context)] : []), landDraw(context)];
  const plants = plantDraws(context);
  const far = [...ridgeDraws(context), ...skyDraws(context)];
  // From near to far, so that the depth test spares hidden pixels their shading. Blended plants need what is behind them.
  const world = plants[0].translucent ? [...near, ...far, ...plants.reverse()] : [...near, ...plants, ...far];
  const mist = tricks.mist && fog.enabled ? mistDraws(context) : [];
  // Glitter stands for the sun's reflection. From under the water, only the sky is needed to close the view.
  const inMirror = world.filter(({ object }) =>
    context.camera.eye[1] > 0
      ? object !== "far conifers" && !(object === "sun" && tricks.ripples)
      : object === "sky",
  );
  return [
    ...world,
    ...(mirrors ? inMirror.map(reflected) : []),
    withVertexFog(bedDraw(context, mirrors)),
    withVertexFog(waterDraw(context, mirrors)),
    ...(tricks.ripples ? [ripplesDraw(context)] : []),
    ...mist,
    ...(tricks.lanterns && textures ? [lanternLightDraw(context)] : []),
  ];
};
