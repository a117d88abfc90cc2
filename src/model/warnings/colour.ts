// Warnings on what happens to a colour in and after the blender.
import { type Rgba, rgbOf } from "../math";
import { hasWireCrate } from "../settings/availability";
import type { Settings } from "../settings/settings";
import { alphasLeft, hidesDest, isAboveAlpha, leavesColorAboveAlpha } from "./blend-facts";
import { type Check, fix } from "./warning";
import type { Subject } from "./subject";

export const wrongEncoding: Check = ({ linearLight, target: { format } }) =>
  linearLight
    ? format === "rgba8" && {
        id: "linear-in-8-bits",
        title: "Linear light in 8 bits",
        cause: "Dark colours get few levels, so they show bands.",
        keys: ["target.format", "linearLight"],
        fixes: [fix("Use an sRGB target", { target: { format: "srgb8" } })],
      }
    : format === "srgb8" && {
        id: "encoded-twice",
        title: "Colour is encoded twice",
        cause: "The target encodes colours that were never decoded, so they come out pale.",
        keys: ["target.format", "linearLight"],
        fixes: [fix("Use linear light", { linearLight: true })],
      };

export const intensityClamped: Check = ({ intensity, display }, { floatTarget }) =>
  intensity > 1 &&
  !floatTarget && {
    id: "intensity-clamped",
    title: "Bright light is clamped",
    cause: "An 8-bit target clamps each colour to 1 before blending.",
    keys: ["intensity", "target.format"],
    fixes: [
      fix("Use a float target and a tone map", {
        target: { format: "rgba16f" },
        ...(display.toneMap === "none" && { display: { toneMap: "aces" } }),
      }),
      fix("Set intensity to 1", { intensity: 1 }),
    ],
  };

/** Whether draws leave alpha under 1 on solid things. Cut-outs and the scenes' own states write their texels' alpha. */
const lowersAlpha = (settings: Settings, subject: Subject): boolean =>
  !settings.target.keepAlpha &&
  ((hasWireCrate(settings) && settings.textures) ||
    subject.holed ||
    settings.scene === "yours" ||
    Math.min(...alphasLeft(settings.blend, subject)) < 0.99);

const ALPHA_OVER = fix("Use ONE, INV_SRC_ALPHA for alpha", {
  blend: { srcAlpha: "one", dstAlpha: "inv-src-alpha", opAlpha: "add" },
});

export const backdropShows: Check = (settings, subject) =>
  settings.display.alpha !== "ignored" &&
  lowersAlpha(settings, subject) && {
    id: "backdrop-shows-through",
    title: "The backdrop shows through",
    cause: "Blended and clipped draws leave the target's alpha under 1.",
    keys: ["blend.srcAlpha", "blend.dstAlpha", "display.alpha"],
    fixes: [ALPHA_OVER, fix("Keep alpha at 1", { target: { keepAlpha: true }, background: { alpha: 1 } })],
  };

/** Over solid things, a draw that lowers alpha is `backdropShows`'s to report. */
export const colorAboveAlpha: Check = ({ display, background, fog, blend, target }, subject) => {
  if (display.alpha !== "premultiplied" || background.alpha === 1) return false;
  const { alpha } = background;
  const clear: Rgba = [...(background.linked ? fog.color : background.color), alpha];
  const warning = { id: "color-above-alpha", title: "Colour is above alpha" };
  const opaque = fix("Clear to alpha 1", { background: { alpha: 1 } });
  if (isAboveAlpha(clear))
    return {
      ...warning,
      cause:
        "The target is shown as premultiplied, and its clear colour is brighter than its alpha allows, so it glows over the page.",
      keys: ["background.alpha", "background.color", "display.alpha"],
      fixes: [
        fix("Premultiply the clear colour", {
          background: { linked: false, color: rgbOf((channel) => clear[channel] * alpha) },
        }),
        opaque,
      ],
    };
  const writeMask = target.keepAlpha ? blend.writeMask.replace("a", "") : blend.writeMask;
  return (
    leavesColorAboveAlpha({ ...blend, writeMask }, subject, clear) && {
      ...warning,
      cause:
        "The target is shown as premultiplied, and blended draws add more colour to it than alpha, so they glow over the page.",
      keys: ["blend.srcAlpha", "blend.dstAlpha", "background.alpha", "display.alpha"],
      fixes: [
        ALPHA_OVER,
        fix("Use ONE, ONE for alpha", { blend: { srcAlpha: "one", dstAlpha: "one", opAlpha: "add" } }),
        opaque,
      ],
    }
  );
};

export const compositedTwice: Check = (settings, subject) =>
  settings.display.alpha === "straight" &&
  (settings.background.alpha < 1 || lowersAlpha(settings, subject)) &&
  !hidesDest(settings.blend, subject) && {
    id: "composited-twice",
    title: "Alpha is applied twice when compositing",
    cause: "Blended colour is premultiplied, so laid on as straight it comes out dark.",
    keys: ["display.alpha"],
    fixes: [fix("Use premultiplied", { display: { alpha: "premultiplied" } })],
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
    fixes: [fix("Match the sky", { background: { skips: "nothing" } })],
  };
