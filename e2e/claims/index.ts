// What each experiment's text claims, held against its pictures.
import { findExperiment, setupOf } from "../../src/tools/gallery/experiments";
import { expect } from "../support/lab";
import { shareDiffering } from "../support/pictures";
import { BLENDING } from "./blending";
import { CHAPTER } from "./chapter";
import { COLOUR } from "./colour";
import { ENGINES } from "./engines";
import { FOG } from "./fog";
import { TROUBLE } from "./trouble";

export { DAWN as DAWN_CLAIMS } from "./dawn";
export const QUICK_CLAIMS = { ...CHAPTER, ...ENGINES };
export const SLOW_CLAIMS = { ...TROUBLE, ...COLOUR, ...BLENDING, ...FOG };

/** A claim gets the pictures `a` and `b`, and `vary`, which gives B with a change. */
export async function checkClaim(lab, id, claim) {
  const { settings, comparison } = setupOf(findExperiment(id));
  const a = comparison && (await lab.picture(comparison.a));
  const b = await lab.picture(settings);
  if (a) expect(shareDiffering(a, b)).toBeGreaterThan(0);
  await claim({ a, b, lab, settings, vary: (patch) => lab.picture([settings, patch]) });
}
