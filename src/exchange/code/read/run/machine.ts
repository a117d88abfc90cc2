// Follows a text's statements with constants alone. Nothing here runs the text: it only tracks what names stand for.
import { shorten } from "../../../../model/errors";
import { type Arm, type Node, type NodeOf, isPlace, pathOf } from "../syntax/nodes";
import { Assignments, type Host } from "./assignments";
import type { Branches } from "./branches";
import { type Call, builtin } from "./builtins";
import type { Memory } from "./memory";
import { binary, cast, prefix } from "./operators";
import { type Value, numberAt, structOf, unknownAt, whyUnknown } from "./values";

const DEEPEST = 300;

export class Machine extends Assignments {
  private depth = 0;

  constructor(
    memory: Memory,
    host: Host,
    private readonly branches: Branches,
  ) {
    super(memory, host);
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
    if (operator === "&") {
      const array = isFirstPart(operand) ? this.evaluate(operand.of) : undefined;
      return { kind: "pointer", line, to: this.referent(operand), isRecast: false, array };
    }
    if (operator !== "++" && operator !== "--") return prefix(operator, this.numeric(operand));
    if (isPlace(operand))
      this.memory.store(...this.locate(operand), unknownAt(line, `it changes on line ${line}`));
  }

  private choice({ test, yes, no, line }: NodeOf<"choice">): Value {
    const condition = this.numeric(test);
    if (condition.kind === "number") return this.evaluate(condition.number ? yes : no);
    const why = `it depends on a condition, and ${whyUnknown(condition)}`;
    this.run([yes, no]);
    return unknownAt(line, why.slice(0, 160));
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
    const outer = names.map((name) => this.named(name, members.get(name)?.line ?? line));
    for (const name of names) {
      members.set(name, unknownAt(line, `${shorten(name)} is a parameter`));
      this.memory.declared.add(name);
    }
    this.run(body);
    for (const [index, name] of names.entries()) members.set(name, outer[index]);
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

const isFirstPart = (node: Node): node is NodeOf<"index" | "member"> =>
  (node.kind === "index" || (node.kind === "member" && /^[xr]$/.test(node.name))) && isPlace(node.of);

/** "glass" for `&glass`, `this->glass` and `glass.Get()`. */
function objectName(node: Node): string {
  const bare = node.kind === "unary" ? node.operand : node;
  return (bare.kind === "call" ? pathOf(bare.callee).at(-2) : pathOf(bare).at(-1)) ?? "";
}
