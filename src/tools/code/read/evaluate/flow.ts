// The evaluator's third layer: which statements one way through the text comes to.
import { shorten } from "../../../../model/errors";
import { spelling } from "../syntax/comparisons";
import { type Arm, type Node, type NodeOf, exitOf, pathOf } from "../syntax/nodes";
import { Assignments, type Host } from "./assignments";
import { Assumptions } from "./assumptions";
import type { Branches } from "./paths";
import type { Memory } from "./memory";
import { type Struct, type Value, isSaved, numberAt, unknownAt } from "./values";

export abstract class Flow extends Assignments {
  protected statement: Node | null = null;
  /** Where the function being followed begins. */
  protected functionLine = 0;
  private readonly counters: (string | undefined)[] = [];
  /** From then on, a value may be this way's and not the text's. */
  private hasAssumed = false;
  private readonly assumptions = new Assumptions((name) => this.branches.isReassigned(name));
  /** What this way is leaving, by `return` or `continue`. */
  private leaving: ReturnType<typeof exitOf>;

  constructor(
    memory: Memory,
    host: Host,
    protected readonly branches: Branches,
  ) {
    super(memory, host);
  }

  /** Gives the last statement's value, as a block does in Rust. */
  run(nodes: Node[]): Value | undefined {
    let value: Value | undefined;
    for (const node of nodes) {
      if (this.leaving) break;
      this.statement = node;
      value = this.evaluate(node);
    }
    return value;
  }

  protected override assign(node: NodeOf<"assign">, self?: Struct): Value {
    this.assumptions.forget(spelling(node.target));
    return super.assign(node, self);
  }

  protected block({ body, isLoop, counter }: NodeOf<"block">): void {
    this.counters.push(counter);
    this.run(body);
    this.counters.pop();
    if (isLoop && this.leaving === "loop") this.leaving = undefined;
  }

  protected numeric(node: Node): Value {
    const value = this.evaluate(node);
    const number = this.host.numberOf(value);
    return number === undefined ? value : numberAt(value.line, number, true);
  }

  /** A loop is followed for one turn, which says where it writes, but not what it reads on the others. */
  protected onEveryTurn(node: Node, value: Value): Value {
    const [root] = pathOf(node);
    const isFirstTurn = value.kind === "name" ? value.path[0] !== root : value.kind !== "struct";
    return isFirstTurn && !this.isLocating && root && this.counters.includes(root)
      ? unknownAt(node.line, `${shorten(root)} changes as the loop runs`)
      : value;
  }

  /** A switch that is kept outside the function, and flipped elsewhere, may stand either way. */
  protected condition(test: Node): Value {
    let subject = test;
    while (subject.kind === "unary" || subject.kind === "binary")
      subject = subject.kind === "unary" ? subject.operand : subject.left;
    const name = pathOf(subject).at(-1) ?? "";
    const line = this.memory.variables.members.get(name)?.line ?? 0;
    const value = this.numeric(test);
    const varies = line < this.functionLine && this.branches.isReassigned(name);
    return varies && value.kind === "number"
      ? unknownAt(test.line, `${shorten(name)} changes as the program runs`)
      : value;
  }

  protected branch(arms: Arm[], isValue = false): Value | void {
    const possible: Arm[] = [];
    let [isSettled, isAssumed] = [true, false];
    for (const arm of arms) {
      const known = this.assumptions.truthOf(arm);
      isAssumed ||= known !== undefined;
      this.hasAssumed ||= isAssumed;
      const test =
        arm.test && known === undefined
          ? this.condition(arm.test)
          : numberAt(arm.line, Number(known ?? true));
      if (isSaved(test)) return this.branches.passOver(arms, "Puts a saved state back.");
      if (test.kind === "number" && test.number === 0) continue;
      possible.push(arm);
      if (test.kind === "number") break;
      isSettled = false;
    }
    const open = new Set(possible);
    const closed = this.hasAssumed ? [] : arms.filter((arm) => !open.has(arm));
    this.branches.passOver(closed, "Not taken, by the values that the text gives.");
    if (isSettled && isAssumed && possible[0]) return this.enter(possible[0]);
    if (isSettled) return this.run(possible.at(0)?.body ?? []);
    const taken = this.branches.choose(possible, isValue);
    if (taken) return this.take(taken, possible);
    const [guard] = possible;
    if (possible.length === 1 && guard.body.length === 1 && exitOf(guard))
      this.memory.log.asides.set(guard.line, "The lab follows only the way past this.");
    const { doubt } = this;
    this.doubt = guard.line;
    for (const { body } of possible) this.run(body);
    this.doubt = doubt;
  }

  private take(arm: Arm, arms: Arm[]): Value | void {
    let isOver = false;
    // What comes after the branch and tests the same thing has another way, on which no arm here was taken.
    const onUse = (): void => {
      if (isOver) this.branches.addWayPast(arms);
    };
    const passed = arms.includes(arm) ? arms.slice(0, arms.indexOf(arm)) : this.branches.rivalsAmong(arms);
    for (const other of passed) this.assumptions.add(other, false, onUse);
    this.assumptions.add(arm, true, onUse);
    this.assume(arm.test);
    const value = this.enter(arm);
    isOver = true;
    return value;
  }

  /** Only an arm that this way has chosen may end it, since another way then reads the rest. */
  private enter(arm: Arm): Value | undefined {
    const value = this.run(arm.body);
    this.leaving ??= exitOf(arm);
    return value;
  }

  /** A callback, which has no name, shares what the function round it has assumed. */
  protected leaveFunction(name: string): void {
    this.leaving = undefined;
    if (name) this.assumptions.clear();
  }

  /** Inside `if (mode == LINEAR)`, mode is LINEAR. */
  private assume(test: Node | null): void {
    if (test?.kind !== "binary" || !/^===?$/.test(test.operator)) return;
    const [subject, constant] =
      this.numeric(test.right).kind === "number" ? [test.left, test.right] : [test.right, test.left];
    // An object's member may be state itself, which a test does not set.
    const isVariable = subject.kind === "name" || /^(?:this|self),\w+$/.test(pathOf(subject).join());
    if (isVariable && this.numeric(constant).kind === "number") {
      this.memory.store(...this.locate(subject), this.evaluate(constant));
      this.hasAssumed = true;
    }
  }
}
