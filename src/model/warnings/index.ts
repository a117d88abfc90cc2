// Warnings on likely mistakes. Each check proposes fixes, and one is offered only after it has been tried.
import { NO_ASSETS } from "../pipeline/assets";
import { ALL_FEATURES, type Features } from "../pipeline/features";
import { type Settings, applyPatch } from "../settings/settings";
import { assetWarnings } from "./assets";
import * as blending from "./blending";
import * as colour from "./colour";
import * as fog from "./fog";
import type { Check, Fix, Warning, WarningWithFixes } from "./warning";
import * as order from "./order";
import * as passes from "./passes";
import { type Subject, subjectOf } from "./subject";

export type { Warning } from "./warning";

/** The one that matters most comes first: what is missing, then what looks wrong, then what is merely odd. */
const CHECKS: Check[] = [
  blending.drawInvisible,
  blending.alphaIgnored,
  order.depthWriteHides,
  order.wrongOrder,
  passes.prepassCutsHoles,
  fog.notWFriendly,
  fog.emptyRange,
  fog.worldUnitsInDeviceZ,
  fog.reversedRange,
  blending.alphaMisapplied,
  passes.postFogOnBlended,
  passes.fogSkipped,
  blending.fogDoesNotHide,
  fog.allFog,
  fog.vertexFogTooCoarse,
  colour.compositedTwice,
  colour.colorAboveAlpha,
  colour.backdropShows,
  colour.wrongEncoding,
  colour.intensityClamped,
  colour.skySkips,
  passes.skyFogged,
  fog.fogUnlikeBackground,
  order.weightedFails,
  order.coverageNeedsAntialiasing,
  fog.fogPastFarPlane,
  passes.showsOwnInside,
  passes.hardSpriteEdges,
  blending.dualSourceUndefined,
  blending.factorsIgnored,
];

/** No fix may bring these: they leave nothing to look at. */
const RUINS = new Set(["all-fog", "draw-invisible"]);

/** The warnings on drawing a subject with these settings, the gravest first, each with the best fix that works. */
export function warningsOnSubject(
  settings: Settings,
  subjectUnder: (settings: Settings) => Subject,
  features: Features,
): Warning[] {
  const findAll = (tried: Settings): Map<Check, WarningWithFixes> => {
    const subject = subjectUnder(tried);
    const faults = new Map<Check, WarningWithFixes>();
    for (const check of CHECKS) {
      const fault = check(tried, subject, features);
      if (fault) faults.set(check, fault);
    }
    return faults;
  };
  const found = findAll(settings);
  /** How many new faults a fix brings. One that fails, or ruins the picture, costs too much. */
  const costOf = (check: Check, { patch }: Fix): number => {
    const after = findAll(applyPatch(settings, patch));
    const brought = [...after].filter(([other]) => !found.has(other));
    return after.has(check) || brought.some(([, { id }]) => RUINS.has(id)) ? Infinity : brought.length;
  };
  return [...found].map(([check, { fixes, ...warning }]) => {
    const costs = fixes.map((fix) => costOf(check, fix));
    const least = Math.min(...costs);
    return least < Infinity ? { ...warning, cure: fixes[costs.indexOf(least)] } : warning;
  });
}

/** Short warnings on what is likely to be a mistake in the lab's own settings. */
export const diagnose = (settings: Settings, features = ALL_FEATURES, assets = NO_ASSETS): Warning[] => [
  ...warningsOnSubject(settings, (tried) => subjectOf(tried, features, assets), features),
  ...assetWarnings(settings, assets),
];
