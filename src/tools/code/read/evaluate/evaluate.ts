// The evaluator's entry. It works with constants alone: nothing here runs the text.
import { type Node, type NodeOf, isPlace } from "../syntax/nodes";
import { assign, declare, initialise, referent } from "./assignments";
import { Assumptions } from "./assumptions";
import { evaluateCall } from "./calls";
import type { Context, Pass } from "./context";
import { branch, choose, numeric, run, runBlock, runFunction } from "./flow";
import { binary, cast, prefix } from "./operators";
import { locate, read, readElement, varies } from "./places";
import { type Value, numberAt, unknownAt } from "./values";

const DEEPEST = 300;

/** Evaluates a text along the current one of `pass.paths`. Throws `Exhausted`. */
export function evaluateText(nodes: Node[], pass: Pass): void {
  const assumptions = new Assumptions((variable) => varies(pass, variable));
  run({ ...pass, evaluate, assumptions, progress: { depth: 0 }, functionLine: 0, counters: [] }, nodes);
}

function evaluate(this: Context, node: Node, expected = "", isStatement = false): Value {
  this.memory.spend();
  if (this.progress.depth >= DEEPEST) return unknownAt(node.line, "the expression is too long");
  this.progress.depth++;
  const value = dispatch(this, node, expected, isStatement);
  this.progress.depth--;
  return value ?? unknownAt(node.line, "it is not a value that can be read");
}

function dispatch(context: Context, node: Node, expected: string, isStatement: boolean): Value | void {
  switch (node.kind) {
    case "number":
      return numberAt(node.line, node.value, node.whole);
    case "text":
      return node;
    case "name":
    case "member":
      return read(context, node);
    case "index":
      return readElement(context, node);
    case "call":
      return evaluateCall(context, node, isStatement);
    case "list":
      return initialise(context, { ...node, type: node.type || expected });
    case "unary":
      return unary(context, node);
    case "binary":
      return binary(
        node.operator,
        numeric(context, node.left),
        numeric(context, node.right),
        context.language.truncates,
      );
    case "choice":
      return choose(context, node, !isStatement);
    case "cast":
      return cast(node.type, context.evaluate(node.operand, node.type));
    case "assign":
      return assign(context, node);
    case "declare":
      return declare(context, node);
    case "block":
      return node.type && context.hooks.records?.test(node.type)
        ? initialise(context, { line: node.line, type: node.type, items: node.body, braces: true })
        : runBlock(context, node);
    case "function":
      return runFunction(context, node);
    case "return":
      return run(context, [node.value]);
    case "branch":
      return branch(context, node.arms, !isStatement);
    case "stray":
      return context.memory.log.leave(node.line, "strayBranch");
  }
}

/** `&color[0]` and `&color.r` point at the whole colour. */
const isFirstPart = (node: Node): node is NodeOf<"index" | "member"> =>
  (node.kind === "index" || (node.kind === "member" && /^[xr]$/.test(node.name))) && isPlace(node.of);

function unary(context: Context, { operator, operand, line }: NodeOf<"unary">): Value | void {
  if (operator === "&") {
    const array = isFirstPart(operand) ? context.evaluate(operand.of) : undefined;
    return { kind: "pointer", line, to: referent(context, operand), isRecast: false, array };
  }
  const flipsBits = operator === "!" && operand.kind === "number" && context.language.flipsBits;
  if (operator !== "++" && operator !== "--")
    return prefix(flipsBits ? "~" : operator, numeric(context, operand));
  if (isPlace(operand))
    context.memory.store(...locate(context, operand), unknownAt(line, `it changes on line ${line}`));
}
