// The whole catalogue: the fixes to one draw, and those that change more of a program, which are printed but not tried.
import { DRAW_FIXES } from "..";
import { TARGET_FIXES } from "./color";
import { SCENE_FOG_FIXES } from "./fog";
import { ORDER_FIXES } from "./order";

export const ALL_FIXES = { ...DRAW_FIXES, ...ORDER_FIXES, ...SCENE_FOG_FIXES, ...TARGET_FIXES };
export type FixId = keyof typeof ALL_FIXES;
