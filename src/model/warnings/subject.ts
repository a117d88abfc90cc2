// What the warnings know of the things being drawn. e2e/platforms/warnings.spec.ts holds it against the scenes' pixels.
import type { Assets } from "../pipeline/assets";
import type { BlendState } from "../pipeline/blend";
import type { Features } from "../pipeline/features";
import { hasWireCrate } from "../settings/availability";
import { presetState } from "../settings/blend-presets";
import type { Settings } from "../settings/settings";
import { ANY_FRAGMENT, type Samples, alphasLeft } from "./blend-facts";

export interface Subject extends Samples {
  /** Alphas that some fragments meet besides `destAlphas`: the sky's, and those left by other layers. */
  otherDestAlphas: number[];
  /** Blend states that the scene keeps for itself. */
  ownBlends: BlendState[];
  /** Whether blended things lie behind each other. */
  layered: boolean;
  /** Whether some of them have clear parts, which write depth like the rest. */
  holed: boolean;
  /** Whether a blended object has an inside. */
  closed: boolean;
  /** Camera z of the nearest and the farthest things worth seeing. */
  depths: number[];
}

export function subjectOf(settings: Settings, features: Features, assets: Assets): Subject {
  const { scene, premultiplied, blend, cutout, camera, background } = settings;
  const { keepAlpha, format } = settings.target;
  // People's own materials bring their own alpha.
  const opacity = scene === "yours" ? 0.5 : settings.opacity;
  const sprites = scene === "embers";
  const holed =
    sprites ||
    scene === "dawn" ||
    (hasWireCrate(settings) && settings.textures && cutout.enabled && cutout.method === "blend");
  const layered = holed || ["panes", "plain", "chart", "yours"].includes(scene);
  const samples: Samples = {
    alphas: sprites ? [0, opacity / 2, opacity] : [opacity],
    destAlphas: [keepAlpha ? background.alpha : 1],
    premultiplied,
    floatTarget: features.floatTargets && format === "rgba16f",
    source1: (alpha) => ANY_FRAGMENT.source1(sprites ? opacity : alpha),
  };
  return {
    ...samples,
    otherDestAlphas:
      layered && !keepAlpha ? [background.alpha, ...(holed ? [0] : alphasLeft(blend, samples))] : [],
    ownBlends: sprites
      ? [presetState("multiply"), presetState(premultiplied ? "premultiplied" : "alpha")]
      : [],
    layered,
    holed,
    closed: scene === "yours" && !assets.textures.yours && !assets.model,
    depths: [camera.radius / 2, camera.radius, 3 * camera.radius],
  };
}
