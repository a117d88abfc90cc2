import { clamp, significant } from "../../model/math";
import { VIEWPOINT_KEYS, applyChanges, defaultValues, differingKeys } from "../../model/settings/settings";
import type { Lab } from "../lab";

// The book's limits: a tenth of a radian from either pole, and 20 to 500 units away.
const POLE_GAP = 5.73;
const [NEAREST, FARTHEST] = [20, 500];

const hundredths = (value: number): number => Math.round(100 * value) / 100;

/** A value typed beyond the limits stays where it is, and may only move back toward them. */
const limited = (from: number, to: number, low: number, high: number): number =>
  clamp(to, Math.min(low, from), Math.max(high, from));

/** In degrees. */
export function orbit(lab: Lab, around: number, down: number): void {
  if (lab.card.peek()) return;
  const { theta, phi } = lab.settings.peek().camera;
  const camera = {
    theta: hundredths((((theta + around) % 360) + 360) % 360),
    phi: hundredths(limited(phi, phi + down, POLE_GAP, 180 - POLE_GAP)),
  };
  lab.patch({ camera }, "orbit");
}

export function zoom(lab: Lab, change: (radius: number) => number): void {
  if (lab.card.peek()) return;
  const { radius } = lab.settings.peek().camera;
  lab.patch(
    { camera: { radius: significant(limited(radius, change(radius), NEAREST, FARTHEST), 5) } },
    "zoom",
  );
}

/** Resets A's view too, which brings the two sides of a comparison together again. */
export function resetView(lab: Lab): void {
  const gesture = {};
  lab.change(defaultValues(lab.settings.peek().scene, VIEWPOINT_KEYS), gesture);
  const comparison = lab.comparison.peek();
  if (!comparison) return;
  const a = applyChanges(comparison.a, defaultValues(comparison.a.scene, VIEWPOINT_KEYS));
  if (differingKeys(a, comparison.a).length > 0) lab.compare({ ...comparison, a }, gesture);
}
