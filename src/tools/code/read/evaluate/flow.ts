// Which statements one path through the text comes to.
import { shorten } from "../../../../model/errors";
import { NAMED } from "../guesses";
import { type Arm, type Node, type NodeOf, exitOf, lastName, pathOf, variableOf } from "../syntax/nodes";
import { mutationKey } from "../syntax/scopes";
import type { Context } from "./context";
import { locate, varies } from "./places";
import { type Value, isSaved, numberAt, unknownAt, whyUnknown } from "./values";

/** Gives the last statement's value, as a block does in Rust. */
export function run(context: Context, nodes: Node[]): Value | undefined {
  let value: Value | undefined;
  for (const node of nodes) {
    if (context.progress.exit) break;
    value = context.evaluate(node, "", true);
  }
  return value;
}

export function runBlock(context: Context, { body, isLoop, counter }: NodeOf<"block">): void {
  run(counter ? { ...context, counters: [...context.counters, counter] } : context, body);
  if (isLoop && context.progress.exit === "loop") context.progress.exit = undefined;
}

/** A function is evaluated once, where it is defined, and not where it is called. */
export function runFunction(
  context: Context,
  { name, parameters, scope, line, body }: NodeOf<"function">,
): void {
  const { memory, hooks } = context;
  for (const each of parameters)
    memory.declare(variableOf({ name: each, scope }), unknownAt(line, `${shorten(each)} is a parameter`));
  const { members, replaced } = memory.variables;
  const earlier = replaced.length;
  const runBody = (): void => void run({ ...context, functionLine: line }, body);
  if (name && hooks.inFunction) hooks.inFunction(name, runBody, memory);
  else runBody();
  context.progress.exit = undefined;
  // A callback has no name, and counts as part of the function round it.
  if (!name) return;
  context.assumptions.bySubject.clear();
  // After `float end = 90; void onKey() { end = 5; }` other functions see 90, since onKey may never run.
  for (const [variable, old] of NAMED.setUp.test(name) ? [] : replaced.splice(earlier).reverse())
    if (old.kind === "number" || old.kind === "name") members.set(variable, old);
}

/** A value, with one of the API's names turned into its number. */
export function numeric(context: Context, node: Node): Value {
  const value = context.evaluate(node);
  const number = context.numberOf(value);
  return number === undefined ? value : numberAt(value.line, number, true);
}

/**
 * A test's value. That of a flag which is set outside the function, and changed somewhere, is not known:
 *     bool hasFog = true;  void onKey() { hasFog = !hasFog; }
 *     void draw() { if (hasFog) glEnable(GL_FOG); }
 */
function condition(context: Context, test: Node): Value {
  let subject = test;
  while (subject.kind === "unary" || subject.kind === "binary")
    subject = subject.kind === "unary" ? subject.operand : subject.left;
  const key = mutationKey(subject);
  const isOuter = (context.memory.variables.members.get(key)?.line ?? 0) < context.functionLine;
  const value = numeric(context, test);
  return isOuter && varies(context, key) && value.kind === "number"
    ? unknownAt(test.line, `${shorten(lastName(subject))} changes as the program runs`)
    : value;
}

export function choose(
  context: Context,
  { test, yes, no, arms, line }: NodeOf<"choice">,
  isValue: boolean,
): Value | void {
  if (arms && (!isValue || arms.some(context.paths.setsState))) return branch(context, arms, isValue);
  const value = condition(context, test);
  if (value.kind === "number") return context.evaluate(value.number ? yes : no);
  run(context, [yes, no]);
  return unknownAt(line, `it depends on a condition, and ${whyUnknown(value)}`.slice(0, 160));
}

export function branch(context: Context, arms: Arm[], isValue: boolean): Value | void {
  const { assumptions, paths } = context;
  const possible = new Set<Arm>();
  let [isSettled, isAssumed] = [true, false];
  for (const arm of arms) {
    const known = assumptions.decide(arm);
    isAssumed ||= known !== undefined;
    const test =
      arm.test && known === undefined
        ? condition(context, arm.test)
        : numberAt(arm.line, Number(known ?? true));
    if (isSaved(test)) return paths.skip(arms, "restores");
    if (test.kind === "number" && test.number === 0) continue;
    possible.add(arm);
    if (test.kind === "number") break;
    isSettled = false;
  }
  const [open, ruledOut] = [[...possible], arms.filter((arm) => !possible.has(arm))];
  if (!assumptions.hasDecided) paths.skip(ruledOut, "notTaken");
  const [first] = open;
  if (isSettled) return first && (isAssumed ? enter(context, first) : run(context, first.body));
  const taken = paths.choose(open, isValue);
  if (taken) return take(context, taken, open);
  // No arm sets state. All are evaluated, and what they assign is not known afterwards.
  if (open.length === 1 && first.body.length === 1 && exitOf(first))
    context.memory.log.at(first.line).isGuard = true;
  for (const { body } of open) run({ ...context, conditionLine: first.line }, body);
}

/** Takes one of the open arms, and assumes that its test holds and that those before it fail. */
function take(context: Context, arm: Arm, arms: Arm[]): Value | void {
  const { assumptions, paths } = context;
  let isOver = false;
  // If code after the branch tests the same flag, the path that takes none of these arms has a state of its own.
  const onUse = (): void => (isOver ? paths.addPathPast(arms) : undefined);
  const failed = arms.includes(arm) ? arms.slice(0, arms.indexOf(arm)) : arms.filter(paths.setsState);
  for (const other of failed) assumptions.add(other, false, onUse);
  assumptions.add(arm, true, onUse);
  assumeEqual(context, arm.test);
  const value = enter(context, arm);
  isOver = true;
  return value;
}

/** A `return` ends the function only in an arm that this path chose, since another path then reads the rest. */
function enter(context: Context, arm: Arm): Value | undefined {
  const value = run(context, arm.body);
  context.progress.exit ??= exitOf(arm);
  return value;
}

/** Inside `if (mode == GL_LINEAR)`, mode is GL_LINEAR. But `if (desc.SrcBlend == …)` sets no state. */
function assumeEqual(context: Context, test: Node | null): void {
  if (test?.kind !== "binary" || !/^===?$/.test(test.operator)) return;
  const isNumber = (node: Node): boolean => numeric(context, node).kind === "number";
  const [subject, constant] = isNumber(test.right) ? [test.left, test.right] : [test.right, test.left];
  const isVariable = subject.kind === "name" || /^(?:this|self),\w+$/.test(pathOf(subject).join());
  if (!isVariable || !isNumber(constant)) return;
  context.memory.store(...locate(context, subject), context.evaluate(constant));
  context.assumptions.hasDecided = true;
}
