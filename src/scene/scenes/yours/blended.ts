import { rgbOf } from "../../../model/math";
import type { Draw } from "../../../model/pipeline/frame";
import { type SceneContext, asTranslucent } from "../../draws";

/** A draw with the settings' blend state. It keeps its own alpha, since that is what people came to see. */
export function blendedAsItIs(context: SceneContext, draw: Draw): Draw {
  const { blend, premultiplied } = context.settings;
  const { color } = draw.material;
  const alpha = color[3];
  const letThrough = rgbOf((channel) => Math.min(color[channel], 1) * (1 - alpha * alpha));
  return asTranslucent(
    context,
    { ...draw, material: { ...draw.material, premultiplied, color1: [...letThrough, alpha] } },
    blend,
  );
}
