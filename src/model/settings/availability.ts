// Why a setting has no effect in the present state. The panel disables its control and shows the reason.
import { ignoresFactors, readsInput } from "../pipeline/blend";
import { ALL_FEATURES, type Features } from "../pipeline/features";
import { isFromDepthBuffer, isPerVertex } from "../pipeline/fog";
import type { Key, Settings } from "./settings";

type Rule = [
  keys: Key[] | RegExp,
  applies: (settings: Settings, features: Features) => boolean,
  reason: string,
];

export const isOrderIndependent = ({ order }: Settings): boolean =>
  order === "weighted" || order === "peeled";
export const isAntialiased = (settings: Settings): boolean =>
  settings.antialias && !isOrderIndependent(settings);
export const writesDepth = (settings: Settings): boolean =>
  settings.depthWrite && !isOrderIndependent(settings);
/** A pre-pass needs each object's triangles drawn together, and its depth kept. */
export const allowsPrepass = (settings: Settings): boolean =>
  settings.order !== "triangles" && !isOrderIndependent(settings);
export const hasWireCrate = ({ scene }: Settings): boolean => scene === "valley" || scene === "book";

/** Alpha to coverage falls back on clipping where there is one sample a pixel. */
export const clipsCutout = (settings: Settings): boolean =>
  settings.cutout.method === "clip" || (settings.cutout.method === "coverage" && !isAntialiased(settings));

const lacks = ({ fog }: Settings, names: RegExp): boolean =>
  fog.formula === "custom" && !names.test(fog.expression);

const hasDensity = ({ fog }: Settings): boolean => fog.formula === "exp" || fog.formula === "exp2";
const hasEnds = ({ fog }: Settings): boolean => fog.formula === "linear" || fog.formula === "smoothstep";

const RULES: Rule[] = [
  [/^fog\.(?!enabled|color$)|dawn.mist/, ({ fog }) => !fog.enabled, "Fog is off."],
  [
    ["fog.color"],
    (s) => !s.background.linked && (!s.fog.enabled || s.fog.apply === "ramp"),
    "Neither the fog nor the sky uses it now.",
  ],
  [
    /^fog\.(?!enabled|color|formula|apply|dither|interpolation|glow|skips)/,
    ({ fog }) => fog.formula === "supplied",
    "The fog factor comes with the vertices.",
  ],
  [["fog.start", "fog.range"], hasDensity, "Exp and exp2 fog have no start and no range."],
  [["fog.density"], hasEnds, "Only exp and exp2 fog have a density."],
  [["fog.expression"], ({ fog }) => fog.formula !== "custom", "The formula is not a custom one."],
  [["fog.start"], (settings) => lacks(settings, /start|end/), "Your formula uses neither start nor end."],
  [["fog.range"], (settings) => lacks(settings, /range|end/), "Your formula uses neither range nor end."],
  [["fog.density"], (settings) => lacks(settings, /density/), "Your formula does not use density."],
  [["fog.interpolation"], ({ fog }) => !isPerVertex(fog), "Only per-vertex fog is interpolated."],
  [["fog.glow", "fog.glowColor"], ({ fog }) => fog.apply === "ramp", "Ramp fog has no colour."],
  [["fog.glowColor"], ({ fog }) => fog.glow === 0, "The glow is 0."],
  [
    ["camera.wScale"],
    ({ fog }) => fog.distance !== "auto" || isPerVertex(fog),
    "Only Direct3D 9's choice of distance reads w, and not per vertex.",
  ],
  [["sortKey"], ({ order }) => order === "submitted", "This order sorts nothing."],
  [["display.backdrop"], ({ display }) => display.alpha === "ignored", "The target's alpha is ignored."],
  [
    ["background.skips"],
    ({ linearLight, display }) => !linearLight && display.toneMap === "none" && display.exposure === 1,
    "There is no decoding and no tone map to skip.",
  ],
  [/^dawn\./, ({ scene }) => scene !== "dawn", "Only Dawn has this."],
  [
    ["fog.sky"],
    ({ fog }) => !isFromDepthBuffer(fog),
    "Only a post-process or deferred pass reaches the sky.",
  ],
  [
    ["fog.skips"],
    ({ fog, order }) => isFromDepthBuffer(fog) && (fog.stage === "post" || order === "blended-first"),
    "The fog pass comes after the blended draws, so they have no fog of their own.",
  ],
  [["fog.tableSize"], ({ fog }) => fog.stage !== "table", "The fog is not computed from a lookup table."],
  [
    ["fog.base"],
    ({ fog }) => fog.medium !== "layered" && fog.medium !== "height",
    "Only layered and height fog have a base.",
  ],
  [["fog.top"], ({ fog }) => fog.medium !== "layered", "Only layered fog has a top."],
  [["fog.falloff"], ({ fog }) => fog.medium !== "height", "Only height fog has a falloff."],
  [["fog.center", "fog.radius"], ({ fog }) => fog.medium !== "volume", "Only volume fog has a sphere."],
  [["background.color"], ({ background }) => background.linked, "The sky follows the fog colour."],
  [/^blend\.(?!enabled|writeMask|sampleMask)/, ({ blend }) => !blend.enabled, "Blending is off."],
  [["blend.src", "blend.dst"], ({ blend }) => ignoresFactors(blend.op), "MIN and MAX ignore both factors."],
  [
    ["blend.srcAlpha", "blend.dstAlpha"],
    ({ blend }) => ignoresFactors(blend.opAlpha),
    "MIN and MAX ignore both factors.",
  ],
  [
    ["blend.constant"],
    ({ blend }) => !readsInput(blend, "constant"),
    "No factor is BLEND_FACTOR or its inverse.",
  ],
  [["depthWrite", "depthPrepass"], isOrderIndependent, "This order never writes depth for blended draws."],
  [
    ["depthPrepass"],
    (settings) => !allowsPrepass(settings),
    "Sorted triangles do not draw an object in one go.",
  ],
  [["antialias"], isOrderIndependent, "This order works on one sample a pixel."],
  [
    ["antialias"],
    ({ target }, { floatTargets, multisampledFloat }) =>
      target.format === "rgba16f" && floatTargets && !multisampledFloat,
    "This device cannot multisample a float target.",
  ],
  [["peelLayers"], ({ order }) => order !== "peeled", "The order is not depth peeling."],
  [
    /^cutout\./,
    (settings) => !hasWireCrate(settings) && settings.scene !== "dawn",
    "This scene has no wire crate.",
  ],
  [/^cutout\./, ({ textures }) => !textures, "Textures are off, so the crate is solid."],
  [/^cutout\.(?!enabled)/, ({ cutout }) => !cutout.enabled, "No holes are cut."],
  [
    ["cutout.cutoff", "cutout.mipmaps"],
    (settings) => !clipsCutout(settings),
    "Only the alpha test uses a cutoff.",
  ],
  [["opacity"], ({ scene }) => scene === "yours", "Your files bring their own alpha."],
  [/^sprites\./, ({ scene }) => scene !== "embers", "Only the embers scene has sprites."],
  [
    ["sprites.softness"],
    ({ order }) => order === "blended-first",
    "Nothing opaque is drawn before the sprites.",
  ],
  [["ground.tessellation", "camera.travel"], ({ scene }) => scene !== "plain", "Only the plain has this."],
];

export function whyUnavailable(key: Key, settings: Settings, features = ALL_FEATURES): string | null {
  const matches = (keys: Rule[0]): boolean => (Array.isArray(keys) ? keys.includes(key) : keys.test(key));
  return RULES.find(([keys, applies]) => matches(keys) && applies(settings, features))?.[2] ?? null;
}

/** The formula that reads this slider's value, if the present one is of the other family. */
export function formulaToRead(key: Key, settings: Settings): "linear" | "exp" | null {
  if (key === "fog.density") return hasEnds(settings) ? "exp" : null;
  return (key === "fog.start" || key === "fog.range") && hasDensity(settings) ? "linear" : null;
}
