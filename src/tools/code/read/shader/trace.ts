// Follows a shader's assignments and its own functions, and collects each place where two colours are mixed.
import { NAMED } from "../guesses";
import { type Arm, type Node, type NodeOf, childrenOf, isPlace, lastName, pathOf } from "../syntax/nodes";
import { type Term, bare, numberTerm, term } from "./terms";

/** `from + (to − from) · weight`. A sum written out by hand has no `from`. */
export interface Mix {
  from?: Term;
  to: Term;
  weight: Term;
  line: number;
  /** The function where the trace began. */
  entry: string;
  isInVertexShader: boolean;
}

/** What each variable holds, by its path. */
type Variables = Map<string, Term>;
type Definition = NodeOf<"function">;

const SWIZZLE = /^(?:[xyzw]{1,4}|[rgba]{1,4})$/;
const DEEPEST = 120;

class OutOfSteps extends Error {}

function allNodes(roots: Node[]): Node[] {
  const all: (Node | Arm)[] = [...roots];
  for (const node of all) for (const child of childrenOf(node)) all.push(child);
  return all.filter((node) => "kind" in node);
}

const isVertexShader = ({ name, body }: Definition): boolean =>
  NAMED.vertexShader.test(name) ||
  allNodes(body).some((node) => node.kind === "assign" && pathOf(node.target)[0] === "gl_Position");

class Tracer {
  readonly mixes = new Map<Node, Mix[]>();
  private readonly functions = new Map<string, Definition>();
  /** What vertex shaders pass on, by its last name. */
  private readonly varyings = new Map<string, Term>();
  private globals: Variables = new Map();
  private entry = { name: "", isVertex: false };
  private depth = 0;
  private steps = 300_000;

  /** `positions` are the names of the pixel's own position, which is not what the vertex shader wrote. */
  constructor(private readonly positions: Set<string>) {}

  trace(statements: Node[]): void {
    // A technique's `compile vs_3_0 VS()` looks like a call, and would hide that VS is an entry point.
    const nodes = statements.filter((node) => node.kind !== "declare" || !/^technique/i.test(node.type));
    const all = allNodes(nodes);
    const definitions = all.filter(
      (node): node is Definition => node.kind === "function" && node.name !== "",
    );
    const called = new Set(all.flatMap((node) => (node.kind === "call" ? pathOf(node.callee) : [])));
    for (const definition of definitions) this.functions.set(definition.name, definition);
    this.run(nodes, this.globals);
    const entries = definitions.filter(({ name }) => !called.has(name));
    const vertexShaders = new Set(entries.filter(isVertexShader));
    for (const entry of new Set([...vertexShaders, ...entries])) {
      this.spend(this.globals.size / 8);
      const locals = new Map(this.globals);
      for (const name of entry.parameters) locals.delete(name);
      this.entry = { name: entry.name, isVertex: vertexShaders.has(entry) };
      this.run(entry.body, locals);
      for (const [path, value] of this.entry.isVertex ? locals : []) {
        const name = path.slice(path.lastIndexOf(".") + 1);
        if (value !== this.globals.get(path) && !this.positions.has(name)) this.varyings.set(name, value);
      }
    }
  }

  /** Gives what the statements return, if they do. */
  private run(nodes: Node[], locals: Variables): Term | undefined {
    for (const [index, node] of nodes.entries()) {
      if (node.kind === "return") return this.value(node.value, locals);
      let result: Term | undefined;
      if (node.kind === "branch") result = this.branch(node.arms, () => nodes.slice(index + 1), locals);
      else if (node.kind === "block") result = this.run(node.body, locals);
      else if (node.kind !== "function") this.value(node, locals);
      if (result) return result;
    }
    return undefined;
  }

  private branch([arm, ...others]: Arm[], rest: () => Node[], locals: Variables): Term | undefined {
    if (!arm) return undefined;
    if (!arm.test) return this.run(arm.body, locals);
    this.spend(locals.size / 8 + others.length);
    const test = this.value(arm.test, locals);
    const taken = new Map(locals);
    const [yes, no] = this.deeper(() => [this.run(arm.body, taken), this.branch(others, rest, locals)]);
    const either = (a: Term, b: Term): Term => term("apply", "?", arm.line, test, a, b);
    if (yes ?? no) {
      const [a, b] = this.deeper(() => [yes ?? this.run(rest(), taken), no ?? this.run(rest(), locals)]);
      return a && b ? either(a, b) : (a ?? b);
    }
    for (const [name, value] of taken) {
      // An input that only one arm overwrites keeps its own value on the other.
      const other = locals.get(name) ?? term("input", name, value.line);
      if (other !== value) locals.set(name, term("variable", name, value.line, either(value, other)));
    }
    return undefined;
  }

  private spend(steps: number): void {
    this.steps -= steps;
    if (this.steps < 0 || this.depth > DEEPEST) throw new OutOfSteps();
  }

  private deeper<Result>(work: () => Result): Result {
    this.spend(1);
    this.depth++;
    const result = work();
    this.depth--;
    return result;
  }

  private value(node: Node, locals: Variables): Term {
    const { line } = node;
    const apply = (name: string, ...parts: Node[]): Term =>
      term("apply", name, line, ...parts.map((part) => this.value(part, locals)));
    return this.deeper(() => {
      switch (node.kind) {
        case "number":
          return numberTerm(node.value, line);
        case "name":
        case "member":
          return this.read(node, locals);
        case "index":
          return node.index.kind === "number" && node.index.value < 4
            ? term("apply", `.${"xyzw"[node.index.value]}`, line, this.value(node.of, locals))
            : apply("[]", node.of);
        case "unary":
          return node.operator === "+"
            ? this.value(node.operand, locals)
            : apply(`unary${node.operator}`, node.operand);
        case "binary":
          return this.readSum(node, apply(node.operator, node.left, node.right));
        case "choice":
          return apply("?", node.test, node.yes, node.no);
        case "cast":
          return this.value(node.operand, locals);
        case "list":
          return apply("vec", ...node.items);
        case "call":
          return this.call(node, locals);
        case "assign":
          return this.write(node.target, this.value(node.value, locals), locals);
        case "declare":
          if (node.value)
            return this.write({ ...node, kind: "name" }, this.value(node.value, locals), locals);
          locals.delete(node.name);
      }
      return apply("a statement");
    });
  }

  private read(node: NodeOf<"name" | "member">, locals: Variables): Term {
    const { name, line } = node;
    const path = pathOf(node).join(".");
    const known = locals.get(path);
    if (known) return known;
    const of = node.kind === "member" ? this.value(node.of, locals) : undefined;
    if (of && (SWIZZLE.test(name) || bare(of).kind !== "input")) return term("apply", `.${name}`, line, of);
    const passed = !this.entry.isVertex && this.varyings.get(name);
    if (passed) return term("varying", name, line, passed);
    return term("input", of ? `${bare(of).name}.${name}` : name, line);
  }

  private write(target: Node, value: Term, locals: Variables): Term {
    // Writing a colour's rgb replaces the colour.
    const path = pathOf(target).filter((step, index) => index === 0 || !/^(?:rgb|xyz)a?$/.test(step));
    if (isPlace(target) && path.length > 0)
      locals.set(path.join("."), term("variable", path.join("."), target.line, value));
    return value;
  }

  private call(node: NodeOf<"call">, locals: Variables): Term {
    const { callee, line } = node;
    const name = lastName(callee);
    const args = node.args.map((arg) => this.value(arg, locals));
    const own = callee.kind === "name" && this.functions.get(name);
    if (own) {
      this.spend(this.globals.size / 8);
      const inner = new Map(this.globals);
      for (const [index, parameter] of own.parameters.entries())
        if (args[index]) inner.set(parameter, term("variable", parameter, line, args[index]));
      // Out of the table while it runs, so that a function which calls itself comes to an end.
      this.functions.delete(name);
      const result = this.run(own.body, inner);
      this.functions.set(name, own);
      if (result) return term("result", name, own.line, result);
    }
    if (/^(?:mix|lerp)$/.test(name) && args.length === 3)
      this.note(node, { from: args[0], to: args[1], weight: args[2] });
    const receiver = callee.kind === "member" ? [this.value(callee.of, locals)] : [];
    return term("apply", name, line, ...receiver, ...args);
  }

  /** In `a * x + b * y`, any factor may be a colour and the other its weight. So may `b` in `a + (b − a) * y`. */
  private readSum(node: Node, sum: Term): Term {
    const sides = sum.name === "+" ? sum.parts.map(bare) : [];
    for (const { parts } of sides.filter(({ name }) => name === "*"))
      for (const [color, weight] of [parts, parts.toReversed()]) {
        if (bare(color).name === "-") this.note(node, { to: bare(color).parts[0], weight });
        else if (sides.every(({ name }) => name === "*")) this.note(node, { to: color, weight });
      }
    return sum;
  }

  private note(node: Node, mix: Pick<Mix, "from" | "to" | "weight">): void {
    const known = this.mixes.get(node) ?? [];
    const { name: entry, isVertex: isInVertexShader } = this.entry;
    if (known.length < 8)
      this.mixes.set(node, [...known, { ...mix, line: node.line, entry, isInVertexShader }]);
  }
}

export function mixesIn(nodes: Node[], positions: Set<string>): Mix[] {
  const tracer = new Tracer(positions);
  try {
    tracer.trace(nodes);
  } catch (error) {
    // The lines that were not reached are then listed as unread.
    if (!(error instanceof OutOfSteps)) throw error;
  }
  return [...tracer.mixes.values()].flat();
}
