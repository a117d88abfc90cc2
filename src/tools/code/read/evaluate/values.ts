// What expressions come to. A value carries the line that holds it.
import { shorten } from "../../../../model/errors";

interface Shapes {
  /** `bits` marks a float that was reinterpreted as an integer, as Direct3D 9 wants it. */
  number: { number: number; whole?: boolean; bits?: boolean; lostFraction?: boolean };
  text: { text: string };
  null: object;
  /** A name that the text does not define: the API's own, or something from elsewhere in the program. */
  name: { path: string[] };
  struct: { struct: Struct };
  /** `array` is what holds the element, in `&array[0]` or `&vector.x`. */
  pointer: { to: Value; isRecast: boolean; array?: Value };
  /** `why` completes "The lab cannot know this value: …". `isSaved` marks state that was read back from the API. */
  unknown: { why: string; isSaved?: boolean };
}

export type Value = { [Kind in keyof Shapes]: { kind: Kind; line: number } & Shapes[Kind] }[keyof Shapes];

/** A struct, an object or an array, whose elements are its members "0", "1" and so on. */
export class Struct {
  readonly members = new Map<string, Value>();
  /** Members that were written over, so that a misspelt value is reported though a later line replaces it. */
  readonly replaced: [string, Value][] = [];
  /** The variable that first held it. */
  name?: string;
  /** Its place in an array. */
  index: number | null = null;
  /** Whether its last use was to be copied, as `target` is in `desc.RenderTarget[0] = target`. Then only the copy is read. */
  isDraft = false;
  /** Whether the text only writes into it, so that no line defines it. */
  isOutside = false;

  constructor(
    /** The declared type, or else the name under which it is kept. */
    public type: string,
    readonly line: number,
    /** What its other members hold, if the text shows that. */
    public start: "zero" | "default" | null = null,
  ) {}

  reset(start: Struct["start"]): void {
    this.members.clear();
    this.start = start;
  }

  get items(): Value[] {
    const items: Value[] = [];
    for (let item = this.members.get("0"); item; item = this.members.get(String(items.length)))
      items.push(item);
    return items;
  }

  /** The values that were written over since the last call, and then the present members. */
  writes(): [string, Value][] {
    return [...this.replaced.splice(0), ...this.members];
  }
}

export const numberAt = (line: number, number: number, whole = false): Value =>
  Number.isFinite(number)
    ? { kind: "number", line, number, whole }
    : unknownAt(line, "it is not a finite number");
export const unknownAt = (line: number, why: string): Value => ({ kind: "unknown", line, why });
export const structAt = (line: number, struct: Struct): Value => ({ kind: "struct", line, struct });

export const pointee = (value: Value): Value =>
  value.kind === "pointer" ? { ...value.to, line: value.line } : value;

export function structOf(value: Value | undefined): Struct | undefined {
  const target = value && pointee(value);
  return target?.kind === "struct" ? target.struct : undefined;
}

export function listAt(line: number, items: Value[]): Value {
  const list = new Struct("", line);
  for (const [index, item] of items.entries()) list.members.set(String(index), item);
  return structAt(line, list);
}

export const isSaved = (value: Value): boolean => value.kind === "unknown" && value.isSaved === true;

/** Whether it is 0, or a struct that is known to hold nothing else. */
export function isZero(value: Value | undefined): boolean {
  if (value?.kind !== "struct") return value?.kind === "number" && value.number === 0;
  const { start, members } = value.struct;
  if (members.size === 0) return start === "zero";
  return members.size <= 16 && [...members.values()].every((each) => each.kind === "number" && !each.number);
}

export const isIndex = (key: string): boolean => /^\d+$/.test(key);

/** Why a value is not the constant that is needed. */
export function whyUnknown(value: Value): string {
  if (value.kind === "unknown") return value.why;
  // The text may give one, in a form that the lab does not read.
  const name = value.kind === "name" ? value.path.join(".") : structOf(value)?.name;
  return `it found none${name ? ` for ${shorten(name)}` : ""}`;
}
