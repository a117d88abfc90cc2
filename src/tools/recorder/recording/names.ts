// What to call a draw, so that a person can find it in their code.
import type { RecordedDraw } from "./format";

/** “lantern”, or Mesh[3] for an unnamed one. Undefined where the engine's object is not known. */
export function objectName({ object }: RecordedDraw): string | undefined {
  if (!object) return undefined;
  if (object.name) return `“${object.name}”`;
  return `${object.path?.at(-1) ?? object.type}${object.material && ` with “${object.material}”`}`;
}
