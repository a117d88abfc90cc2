// The evaluator's second layer: declarations, assignments and initialisers.
import { type Node, type NodeOf, isPlace, pathOf } from "../syntax/nodes";
import type { Call } from "./builtins";
import { type Memory, elementType, isDescType } from "./memory";
import { converted } from "./operators";
import { Places } from "./places";
import { Struct, type Value, structAt, structOf, unknownAt } from "./values";

/** What the machine asks of an API. */
export interface Host {
  /** Whether assigning a struct copies it, as in C, or shares it, as in JavaScript. */
  copies: boolean;
  /** Whether 1 / 2 is 0. */
  truncates: boolean;
  /** Whether !0 has every bit set, as in Rust. */
  flipsBits: boolean;
  /** The types whose braces hold members, though semicolons part them. */
  records?: RegExp;
  /** The number behind one of the API's names. */
  numberOf(value: Value): number | undefined;
  call(call: Call): Value | void;
  /** Follows the body of a function that has a name. */
  inFunction(name: string, follow: () => void): void;
}

/** Rust's `Default::default()`. */
const isDefault = (node: Node): boolean => node.kind === "call" && pathOf(node.callee).at(-1) === "default";

export abstract class Assignments extends Places {
  /** The line of a condition that may or may not hold, while its statements are followed. */
  protected doubt: number | null = null;

  constructor(
    memory: Memory,
    protected readonly host: Host,
  ) {
    super(memory);
  }

  /** What a reference or a pointer leads to. */
  protected referent(node: Node): Value {
    const value = this.evaluate(node);
    const isNew =
      isPlace(node) && (value.kind === "name" || (value.kind === "unknown" && node.kind !== "name"));
    return isNew ? structAt(node.line, this.structAtPlace(node)) : value;
  }

  /** The value for a place of this type, which is a copy where the language makes one. */
  private owned(node: Node, type: string, isPart: boolean): Value {
    const value = this.evaluate(node, type);
    const isShared = isPlace(node) || node.kind === "unary" || node.kind === "assign";
    if (value.kind !== "struct" || !isShared || !this.host.copies) return value;
    if (!value.struct.isOutside) this.memory.log.handovers.add(node.line);
    return structAt(value.line, this.memory.copy(value.struct, isPart));
  }

  protected assign({ target, value: source }: NodeOf<"assign">, self?: Struct): Value {
    const [owner, key] = this.locate(target, self);
    let value = this.owned(source, this.memory.typeAt(owner, key), owner !== this.memory.variables);
    if (value.kind !== "struct") this.memory.log.use(value.line, target.line);
    const old = owner.members.get(key);
    // A float stays one.
    if (value.kind === "number" && old?.kind === "number" && !old.whole) value = { ...value, whole: false };
    if (this.doubt !== null && !self && value.kind !== "struct")
      value = unknownAt(value.line, `it depends on the condition on line ${this.doubt}`);
    this.memory.store(owner, key, value);
    return value;
  }

  protected declare({ type, name, value: source, isReference, line }: NodeOf<"declare">): void {
    let value = structAt(line, new Struct(type, line));
    if (source)
      value = converted(type, isReference ? this.referent(source) : this.owned(source, type, false));
    // What a helper returns is not known, but its type is.
    if (value.kind !== "number" && !structOf(value) && isDescType(type))
      value = structAt(line, new Struct(type, line));
    const struct = structOf(value);
    if (struct && isReference) this.memory.log.handovers.add(line);
    if (struct && isReference && type) struct.type = type;
    this.memory.declared.add(name);
    this.memory.store(this.memory.variables, name, value);
  }

  protected list({ items, type, line, braces, hasGap }: Omit<NodeOf<"list">, "kind">): Value {
    const struct = new Struct(type, line);
    struct.start = hasGap ? null : "zero";
    let count = 0;
    for (const item of items) {
      if (item.kind === "assign") this.assign(item, struct);
      else if (item.kind === "unary" && item.operator.startsWith("..")) this.spread(item.operand, struct);
      else if (item.kind === "name" && braces && !this.host.copies)
        this.memory.store(struct, item.name, this.evaluate(item));
      else this.memory.store(struct, String(count++), this.owned(item, elementType(type), true));
    }
    // {0} says no more than {}.
    const [only] = items;
    if (items.length === 1 && braces && only.kind === "number" && only.value === 0) struct.members.clear();
    this.memory.touch(struct);
    return structAt(line, struct);
  }

  private spread(node: Node, into: Struct): void {
    const source = structOf(this.evaluate(node));
    // What comes from elsewhere may hold any member.
    if (!source?.start && !isDefault(node)) into.start = null;
    this.memory.spend(source?.members.size);
    for (const [key, value] of source?.members ?? []) this.memory.store(into, key, value);
  }
}
