// What no blend state can say, and a program must match all the same: order, format, and the colour pipeline.
import { type BlendState, isUndefinedInDirect3D } from "../../../model/pipeline/blend";
import type { Format } from "../../../model/pipeline/color";
import { isFromDepthBuffer } from "../../../model/pipeline/fog";
import { allowsPrepass, isAntialiased, isOrderIndependent } from "../../../model/settings/availability";
import { clearColorOf } from "../../../model/settings/color-pipeline";
import { significant } from "../../../model/math";
import type { Settings } from "../../../model/settings/settings";
import { cannot, float, gaps, lines } from "./text";

/** An API's name for each format. */
export type Formats = Record<Format, string>;

const TONE_MAPS = {
  none: "",
  reinhard: "tone-map with x / (1 + x)",
  aces: "tone-map with x (2.51 x + 0.03) / (x (2.43 x + 0.59) + 0.14)",
};

const COMPOSITES = {
  ignored: "",
  premultiplied: "lay it over the backdrop as premultiplied: ONE, INV_SRC_ALPHA",
  straight: "lay it over the backdrop as straight: SRC_ALPHA, INV_SRC_ALPHA",
};

function displaySteps({ display, linearLight, target }: Settings): string[] {
  const steps = [
    display.exposure === 1 ? "" : `multiply by ${float(display.exposure)}`,
    TONE_MAPS[display.toneMap],
    linearLight || target.format === "srgb8" ? "encode to sRGB, once" : "",
    COMPOSITES[display.alpha],
  ].filter(Boolean);
  return steps.length > 0 ? ["// To show the finished target:", ...steps.map((step) => `//   ${step}`)] : [];
}

/** The exports are of one blended draw, so the passes round it are described and not written. */
function passGaps(settings: Settings): string[] {
  const { fog, depthPrepass, sprites, scene } = settings;
  const hasPass = isFromDepthBuffer({ ...fog, enabled: fog.enabled || fog.skips === "blended" });
  return gaps(
    hasPass &&
      fog.stage === "post" &&
      "fog as a pass over the finished target. This draw has per-pixel fog, which is right for blended draws too.",
    hasPass &&
      fog.stage === "deferred" &&
      "the fog pass over opaque draws. Give them the per-pixel fog that this draw has.",
    hasPass && fog.sky && "the pass's fog on the sky. Fog the sky as if it lay on the far plane.",
    depthPrepass &&
      allowsPrepass(settings) &&
      "the depth pre-pass. Draw each object twice: with depth write and no colour, then as here with the depth test less-or-equal.",
    scene === "embers" &&
      sprites.softness > 0 &&
      `soft particles. Read the opaque depth, and fade by saturate((its camera z - the sprite's) / ${float(sprites.softness)}).`,
  );
}

export function preamble(settings: Settings, formats: Formats): string {
  const { order, sortKey, blend, target, linearLight } = settings;
  const clear = clearColorOf(settings).map((channel) => significant(channel, 4));
  return lines(
    `// Target: ${formats[target.format]}, with ${isAntialiased(settings) ? "4 samples" : "1 sample"} a pixel.`,
    linearLight
      ? "// Decode textures and colours from sRGB before lighting. The fog's colour here is decoded."
      : "// Textures and colours are used as they are, with no decoding from sRGB.",
    `// Clear to ${clear.join(", ")}.`,
    target.keepAlpha && "// The target keeps that alpha: mask alpha in every other draw too.",
    displaySteps(settings),
    isOrderIndependent(settings)
      ? cannot(`the "${order}" order needs passes of its own.`)
      : `// Draw order is yours to keep. The lab's is "${order}"${sortKey === "distance" ? "" : ", by camera z"}.`,
    passGaps(settings),
    settings.fog.skips === "blended" && "// Blended draws have no fog here, and opaque ones keep theirs.",
    isUndefinedInDirect3D(blend) &&
      "// UNDEFINED: Direct3D does not define dual-source factors beside MIN and MAX.",
  );
}

export const ALL_SAMPLES = 15;

export const sampleMaskLiteral = ({ sampleMask }: BlendState): string =>
  sampleMask === ALL_SAMPLES ? "0xffffffff" : `0x${sampleMask.toString(16)}`;
