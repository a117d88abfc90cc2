/** Input that was refused. The message names the cause and is fit to show as it is. */
export class InputError extends Error {}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const shorten = (text: string): string => (text.length > 40 ? `${text.slice(0, 40)}…` : text);

/** A short description of any value for a message, however large or deeply nested it is. */
export function describe(value: unknown): string {
  if (typeof value === "string") return `"${shorten(value)}"`;
  if (typeof value === "number" || typeof value === "boolean" || value === null) return String(value);
  if (value === undefined) return "nothing";
  if (!Array.isArray(value)) return typeof value === "object" ? "an object" : `a ${typeof value}`;
  if (value.length > 5) return `a list of ${value.length}`;
  return `[${value.map((item) => (Array.isArray(item) ? "[…]" : describe(item))).join(", ")}]`;
}

export function refuse(path: string, expected: string, value: unknown): never {
  throw new InputError(`${path} must be ${expected}, not ${describe(value)}.`);
}
