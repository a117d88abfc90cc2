// Notes on what happens to a colour in and after the blender.
import { hasWireCrate } from "../../settings/availability";
import type { Settings } from "../../settings/settings";
import { alphasLeft, hidesDest } from "../blend-facts";
import { type Check, cure } from "./note";
import type { Subject } from "./subject";

export const wrongEncoding: Check = ({ linearLight, target: { format } }) =>
  linearLight
    ? format === "rgba8" && {
        id: "linear-in-8-bits",
        title: "Linear light in 8 bits",
        cause: "Dark colours get few levels, so they show bands.",
        keys: ["target.format", "linearLight"],
        cures: [cure("Use an sRGB target", { target: { format: "srgb8" } })],
      }
    : format === "srgb8" && {
        id: "encoded-twice",
        title: "Colour is encoded twice",
        cause: "The target encodes colours that were never decoded, so they come out pale.",
        keys: ["target.format", "linearLight"],
        cures: [cure("Use linear light", { linearLight: true })],
      };

export const intensityClamped: Check = ({ intensity, display }, { floatTarget }) =>
  intensity > 1 &&
  !floatTarget && {
    id: "intensity-clamped",
    title: "Bright light is clamped",
    cause: "An 8-bit target clamps each colour to 1 before blending.",
    keys: ["intensity", "target.format"],
    cures: [
      cure("Use a float target and a tone map", {
        target: { format: "rgba16f" },
        ...(display.toneMap === "none" && { display: { toneMap: "aces" } }),
      }),
      cure("Set intensity to 1", { intensity: 1 }),
    ],
  };

/** Whether draws leave alpha under 1 on solid things. Cut-outs and the scenes' own states write their texels' alpha. */
const lowersAlpha = (settings: Settings, subject: Subject): boolean =>
  !settings.target.keepAlpha &&
  ((hasWireCrate(settings) && settings.textures) ||
    subject.holed ||
    settings.scene === "yours" ||
    Math.min(...alphasLeft(settings.blend, subject)) < 0.99);

export const backdropShows: Check = (settings, subject) =>
  settings.display.alpha !== "ignored" &&
  lowersAlpha(settings, subject) && {
    id: "backdrop-shows-through",
    title: "The backdrop shows through",
    cause: "Blended and clipped draws leave the target's alpha under 1.",
    keys: ["blend.srcAlpha", "blend.dstAlpha", "display.alpha"],
    cures: [
      cure("Use ONE, INV_SRC_ALPHA for alpha", {
        blend: { srcAlpha: "one", dstAlpha: "inv-src-alpha", opAlpha: "add" },
      }),
      cure("Keep alpha at 1", { target: { keepAlpha: true }, background: { alpha: 1 } }),
    ],
  };

export const compositedTwice: Check = (settings, subject) =>
  settings.display.alpha === "straight" &&
  (settings.background.alpha < 1 || lowersAlpha(settings, subject)) &&
  !hidesDest(settings.blend, subject) && {
    id: "composited-twice",
    title: "Alpha is applied twice when compositing",
    cause: "Blended colour is premultiplied, so laid on as straight it comes out dark.",
    keys: ["display.alpha"],
    cures: [cure("Use premultiplied", { display: { alpha: "premultiplied" } })],
  };

export const skySkips: Check = ({ fog, background: { skips }, linearLight, display }) =>
  fog.enabled &&
  (skips === "decoding"
    ? linearLight
    : skips === "tone-map" && (display.toneMap !== "none" || display.exposure !== 1)) && {
    id: "sky-skips-step",
    title: "The fog does not match the sky",
    cause: `The clear colour skips the ${skips.replace("-", " ")}, so equal colours come out unequal.`,
    keys: ["background.skips"],
    cures: [cure("Match the sky", { background: { skips: "nothing" } })],
  };
