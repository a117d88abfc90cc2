import { ignoresFactors, isUndefinedInDirect3D, sampleShare } from "../pipeline/blend";
import { decoded } from "../pipeline/color";
import { isAntialiased } from "../settings/availability";
import { presetPatch } from "../settings/blend-presets";
import type { Key, Patch } from "../settings/settings";
import {
  ANY_FRAGMENT,
  addsLight,
  changesNothing,
  ignoresSourceColor,
  readsAlpha,
  replacesDest,
  vanishesInFog,
} from "./blend-facts";
import { type Check, fix, withItsFog } from "./warning";
import { blendedDrawsHaveFog } from "./passes";

const EQUATION: Key[] = ["blend.src", "blend.dst", "blend.op"];
const AWARE: Patch = { fog: { apply: "blend-aware" } };
const ALPHA = presetPatch("alpha");

export const USE_ALPHA = fix("Use alpha blending", {
  ...ALPHA,
  blend: { ...ALPHA.blend, writeMask: "rgba" },
});

export const drawInvisible: Check = (settings, subject) => {
  const { blend } = settings;
  const warning = { id: "draw-invisible", title: "The blended draw changes nothing" };
  if (sampleShare(blend, isAntialiased(settings)) === 0)
    return {
      ...warning,
      cause: "The sample mask lets no sample through.",
      keys: ["blend.sampleMask"],
      fixes: [fix("Write every sample", { blend: { sampleMask: 15 } })],
    };
  // Something all but clear is meant not to show, so then it is the state alone that is judged.
  const samples = Math.max(...subject.alphas) > 0.1 ? subject : { ...subject, alphas: ANY_FRAGMENT.alphas };
  if (!changesNothing(blend, samples)) return false;
  if (!/[rgb]/.test(blend.writeMask))
    return {
      ...warning,
      cause: "The write mask lets no colour through.",
      keys: ["blend.writeMask"],
      fixes: [fix("Write every channel", { blend: { writeMask: "rgba" } }), USE_ALPHA],
    };
  return {
    ...warning,
    cause: changesNothing(blend, { ...samples, destAlphas: [0.5] })
      ? "The equation gives back the colour that was there."
      : "The target's alpha is 1, so the equation gives back the colour that was there.",
    keys: EQUATION,
    fixes: [USE_ALPHA],
  };
};

export const alphaIgnored: Check = ({ blend }, subject) =>
  blend.enabled &&
  replacesDest(blend, { ...subject, alphas: ANY_FRAGMENT.alphas }) && {
    id: "alpha-ignored",
    title: "Alpha is ignored",
    cause:
      "Blending is on, but these factors replace the destination whatever the alpha, so nothing is see-through.",
    keys: [...EQUATION, "blend.enabled"],
    fixes: [
      ...(subject.premultiplied
        ? withItsFog("Use premultiplied blending", presetPatch("premultiplied"))
        : []),
      fix("Use alpha blending", ALPHA),
    ],
  };

export const fogDoesNotHide: Check = (settings, subject) => {
  const { fog: authored, blend, linearLight } = settings;
  const fog = { ...authored, color: decoded(authored.color, linearLight) };
  const samples = { ...subject, destAlphas: [...subject.destAlphas, ...subject.otherDestAlphas] };
  const states = [blend, ...subject.ownBlends];
  const shown = blendedDrawsHaveFog(settings) && states.find((state) => !vanishesInFog(state, samples, fog));
  if (!shown) return false;
  const aware = { ...fog, apply: "blend-aware" as const };
  const additive = addsLight(shown, subject) && !changesNothing(shown, subject);
  return {
    id: additive ? "additive-under-mix" : "blend-under-mix",
    title:
      additive && fog.apply === "mix"
        ? "Additive blending adds the fog colour"
        : "Fog does not hide this blend",
    cause: vanishesInFog(blend, samples, aware)
      ? "Fog is mixed in before blending, so even a fully fogged draw changes the picture."
      : vanishesInFog(blend, subject, aware)
        ? "The target's alpha is not 1 everywhere, so even a fully fogged draw changes the picture."
        : "No blend-aware target exists for this equation, so even a fully fogged draw changes the picture.",
    keys: [...EQUATION, "fog.apply", "fog.enabled"],
    fixes: [
      fix("Use blend-aware fog", AWARE),
      fix("Use blend-aware fog, and keep alpha at 1", {
        ...AWARE,
        target: { keepAlpha: true },
        background: { alpha: 1 },
      }),
    ],
  };
};

export const alphaMisapplied: Check = ({ blend }, subject) => {
  if (!readsAlpha(blend)) return false;
  const clearWhen = (premultiplied: boolean): boolean =>
    changesNothing(blend, { ...subject, premultiplied, alphas: [0] });
  const warning = { id: "premultiplied-mismatch", keys: [...EQUATION, "premultiplied" as const] };
  if (!clearWhen(true))
    return {
      ...warning,
      id: "visible-at-alpha-zero",
      title: "Clear is not clear",
      cause: "The equation reads alpha, but even alpha 0 changes the picture.",
      fixes: [USE_ALPHA],
    };
  if (!clearWhen(subject.premultiplied))
    return {
      ...warning,
      title: "Alpha is never applied",
      cause:
        "These factors expect premultiplied colour but get straight colour, so even alpha 0 changes the picture.",
      fixes: withItsFog("Premultiply", { premultiplied: true }),
    };
  // It was clear at alpha 0 without premultiplying, so the equation applies alpha itself.
  return (
    subject.premultiplied &&
    clearWhen(false) &&
    !ignoresSourceColor(blend, subject) && {
      ...warning,
      title: "Alpha is applied twice",
      cause: "The colour is premultiplied and SRC_ALPHA multiplies it again, so it comes out dark.",
      fixes: [
        ...withItsFog("Use ONE", { blend: { src: "one" } }),
        fix("Use straight colour", { premultiplied: false }),
      ],
    }
  );
};

export const factorsIgnored: Check = ({ blend }) => {
  const color = ignoresFactors(blend.op) && (blend.src !== "one" || blend.dst !== "one");
  const alpha = ignoresFactors(blend.opAlpha) && (blend.srcAlpha !== "one" || blend.dstAlpha !== "one");
  return (
    blend.enabled &&
    (color || alpha) && {
      id: "factors-ignored",
      title: "MIN and MAX ignore their factors",
      cause: "They compare source and destination as they are, whatever the factors say.",
      keys: color ? EQUATION : ["blend.srcAlpha", "blend.dstAlpha", "blend.opAlpha"],
      fixes: [
        fix("Set both to ONE", {
          blend: {
            ...(color && { src: "one", dst: "one" }),
            ...(alpha && { srcAlpha: "one", dstAlpha: "one" }),
          },
        }),
      ],
    }
  );
};

export const dualSourceUndefined: Check = ({ blend }) =>
  isUndefinedInDirect3D(blend) && {
    id: "dual-source-undefined",
    title: "Direct3D leaves this undefined",
    cause:
      "Dual-source factors are defined only with ADD and the two subtractions. A driver may draw anything.",
    keys: [...EQUATION, "blend.opAlpha"],
    fixes: withItsFog("Use ADD", { blend: { op: "add", opAlpha: "add" } }),
  };
