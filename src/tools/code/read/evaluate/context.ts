// What the evaluator's functions share. A function, a loop or an arm is evaluated in a changed copy of it.
import type { Node } from "../syntax/nodes";
import type { Mutations } from "../syntax/scopes";
import type { Assumptions } from "./assumptions";
import type { Call } from "./builtins";
import type { Memory } from "./memory";
import type { Paths } from "./paths";
import type { Value } from "./values";

/** Where an API's reader comes in. */
export interface Hooks {
  /** The types whose braces hold members, though semicolons part them: `BlendState Add { SrcBlend = ONE; }` */
  records?: RegExp;
  /** Sees every call, and gives the value of one that it knows. */
  call?(call: Call, memory: Memory): Value | void;
  /** Sees every function that has a name, and calls `run` to evaluate its body. */
  inFunction?(name: string, run: () => void, memory: Memory): void;
}

/** What holds for one whole pass over the text. */
export interface Pass {
  memory: Memory;
  paths: Paths;
  hooks: Hooks;
  mutations: Mutations;
  /** The names that a class declares with a value to start from. */
  fields: Set<string>;
  /** Whether assigning a struct copies it, whether 1 / 2 is 0, and whether !0 has every bit set. */
  language: { copies: boolean; truncates: boolean; flipsBits: boolean };
  /** The number behind one of the API's names. */
  numberOf(value: Value): number | undefined;
  /** Sees every call, before the hooks do. */
  watch(call: Call): void;
}

export interface Context extends Pass {
  /** `expected` is the type of the place that the value is for. */
  evaluate(node: Node, expected?: string, isStatement?: boolean): Value;
  assumptions: Assumptions;
  /** The only part that changes in place. `exit` is set from a `return` or `continue` to the end of what it leaves. */
  progress: { depth: number; exit?: "function" | "loop" };
  /** Where the enclosing function begins, or 0. */
  functionLine: number;
  /** The variables of the enclosing loops. */
  counters: string[];
  /** The line of an enclosing condition that may or may not hold. */
  conditionLine?: number;
}
