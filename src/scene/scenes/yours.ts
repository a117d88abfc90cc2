import type { Scene } from "../draws";
import { wireCrateDraw } from "../wire-crate";

export const yours: Scene = (context) => [wireCrateDraw(context)];
