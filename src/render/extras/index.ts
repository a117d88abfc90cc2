// The door to what the first picture does without: the views, the orders that work per pixel, and typed formulas.
import type { Frame } from "../../model/pipeline/frame";

type Extras = typeof import("./all");
let loaded: Extras | undefined;

export async function loadExtras(): Promise<void> {
  loaded ??= await import("./all");
}

export const hasExtras = (): boolean => loaded !== undefined;

export const lacksExtras = ({ view, transparency, draws }: Frame): boolean =>
  !loaded &&
  (view !== "color" || transparency !== "listed" || draws.some(({ fog }) => fog.formula === "custom"));

export function extras(): Extras {
  if (!loaded) throw new Error("This frame cannot be drawn before loadExtras() has finished.");
  return loaded;
}
