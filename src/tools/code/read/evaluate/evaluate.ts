// Follows a text's statements with constants alone. Nothing here runs the text: it only tracks what names stand for.
import { shorten } from "../../../../model/errors";
import { type Node, type NodeOf, isPlace, pathOf } from "../syntax/nodes";
import { type Call, builtin } from "./builtins";
import { Flow } from "./flow";
import { binary, cast, prefix } from "./operators";
import { type Struct, type Value, isZero, numberAt, structOf, unknownAt, whyUnknown } from "./values";

const DEEPEST = 300;
/** The names of functions that run first, and once. */
export const SETS_UP = /init|set_?up|^(?:on_?)?start$|load|create|config|constructor|^main$/i;
/** The names of functions that fill what they are given, and of those that only read it. */
const FILLS = /^(?:get|read|load|query|fetch|parse|calc|compute|fill)/i;
const READS = /^(?:q?gl|vk|wgpu)|set|create|clear|bind|upload|push|write|draw|print|sizeof/i;

export class Machine extends Flow {
  private depth = 0;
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
        return (
          this.placeholder(this.memory.variables, node) ?? this.onEveryTurn(node, this.named(node.name, line))
        );
      case "member":
        return this.onEveryTurn(node, this.field(node));
      case "index":
        return this.element(node.of, node.index);
      case "call":
        return this.call(node);
      case "list":
        return this.list({ ...node, type: node.type || expected });
      case "unary":
        return this.unary(node);
      case "binary":
        return binary(node.operator, this.numeric(node.left), this.numeric(node.right), this.host.truncates);
      case "choice":
        return node.arms && (node === this.statement || this.branches.rivalsAmong(node.arms).length > 0)
          ? this.branch(node.arms, node !== this.statement)
          : this.choice(node);
      case "cast":
        return cast(node.type, this.evaluate(node.operand, node.type));
      case "assign":
        return this.assign(node);
      case "declare":
        return this.declare(node);
      case "block":
        return this.host.records?.test(node.type)
          ? this.list({ ...node, items: node.body, braces: true })
          : this.block(node);
      case "function":
        return this.follow(node);
      case "return":
        return this.run([node.value]);
      case "branch":
        return this.branch(node.arms, node !== this.statement);
      case "stray":
        return this.memory.log.leave(
          line,
          "the lab has not followed this branch, and may have joined its ways",
        );
    }
  }

  /** A zero from outside the function only holds a place, if it is a member's or something else sets it too. */
  private placeholder(
    owner: Struct | undefined,
    { name, line }: NodeOf<"name" | "member">,
  ): Value | undefined {
    const kept = owner?.members.get(name);
    if (!kept || kept.line >= this.functionLine || !isZero(kept)) return undefined;
    return this.branches.isSetElsewhere(name)
      ? unknownAt(line, `${shorten(name)} only starts as 0, on line ${kept.line}`)
      : undefined;
  }

  /** A member that several functions write has no one value in another. */
  private field(node: NodeOf<"member">): Value {
    const of = this.evaluate(node.of);
    const kept = structOf(of)?.members.get(node.name);
    const isShared =
      kept &&
      kept.kind !== "struct" &&
      kept.line < this.functionLine &&
      this.branches.isReassigned(node.name);
    return isShared
      ? unknownAt(node.line, `${shorten(node.name)} is set in several places`)
      : (this.placeholder(structOf(of), node) ?? this.member(of, node.name, node));
  }

  private unary({ operator, operand, line }: NodeOf<"unary">): Value | void {
    if (operator === "&") {
      const array = isFirstPart(operand) ? this.evaluate(operand.of) : undefined;
      return { kind: "pointer", line, to: this.referent(operand), isRecast: false, array };
    }
    if (operator === "!" && operand.kind === "number" && this.host.flipsBits)
      return prefix("~", this.numeric(operand));
    if (operator !== "++" && operator !== "--") return prefix(operator, this.numeric(operand));
    if (isPlace(operand))
      this.memory.store(...this.locate(operand), unknownAt(line, `it changes on line ${line}`));
  }

  private choice({ test, yes, no, line }: NodeOf<"choice">): Value {
    const condition = this.condition(test);
    if (condition.kind === "number") return this.evaluate(condition.number ? yes : no);
    const why = `it depends on a condition, and ${whyUnknown(condition)}`;
    this.run([yes, no]);
    return unknownAt(line, why.slice(0, 160));
  }

  private call(node: NodeOf<"call">): Value {
    const { callee, args: nodes, line, isNew, cutOff } = node;
    const isStatement = node === this.statement;
    const of = callee.kind === "member" ? callee.of : null;
    const owner = of && this.evaluate(of);
    const path = pathOf(callee);
    const name = path.at(-1) ?? "";
    const call: Call = {
      name,
      path,
      args: nodes.map((each) => this.evaluate(each)),
      argNames: nodes.map(objectName),
      line,
      isNew,
      isStatement,
      isConditional: this.doubt !== null,
      wraps: nodes.flatMap((each) => (each.kind === "call" ? pathOf(each.callee).slice(-1) : [])),
      cutOff,
      mayExpand: nodes.some(mayExpand),
      receiver: () =>
        structOf(owner ?? undefined) ?? (of && isPlace(of) ? this.structAtPlace(of) : undefined),
      assignTo: (index, value) =>
        this.memory.store(
          ...this.locate(index === "receiver" ? (of ?? callee) : unwrapped(nodes[index])),
          value,
        ),
    };
    const known = this.host.call(call) ?? builtin(call, this.memory);
    if (known) return known;
    const unknown = unknownAt(line, `it comes from ${shorten(name)}()`);
    for (const index of nodes.keys())
      if (isFilled(call, nodes[index], index)) this.fill(call, index, unknown);
    return unknown;
  }

  private fill(call: Call, index: number, unknown: Value): void {
    const struct = structOf(call.args[index]);
    if (!struct) return call.assignTo(index, unknown);
    struct.members.clear();
    struct.start = null;
  }

  /** A function is followed where it stands, and not where it is called. */
  private follow({ name: title, parameters: names, line, body }: NodeOf<"function">): void {
    const { functionLine } = this;
    const { members, replaced } = this.memory.variables;
    const outer = names.map((name) => this.named(name, members.get(name)?.line ?? line));
    for (const name of names) {
      members.set(name, unknownAt(line, `${shorten(name)} is a parameter`));
      this.memory.declared.add(name);
    }
    this.functionLine = line;
    const written = replaced.length;
    if (title) this.host.inFunction(title, () => this.run(body));
    else this.run(body);
    this.leaveFunction(title);
    // The rest of the text sees a variable as it starts, and not as a key press or another caller may leave it.
    for (const [name, old] of title && !SETS_UP.test(title) ? replaced.splice(written).reverse() : [])
      if (old.kind === "number" || old.kind === "name") members.set(name, old);
    this.functionLine = functionLine;
    for (const [index, name] of names.entries()) members.set(name, outer[index]);
  }
}

/** Whether an argument is there to take a result: a getter's pointer, or a zero that the call can reach. */
function isFilled({ name, args, isStatement }: Call, node: Node, index: number): boolean {
  const arg = args[index];
  if (!isPlace(unwrapped(node))) return false;
  if (!FILLS.test(name)) return arg.kind === "pointer" && isZero(arg.to) && !READS.test(name);
  return arg.kind === "pointer"
    ? arg.to.kind === "number" || isZero(arg.to)
    : isStatement && isPlace(node) && isZero(arg);
}

/** A spread, or a macro that is no API's, may stand for several arguments. */
const mayExpand = (node: Node): boolean =>
  node.kind === "unary"
    ? /^(?:\.\.\.|\*)$/.test(node.operator)
    : node.kind === "name" && /^(?!GL_|D3D|VK_|TRUE$|FALSE$|NULL$)[A-Z][A-Z_\d]+$/.test(node.name);

/** `x` for `(GLint*)&x`. */
const unwrapped = (node: Node): Node =>
  node.kind === "unary" || node.kind === "cast" ? unwrapped(node.operand) : node;

const isFirstPart = (node: Node): node is NodeOf<"index" | "member"> =>
  (node.kind === "index" || (node.kind === "member" && /^[xr]$/.test(node.name))) && isPlace(node.of);

/** "glass" for `&glass`, `this->glass` and `glass.Get()`. */
function objectName(node: Node): string {
  const bare = node.kind === "unary" ? node.operand : node;
  return (bare.kind === "call" ? pathOf(bare.callee).at(-2) : pathOf(bare).at(-1)) ?? "";
}
