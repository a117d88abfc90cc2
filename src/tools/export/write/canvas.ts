// A canvas shows the page through whatever alpha is left in it, where the lab by default ignores that alpha.
import { type BlendState, colorNeedsDestAlpha } from "../../../model/pipeline/blend";
import type { Settings } from "../../../model/settings/settings";

export const needsAlphaKept = ({ display }: Settings): boolean => display.alpha === "ignored";

/** The same colour, and the target's alpha left as it is. */
export const keepingAlpha = (blend: BlendState): BlendState => ({
  ...blend,
  ...(!blend.enabled && { enabled: true, src: "one", dst: "zero", op: "add" }),
  srcAlpha: "zero",
  dstAlpha: "one",
  opAlpha: "add",
});

export function canvasAdvice(settings: Settings): (string | false)[] {
  const { display, blend } = settings;
  if (!needsAlphaKept(settings))
    return [
      `// The page is the backdrop: create the canvas with alpha: true and premultipliedAlpha: ${display.alpha === "premultiplied"}.`,
    ];
  return [
    "// The page shows through a canvas whose alpha is under 1. So clear alpha to 1: on the page's canvas this",
    "// code keeps it there. Into a texture it writes the lab's alpha.",
    colorNeedsDestAlpha(blend) &&
      "// These factors read the target's alpha, so for several layers draw into a texture.",
  ];
}
