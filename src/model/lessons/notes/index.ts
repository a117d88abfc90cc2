import { ALL_FEATURES } from "../../pipeline/features";
import type { Settings } from "../../settings/settings";
import { BLEND_CHECKS } from "./blending";
import { FOG_CHECKS } from "./fog";
import type { Diagnostic } from "./note";
import { ORDER_CHECKS } from "./order";

export type { Diagnostic } from "./note";

/** Short notes on what is likely to be a mistake in these settings. */
export const diagnose = (settings: Settings, features = ALL_FEATURES): Diagnostic[] =>
  [...FOG_CHECKS, ...BLEND_CHECKS, ...ORDER_CHECKS].flatMap((check) => check(settings, features) || []);
