// Hands a call to the API's reader or to a builtin. Any other call gives a value that is not known.
import { shorten } from "../../../../model/errors";
import { NAMED } from "../guesses";
import { type Node, type NodeOf, isPlace, lastName, pathOf } from "../syntax/nodes";
import { type Call, builtin } from "./builtins";
import type { Context } from "./context";
import { locate, structAtPlace } from "./places";
import { type Value, isZero, structOf, unknownAt } from "./values";

/** `x` for `(GLint*)&x`. */
const unwrapped = (node: Node): Node =>
  node.kind === "unary" || node.kind === "cast" ? unwrapped(node.operand) : node;

/** `...factors`, Python's `*factors`, or a macro. */
const mayExpand = (node: Node): boolean =>
  node.kind === "unary"
    ? /^(?:\.\.\.|\*)$/.test(node.operator)
    : node.kind === "name" && NAMED.macro.test(node.name);

/** "glass" for `&glass`, `this->glass` and `glass.Get()`. */
function objectName(node: Node): string {
  const bare = node.kind === "unary" ? node.operand : node;
  return bare.kind === "call" ? (pathOf(bare.callee).at(-2) ?? "") : lastName(bare);
}

/**
 * Whether an argument is there to take a result:
 *     float end = 0;  weather.describe(&end);
 *     float tint[4] = {};  ReadTint(tint);
 */
function isOutput({ name, isStatement }: Call, node: Node, arg: Value): boolean {
  if (!isPlace(unwrapped(node))) return false;
  if (!NAMED.getter.test(name)) return arg.kind === "pointer" && isZero(arg.to) && !NAMED.setter.test(name);
  return arg.kind === "pointer"
    ? arg.to.kind === "number" || isZero(arg.to)
    : isStatement && isPlace(node) && isZero(arg);
}

export function evaluateCall(context: Context, node: NodeOf<"call">, isStatement: boolean): Value {
  const [{ memory }, { callee, args, line }] = [context, node];
  const of = callee.kind === "member" ? callee.of : undefined;
  const owner = of && context.evaluate(of);
  const call: Call = {
    ...node,
    name: lastName(callee),
    path: pathOf(callee),
    args: args.map((each) => context.evaluate(each)),
    argNames: args.map(objectName),
    isStatement,
    isConditional: context.conditionLine !== undefined,
    wraps: args.flatMap((each) => (each.kind === "call" ? pathOf(each.callee).slice(-1) : [])),
    mayExpand: args.some(mayExpand),
    receiver: () => structOf(owner) ?? (of && isPlace(of) ? structAtPlace(context, of) : undefined),
    assignTo: (index, value) =>
      memory.store(...locate(context, index === "receiver" ? (of ?? callee) : unwrapped(args[index])), value),
  };
  context.watch(call);
  const known = context.hooks.call?.(call, memory) ?? builtin(call, memory);
  if (known) return known;
  const unknown = unknownAt(line, `it comes from ${shorten(call.name)}()`);
  for (const [index, arg] of call.args.entries()) {
    if (!isOutput(call, args[index], arg)) continue;
    const struct = structOf(arg);
    if (struct) struct.reset(null);
    else call.assignTo(index, unknown);
  }
  return unknown;
}
