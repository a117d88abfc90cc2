// Follows a shader's assignments and its own functions, and collects each place where two colours are mixed.
import { type Arm, type Node, type NodeOf, isPlace, pathOf } from "../syntax/nodes";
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

type Scope = Map<string, Term>;
type Definition = NodeOf<"function">;

const SWIZZLE = /^(?:[xyzw]{1,4}|[rgba]{1,4})$/;
const DEEPEST = 120;

class OutOfSteps extends Error {}

const childrenOf = (node: Node): Node[] =>
  Object.values(node)
    .flat()
    .flatMap((part: unknown) => {
      if (typeof part !== "object" || part === null) return [];
      return "kind" in part
        ? [part as Node]
        : [...((part as Arm).test ? [(part as Arm).test as Node] : []), ...(part as Arm).body];
    });

function allNodes(roots: Node[]): Node[] {
  const all = [...roots];
  for (const node of all) for (const child of childrenOf(node)) all.push(child);
  return all;
}

const isVertexShader = ({ name, body }: Definition): boolean =>
  /vert|^vs|vs(?:_?main)?$/i.test(name) ||
  allNodes(body).some((node) => node.kind === "assign" && pathOf(node.target)[0] === "gl_Position");

class Tracer {
  readonly mixes = new Map<Node, Mix[]>();
  private readonly functions = new Map<string, Definition>();
  /** What vertex shaders pass on, by its last name. */
  private readonly varyings = new Map<string, Term>();
  private globals: Scope = new Map();
  private entry = { name: "", isVertex: false };
  private depth = 0;

  /** `positions` are the names of the pixel's own position, which is not what the vertex shader wrote. */
  constructor(
    private steps: number,
    private readonly positions: Set<string>,
  ) {}

  trace(statements: Node[]): void {
    // A technique names its shaders as if it called them.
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
      const scope = new Map(this.globals);
      for (const name of entry.parameters) scope.delete(name);
      this.entry = { name: entry.name, isVertex: vertexShaders.has(entry) };
      this.run(entry.body, scope);
      for (const [path, value] of this.entry.isVertex ? scope : []) {
        const name = path.slice(path.lastIndexOf(".") + 1);
        if (value !== this.globals.get(path) && !this.positions.has(name)) this.varyings.set(name, value);
      }
    }
  }

  /** Gives what the statements return, if they do. */
  private run(nodes: Node[], scope: Scope): Term | undefined {
    for (const [index, node] of nodes.entries()) {
      if (node.kind === "return") return this.value(node.value, scope);
      let result: Term | undefined;
      if (node.kind === "branch") result = this.branch(node.arms, () => nodes.slice(index + 1), scope);
      else if (node.kind === "block") result = this.run(node.body, scope);
      else if (node.kind !== "function") this.value(node, scope);
      if (result) return result;
    }
    return undefined;
  }

  private branch([arm, ...others]: Arm[], rest: () => Node[], scope: Scope): Term | undefined {
    if (!arm) return undefined;
    if (!arm.test) return this.run(arm.body, scope);
    this.spend(scope.size / 8 + others.length);
    const test = this.value(arm.test, scope);
    const taken = new Map(scope);
    const [yes, no] = this.deeper(() => [this.run(arm.body, taken), this.branch(others, rest, scope)]);
    const either = (a: Term, b: Term): Term => term("apply", "?", arm.line, test, a, b);
    if (yes ?? no) {
      const [a, b] = this.deeper(() => [yes ?? this.run(rest(), taken), no ?? this.run(rest(), scope)]);
      return a && b ? either(a, b) : (a ?? b);
    }
    for (const [name, value] of taken) {
      // An input that only one way overwrites keeps its own value on the other.
      const other = scope.get(name) ?? term("input", name, value.line);
      if (other !== value) scope.set(name, term("variable", name, value.line, either(value, other)));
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

  private value(node: Node, scope: Scope): Term {
    const { line } = node;
    const apply = (name: string, ...parts: Node[]): Term =>
      term("apply", name, line, ...parts.map((part) => this.value(part, scope)));
    return this.deeper(() => {
      switch (node.kind) {
        case "number":
          return numberTerm(node.value, line);
        case "name":
        case "member":
          return this.read(node, scope);
        case "index":
          return node.index.kind === "number" && node.index.value < 4
            ? term("apply", `.${"xyzw"[node.index.value]}`, line, this.value(node.of, scope))
            : apply("[]", node.of);
        case "unary":
          return node.operator === "+"
            ? this.value(node.operand, scope)
            : apply(`unary${node.operator}`, node.operand);
        case "binary":
          return this.readSum(node, apply(node.operator, node.left, node.right));
        case "choice":
          return apply("?", node.test, node.yes, node.no);
        case "cast":
          return this.value(node.operand, scope);
        case "list":
          return apply("vec", ...node.items);
        case "call":
          return this.call(node, scope);
        case "assign":
          return this.write(node.target, this.value(node.value, scope), scope);
        case "declare":
          if (node.value)
            return this.write({ kind: "name", name: node.name, line }, this.value(node.value, scope), scope);
          scope.delete(node.name);
      }
      return apply("a statement");
    });
  }

  private read(node: NodeOf<"name" | "member">, scope: Scope): Term {
    const { name, line } = node;
    const path = pathOf(node).join(".");
    const known = scope.get(path);
    if (known) return known;
    const of = node.kind === "member" ? this.value(node.of, scope) : undefined;
    if (of && (SWIZZLE.test(name) || bare(of).kind !== "input")) return term("apply", `.${name}`, line, of);
    const passed = !this.entry.isVertex && this.varyings.get(name);
    if (passed) return term("varying", name, line, passed);
    return term("input", of ? `${bare(of).name}.${name}` : name, line);
  }

  private write(target: Node, value: Term, scope: Scope): Term {
    // Writing a colour's rgb replaces the colour.
    const path = pathOf(target).filter((step, index) => index === 0 || !/^(?:rgb|xyz)a?$/.test(step));
    if (isPlace(target) && path.length > 0)
      scope.set(path.join("."), term("variable", path.join("."), target.line, value));
    return value;
  }

  private call(node: NodeOf<"call">, scope: Scope): Term {
    const { callee, line } = node;
    const name = pathOf(callee).at(-1) ?? "";
    const args = node.args.map((arg) => this.value(arg, scope));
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
    const receiver = callee.kind === "member" ? [this.value(callee.of, scope)] : [];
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

export function mixesIn(nodes: Node[], steps: number, positions: Set<string>): Mix[] {
  const tracer = new Tracer(steps, positions);
  try {
    tracer.trace(nodes);
  } catch (error) {
    // The lines that were not reached are then listed as unread.
    if (!(error instanceof OutOfSteps)) throw error;
  }
  return [...tracer.mixes.values()].flat();
}
