import { rgbOf } from "../../../model/math";
import type { Draw } from "../../../model/pipeline/frame";
import { type SceneContext, asTranslucent } from "../../draws";

/** A draw with the settings' blend state. It keeps its own alpha, since that is what people came to see. */
export function blendedAsItIs(context: SceneContext, draw: Draw): Draw {
  const { blend, premultiplied, intensity } = context.settings;
  const { color } = draw.material;
  const alpha = color[3];
  const letThrough = rgbOf((channel) => color[channel] * (1 - alpha * alpha));
  return asTranslucent(
    context,
    {
      ...draw,
      material: {
        ...draw.material,
        premultiplied,
        intensity: intensity * draw.material.intensity,
        color1: [...letThrough, alpha],
      },
    },
    blend,
  );
}
