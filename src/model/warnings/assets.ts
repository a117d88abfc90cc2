// Where the settings do not suit people's own files. The fixes that change a file are in the files tool.
import { keysOf } from "../objects";
import {
  type Assets,
  type ModelMaterial,
  type OwnModel,
  type OwnTexture,
  type Slot,
  wholeAlphaOf,
} from "../pipeline/assets";
import { hasWireCrate, isOrderIndependent } from "../settings/availability";
import { presetPatch } from "../settings/blend-presets";
import type { Settings } from "../settings/settings";
import type { Warning } from "./warning";

type MaybeWarning = Warning | false | undefined;

/** Whether the present scene has that place. */
export function showsSlot(settings: Settings, slot: Slot): boolean {
  const { scene } = settings;
  return {
    crate: hasWireCrate(settings),
    ground: scene !== "yours" && scene !== "dawn",
    water: hasWireCrate(settings) || scene === "panes",
    sprite: scene === "embers",
    yours: scene === "yours",
  }[slot];
}

function textureWarnings(
  { blend, cutout, premultiplied }: Settings,
  slot: Slot,
  own: OwnTexture,
): MaybeWarning[] {
  const { name } = own;
  const { kind, storage, darkUnderClear } = own.alpha;
  const crate = slot === "crate";
  if (kind === "none") {
    return [
      slot === "sprite" &&
        blend.dst === "inv-src-alpha" && {
          id: "texture-without-alpha",
          title: "The sprite has no alpha",
          cause: `${name} is opaque, so alpha blending shows its whole square.`,
          cure: { label: "Add it", patch: presetPatch("additive") },
        },
    ];
  }
  if (slot === "ground" || !(crate ? cutout.enabled : blend.enabled)) {
    return [
      {
        id: "texture-alpha-ignored",
        title: "The texture's alpha is ignored",
        cause: `${name} is neither blended nor clipped here, so the colour under its clear texels shows.`,
      },
    ];
  }
  if (kind === "clear") {
    return [
      {
        id: "texture-wholly-clear",
        title: "The texture is wholly clear",
        cause: `${name} has alpha 0 everywhere. It was probably saved with an alpha channel that was never filled.`,
      },
    ];
  }
  const takenAsPremultiplied = premultiplied && !crate;
  return [
    storage === (takenAsPremultiplied ? "straight" : "premultiplied") && {
      id: "texture-alpha-mismatch",
      title: takenAsPremultiplied ? "The texture is not premultiplied" : "The texture looks premultiplied",
      cause: `${name} is drawn as if it were ${takenAsPremultiplied ? "premultiplied, so its edges glow" : "straight, so its edges darken"}.`,
      ...(!crate && {
        cure: { label: "Blend to suit", patch: presetPatch(premultiplied ? "alpha" : "premultiplied") },
      }),
    },
    darkUnderClear &&
      !takenAsPremultiplied &&
      storage !== "premultiplied" && {
        id: "texture-dark-fringe",
        title: "The texture will have dark fringes",
        cause: `${name} is dark under its clear texels, and filtering mixes that in. Bleed its edges, or premultiply.`,
      },
    crate &&
      kind === "smooth" &&
      cutout.method === "clip" && {
        id: "texture-smooth-clipped",
        title: "Smooth alpha is clipped",
        cause: `${name} fades, but clipping keeps a texel whole or drops it.`,
        cure: { label: "Blend it", patch: { cutout: { method: "blend" } } },
      },
  ];
}

function modelWarnings(settings: Settings, { materials }: OwnModel): MaybeWarning[] {
  const blended = (test: (material: ModelMaterial) => boolean): string | undefined => {
    const found = materials.filter((material) => material.alphaMode === "BLEND" && test(material));
    return found[0] && found[0].name.slice(0, 40) + (found[1] ? ` and ${found.length - 1} more` : "");
  };
  const opaque = blended((material) => wholeAlphaOf(material) === "none");
  const cutOut = blended((material) => wholeAlphaOf(material) === "cutout");
  const overlapping = blended(({ overlapsItself }) => overlapsItself);
  return [
    !!opaque && {
      id: "blend-on-opaque",
      title: "BLEND on something opaque",
      cause: `${opaque}: alpha is 1 everywhere, so blending brings only sorting trouble. Lower its alpha, or use OPAQUE.`,
    },
    !!cutOut && {
      id: "blend-on-cutout",
      title: "BLEND on a cut-out",
      cause: `${cutOut}: alpha is only on or off. MASK cuts the same holes, and needs no sorting.`,
    },
    !!overlapping &&
      !isOrderIndependent(settings) &&
      settings.order !== "triangles" && {
        id: "blend-overlaps-itself",
        title: "A blended mesh overlaps itself",
        cause: `${overlapping}: sorting objects cannot order one mesh's own triangles.`,
        cure: { label: "Peel for the true picture", patch: { order: "peeled" } },
      },
  ];
}

const about = ({ name }: OwnTexture | OwnModel, warnings: MaybeWarning[]): Warning[] =>
  warnings.flatMap((warning) => (warning ? { ...warning, file: name } : []));

export function assetWarnings(settings: Settings, { textures, model }: Assets): Warning[] {
  const warnings = keysOf(textures).flatMap((slot) => {
    const own = textures[slot];
    const shown = own && settings.textures && showsSlot(settings, slot);
    return shown ? about(own, textureWarnings(settings, slot, own)) : [];
  });
  if (model && !textures.yours && settings.scene === "yours")
    warnings.push(...about(model, modelWarnings(settings, model)));
  // One warning of a kind, so that an id names one warning.
  return warnings.filter((warning, index) => warnings.findIndex(({ id }) => id === warning.id) === index);
}
