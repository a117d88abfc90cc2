// Follows a text's statements with constants alone. Nothing here runs the text: it only tracks what names stand for.
import { shorten } from "../../../../model/errors";
import { type Arm, type Node, type NodeOf, isPlace, pathOf } from "../syntax/nodes";
import type { Branches } from "./branches";
import { type Call, builtin } from "./builtins";
import { type Memory, elementType } from "./memory";
import { binary, cast, converted, prefix } from "./operators";
import { Places } from "./places";
import { Struct, type Value, numberAt, structAt, structOf, unknownAt, whyUnknown } from "./values";

/** What the machine asks of an API. */
export interface Host {
  /** Whether assigning a struct copies it, as in C, or shares it, as in JavaScript. */
  copies: boolean;
  /** Whether 1 / 2 is 0. */
  truncates: boolean;
  /** The types whose braces hold members, though semicolons part them. */
  records?: RegExp;
  /** The number behind one of the API's names. */
  numberOf(value: Value): number | undefined;
  call(call: Call): Value | void;
}

const DEEPEST = 300;

export class Machine extends Places {
  private depth = 0;
  /** The line of a condition that may or may not hold, while its statements are followed. */
  private doubt: number | null = null;

  constructor(
    memory: Memory,
    private readonly host: Host,
    private readonly branches: Branches,
  ) {
    super(memory);
  }

  run(nodes: Node[]): void {
    for (const node of nodes) this.evaluate(node);
  }

  /** `expected` is the type of the place that the value is for. */
  protected evaluate(node: Node, expected = ""): Value {
    this.memory.spend();
    if (this.depth >= DEEPEST) return unknownAt(node.line, "the expression is too long");
    this.depth++;
    const value = this.compute(node, expected);
    this.depth--;
    return value ?? unknownAt(node.line, "it is not a value that can be read");
  }

  private compute(node: Node, expected: string): Value | void {
    const { line } = node;
    switch (node.kind) {
      case "number":
        return numberAt(line, node.value, node.whole);
      case "text":
        return node;
      case "name":
        return this.named(node.name, line);
      case "member":
        return this.member(this.evaluate(node.of), node.name, node);
      case "index":
        return this.element(node.of, node.index);
      case "call":
        return this.call(node);
      case "list":
        return this.list(node.items, node.type || expected, line, node.braces);
      case "unary":
        return this.unary(node);
      case "binary":
        return binary(node.operator, this.numeric(node.left), this.numeric(node.right), this.host.truncates);
      case "choice":
        return this.choice(node);
      case "cast":
        return cast(node.type, this.evaluate(node.operand, node.type));
      case "assign":
        return this.assign(node);
      case "declare":
        return this.declare(node);
      case "block":
        return this.host.records?.test(node.type)
          ? this.list(node.body, node.type, line, true)
          : this.run(node.body);
      case "function":
        return this.withParameters(node.parameters, line, node.body);
      case "branch":
        return this.branch(node.arms);
    }
  }

  private numeric(node: Node): Value {
    const value = this.evaluate(node);
    const number = this.host.numberOf(value);
    return number === undefined ? value : numberAt(value.line, number, true);
  }

  private unary({ operator, operand, line }: NodeOf<"unary">): Value | void {
    if (operator === "&") return { kind: "pointer", line, to: this.referent(operand), isRecast: false };
    if (operator !== "++" && operator !== "--") return prefix(operator, this.numeric(operand));
    if (isPlace(operand))
      this.memory.store(...this.locate(operand), unknownAt(line, `it changes on line ${line}`));
  }

  /** What a reference or a pointer leads to. */
  private referent(node: Node): Value {
    const value = this.evaluate(node);
    const isNew =
      isPlace(node) && (value.kind === "name" || (value.kind === "unknown" && node.kind !== "name"));
    return isNew ? structAt(node.line, this.structAtPlace(node)) : value;
  }

  private choice({ test, yes, no, line }: NodeOf<"choice">): Value {
    const condition = this.numeric(test);
    if (condition.kind === "number") return this.evaluate(condition.number ? yes : no);
    const why = `it depends on a condition, and ${whyUnknown(condition)}`;
    this.run([yes, no]);
    return unknownAt(line, why.slice(0, 160));
  }

  /** The value for a place of this type, which is a copy where the language makes one. */
  private owned(node: Node, type: string, isPart: boolean): Value {
    const value = this.evaluate(node, type);
    const isShared = isPlace(node) || node.kind === "unary" || node.kind === "assign";
    if (value.kind !== "struct" || !isShared || !this.host.copies) return value;
    value.struct.isSpent ||= isPart;
    return structAt(value.line, this.memory.copy(value.struct));
  }

  private assign({ target, value: source }: NodeOf<"assign">, self?: Struct): Value {
    const [owner, key] = this.locate(target, self);
    let value = this.owned(source, this.memory.typeAt(owner, key), owner !== this.memory.variables);
    const old = owner.members.get(key);
    // A float stays one.
    if (value.kind === "number" && old?.kind === "number" && !old.whole) value = { ...value, whole: false };
    if (this.doubt !== null && !self && value.kind !== "struct")
      value = unknownAt(value.line, `it depends on the condition on line ${this.doubt}`);
    this.memory.store(owner, key, value);
    return value;
  }

  private declare({ type, name, value: source, isReference, line }: NodeOf<"declare">): void {
    let value = structAt(line, new Struct(type, line));
    if (source)
      value = converted(type, isReference ? this.referent(source) : this.owned(source, type, false));
    // What a helper returns is not known, but its type is.
    if (
      value.kind !== "number" &&
      value.kind !== "struct" &&
      /(?:DESC1?|State|Info)$/.test(type) &&
      !structOf(value)
    )
      value = structAt(line, new Struct(type, line));
    const struct = structOf(value);
    if (struct && isReference && type) struct.type = type;
    this.memory.variables.members.delete(name);
    this.memory.store(this.memory.variables, name, value);
  }

  private list(items: Node[], type: string, line: number, braces: boolean): Value {
    const struct = new Struct(type, line);
    struct.start = "zero";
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
    this.memory.spend(source?.members.size);
    for (const [key, value] of source?.members ?? []) this.memory.store(into, key, value);
  }

  private call({ callee, args: nodes, line, isNew, cutOff }: NodeOf<"call">): Value {
    const of = callee.kind === "member" ? callee.of : null;
    const owner = of && this.evaluate(of);
    const path = pathOf(callee);
    const name = path.at(-1) ?? "";
    const call: Call = {
      name,
      path,
      args: nodes.map((node) => this.evaluate(node)),
      argNames: nodes.map(objectName),
      line,
      isNew,
      cutOff,
      receiver: () =>
        structOf(owner ?? undefined) ?? (of && isPlace(of) ? this.structAtPlace(of) : undefined),
      assignTo: (index, value) =>
        this.memory.store(...this.locate(index === "receiver" ? (of ?? callee) : nodes[index]), value),
    };
    return (
      this.host.call(call) ??
      builtin(call, this.memory) ??
      unknownAt(line, `it comes from ${shorten(name)}()`)
    );
  }

  private withParameters(names: string[], line: number, body: Node[]): void {
    const { members } = this.memory.variables;
    const outer = names.map((name) => members.get(name));
    for (const name of names) members.set(name, unknownAt(line, `${shorten(name)} is a parameter`));
    this.run(body);
    for (const [index, name] of names.entries()) {
      const value = outer[index];
      if (value) members.set(name, value);
      else members.delete(name);
    }
  }

  private branch(arms: Arm[]): void {
    const possible: Arm[] = [];
    let isSettled = true;
    for (const arm of arms) {
      const test = arm.test ? this.numeric(arm.test) : numberAt(arm.line, 1);
      if (test.kind === "number" && test.number === 0) continue;
      possible.push(arm);
      if (test.kind === "number") break;
      isSettled = false;
    }
    const open = new Set(possible);
    this.branches.ruleOut(arms.filter((arm) => !open.has(arm)));
    if (isSettled) return this.run(possible.at(0)?.body ?? []);
    const taken = this.branches.choose(possible);
    if (taken) return this.assuming(taken);
    const { doubt } = this;
    this.doubt = possible[0].line;
    for (const { body } of possible) this.run(body);
    this.doubt = doubt;
  }

  /** Inside `if (mode == LINEAR)`, mode is LINEAR. */
  private assuming({ test, body }: Arm): void {
    if (test?.kind !== "binary" || !/^===?$/.test(test.operator)) return this.run(body);
    const [subject, constant] =
      this.numeric(test.right).kind === "number" ? [test.left, test.right] : [test.right, test.left];
    if (isPlace(subject) && this.numeric(constant).kind === "number")
      this.memory.store(...this.locate(subject), this.evaluate(constant));
    this.run(body);
  }
}

/** "glass" for `&glass`, `this->glass` and `glass.Get()`. */
function objectName(node: Node): string {
  const bare = node.kind === "unary" ? node.operand : node;
  return (bare.kind === "call" ? pathOf(bare.callee).at(-2) : pathOf(bare).at(-1)) ?? "";
}
