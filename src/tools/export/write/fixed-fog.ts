// What the fixed-function fog of Direct3D 9 and OpenGL cannot follow.
import type { Settings } from "../../../model/settings/settings";
import { needsOf, targetOf } from "./shading/source";

export function fixedFogGaps(settings: Settings): (string | false)[] {
  const { fog, blend } = settings;
  const { spread, glows } = needsOf(settings);
  const isComputed = fog.formula !== "supplied";
  return [
    (fog.formula === "smoothstep" || fog.formula === "custom") &&
      `the ${fog.formula} formula. These states give linear fog.`,
    isComputed && fog.stage === "table" && "the table's size, which is the driver's choice.",
    isComputed &&
      fog.medium !== "uniform" &&
      `the ${fog.medium} medium. These states give uniform fog; supply your own factors instead.`,
    (spread === "affine" || spread === "flat") &&
      `${fog.interpolation} interpolation. These states give perspective-correct fog.`,
    targetOf(settings).timesCoverage &&
      blend.dst !== "zero" &&
      "blend-aware fog for this blend state, whose fog colour varies by pixel.",
    glows && "the glow. These states have one fog colour.",
    fog.dither &&
      "dither. The API's own switch is the driver's business, and usually does nothing on 8-bit targets.",
  ];
}

/** The one colour nearest to what surfaces fade to. */
export function fixedFogColor(settings: Settings): number[] {
  const { color, offset } = targetOf(settings);
  return color.map((channel, index) => channel + (offset?.[index] ?? 0));
}

export const fixedFogMode = ({ fog: { formula } }: Settings): "linear" | "exp" | "exp2" =>
  formula === "exp" || formula === "exp2" ? formula : "linear";

/** What a program without shaders must do to its colours beforehand. */
export const colorDuties = ({ premultiplied, intensity }: Settings): (string | false)[] => [
  premultiplied && "// Your colours and textures must be premultiplied by alpha.",
  intensity !== 1 && `// Multiply your lit colours by ${intensity}, the intensity.`,
];
