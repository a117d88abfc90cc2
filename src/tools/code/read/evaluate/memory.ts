// The variables and structs of the text, as its statements leave them.
import type { Log } from "../log";
import { nameOf } from "../syntax/nodes";
import { Struct, type Value, isIndex, structAt, structOf } from "./values";

/** Thrown when a text asks for far more work than its length suggests. */
export class Exhausted extends Error {}

const DEEPEST_COPY = 6;
/** In steps, for each member. */
const COPY_COST = 4;

export const isDescType = (type: string): boolean => /(?:DESC1?|State|Info)$/.test(type);

/** T for `T[]` or `std::array<T, 2>`. None for a desc, whose values by position have several types. */
export const elementType = (type: string): string =>
  /(?:array|vector)<(?:\w+::)*(\w+)/.exec(type)?.[1] ?? (isDescType(type) ? "" : type.replace("[]", ""));

export class Memory {
  /** Globals and locals together, by `variableOf`. */
  readonly variables = new Struct("", 1);
  /** Takes members whose owner is not in the text, as when only the inside of an initialiser is pasted. */
  readonly loose = new Struct("", 1);
  /** The variables that the text declares, and does not just assign to. */
  readonly declared = new Set<string>();
  /** When each struct was last written to. */
  private readonly changed = new Map<Struct, number>();
  clock = 0;

  /** `shape` names the members of a struct that was initialised by position. */
  constructor(
    private fuel: number,
    readonly log: Log,
    private readonly shape: (struct: Struct) => void,
  ) {}

  spend(steps = 1): void {
    this.fuel -= steps;
    if (this.fuel < 0) throw new Exhausted();
  }

  /** A stored value, with the line that now uses it. */
  recall(value: Value, line: number): Value {
    if (value.kind !== "struct" || !value.struct.isOutside) this.log.use(line, value.line);
    return { ...value, line };
  }

  /** The structs written to since the last call, the latest last. */
  takeChanged(): Struct[] {
    const structs = [...this.changed].sort((a, b) => a[1] - b[1]).map(([struct]) => struct);
    this.changed.clear();
    this.spend(structs.reduce((sum, { members }) => sum + members.size, 0));
    return structs;
  }

  /** Whether such a struct has been written to since `clock` had this value. */
  hasChanged(since: number, test: (struct: Struct) => boolean): boolean {
    this.spend(this.changed.size / 16);
    return [...this.changed].some(([struct, time]) => time >= since && test(struct));
  }

  touch(struct: Struct): void {
    struct.isDraft = false;
    if (struct !== this.variables) this.changed.set(struct, this.clock++);
  }

  store(owner: Struct, key: string, value: Value): void {
    const old = owner.members.get(key);
    if (old) owner.replaced.push([key, old]);
    owner.members.set(key, value);
    this.touch(owner);
    if (value.kind !== "struct") return;
    const { struct } = value;
    if (isIndex(key)) struct.index = Math.min(struct.index ?? Infinity, Number(key));
    if (owner === this.variables) struct.name ??= nameOf(key);
    struct.type ||= this.typeAt(owner, key);
    this.spend(struct.members.size);
    this.shape(struct);
  }

  fill(struct: Struct, entries: Iterable<[string, Value | undefined]>): void {
    for (const [key, value] of entries) {
      this.spend();
      if (value) this.store(struct, key, value);
    }
    this.touch(struct);
  }

  declare(variable: string, value: Value): void {
    this.declared.add(variable);
    this.store(this.variables, variable, value);
  }

  /** The type of what is kept there, as far as the text tells. */
  typeAt(owner: Struct, key: string): string {
    return structOf(owner.members.get(key))?.type || (isIndex(key) ? elementType(owner.type) : nameOf(key));
  }

  /** The struct that is kept there, which is made if there is none. */
  child(owner: Struct, key: string, line: number): Struct {
    const kept = owner.members.get(key);
    const known = kept && structOf(owner === this.variables ? this.recall(kept, line) : kept);
    if (known) return known;
    const struct = new Struct("", line, owner.start);
    struct.isOutside = true;
    owner.members.delete(key);
    this.store(owner, key, structAt(line, struct));
    this.touch(struct);
    return struct;
  }

  /** With `isDraft`, the source and its parts are marked as drafts of the copy. */
  copy(source: Struct, isDraft = false, depth = 0): Struct {
    source.isDraft ||= isDraft;
    const struct = new Struct(source.type, source.line, source.start);
    this.spend(COPY_COST * (source.members.size + 2));
    for (const [key, value] of source.members) {
      const inner =
        value.kind === "struct" && depth < DEEPEST_COPY ? this.copy(value.struct, isDraft, depth + 1) : null;
      if (inner && isIndex(key)) inner.index = Number(key);
      struct.members.set(key, inner ? structAt(value.line, inner) : value);
    }
    this.touch(struct);
    return struct;
  }
}
