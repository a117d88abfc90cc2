// Declarations, assignments and initialisers.
import { spelling } from "../syntax/comparisons";
import { type Node, type NodeOf, isPlace, lastName, variableOf } from "../syntax/nodes";
import type { Context } from "./context";
import { elementType, isDescType } from "./memory";
import { converted } from "./operators";
import { locate, structAtPlace } from "./places";
import { Struct, type Value, structAt, structOf, unknownAt } from "./values";

/** What a reference or a pointer leads to. A place that the text has not defined becomes a struct. */
export function referent(context: Context, node: Node): Value {
  const value = context.evaluate(node);
  const isNew =
    isPlace(node) && (value.kind === "name" || (value.kind === "unknown" && node.kind !== "name"));
  return isNew ? structAt(node.line, structAtPlace(context, node)) : value;
}

/** The value to store in a place of this type, which is a copy where the language makes one. */
function valueToStore(context: Context, node: Node, type: string, isPart: boolean): Value {
  const value = context.evaluate(node, type);
  const isShared = isPlace(node) || node.kind === "unary" || node.kind === "assign";
  if (value.kind !== "struct" || !isShared || !context.language.copies) return value;
  if (!value.struct.isOutside) context.memory.log.at(node.line).isHandover = true;
  return structAt(value.line, context.memory.copy(value.struct, isPart));
}

export function assign(context: Context, { target, value: source }: NodeOf<"assign">, self?: Struct): Value {
  const { memory, conditionLine } = context;
  context.assumptions.bySubject.delete(spelling(target));
  const [owner, key] = locate(context, target, self);
  let value = valueToStore(context, source, memory.typeAt(owner, key), owner !== memory.variables);
  if (value.kind !== "struct") memory.log.use(value.line, target.line);
  // After `float end = 0.5; end = 9;` it is still a float.
  const old = owner.members.get(key);
  if (value.kind === "number" && old?.kind === "number" && !old.whole) value = { ...value, whole: false };
  if (conditionLine && !self && value.kind !== "struct")
    value = unknownAt(value.line, `it depends on the condition on line ${conditionLine}`);
  memory.store(owner, key, value);
  return value;
}

export function declare(context: Context, node: NodeOf<"declare">): void {
  const { type, value: source, isReference, line } = node;
  const given =
    source &&
    converted(type, isReference ? referent(context, source) : valueToStore(context, source, type, false));
  // In `D3D11_BLEND_DESC desc = makeDesc();` the members are not known, but the type is.
  const isOpaque = !given || (given.kind !== "number" && !structOf(given) && isDescType(type));
  const value = isOpaque ? structAt(line, new Struct(type, line)) : given;
  const struct = isReference && structOf(value);
  if (struct) context.memory.log.at(line).isHandover = true;
  if (struct && type) struct.type = type;
  context.memory.declare(variableOf(node), value);
}

export function initialise(
  context: Context,
  { items, type, line, braces, hasGap }: Omit<NodeOf<"list">, "kind">,
): Value {
  const { memory } = context;
  const struct = new Struct(type, line, hasGap ? null : "zero");
  let count = 0;
  for (const item of items) {
    if (item.kind === "assign") assign(context, item, struct);
    else if (item.kind === "unary" && item.operator.startsWith("..")) spread(context, item.operand, struct);
    else if (item.kind === "name" && braces && !context.language.copies)
      memory.store(struct, item.name, context.evaluate(item));
    else memory.store(struct, String(count++), valueToStore(context, item, elementType(type), true));
  }
  // {0} says no more than {}.
  const [only] = items;
  if (items.length === 1 && braces && only.kind === "number" && only.value === 0) struct.members.clear();
  memory.touch(struct);
  return structAt(line, struct);
}

/** `{ ...options }` may bring in any member, unless the text defines it or it is Rust's `..Default::default()`. */
function spread(context: Context, node: Node, into: Struct): void {
  const source = structOf(context.evaluate(node));
  if (!source?.start && !(node.kind === "call" && lastName(node.callee) === "default")) into.start = null;
  context.memory.fill(into, source?.members ?? []);
}
