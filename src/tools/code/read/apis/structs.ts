// What the APIs that describe state in structs have in common.
import { shorten } from "../../../../model/errors";
import { keysOf } from "../../../../model/objects";
import { EQUATION } from "../../../diagnosis/apis/names";
import type { Log } from "../log";
import type { Memory } from "../evaluate/memory";
import { type Struct, type Value, isIndex, isZero, structAt, structOf } from "../evaluate/values";
import type { Param } from "../states/params";
import {
  type Candidate,
  type StateWriter,
  type State,
  blends,
  isUnfinished,
  likeliest,
  merge,
} from "../states/state";
import { nearest, unknownName } from "../vocabulary";

export interface Layout {
  params: Partial<Record<Param, string>>;
  /** Real members that the lab does not read. */
  others?: string[];
  /** Whether a struct has no members but these, so that any other is a mistake. */
  isWhole?(struct: Struct): boolean;
}

/** Spells a member as it is compared, for a language that ignores case or writes snake case. */
export type Fold = (name: string) => string;

/** The members of a struct that set state. `Member[0]` counts as the member. */
export function readMembers(
  struct: Struct,
  layout: Layout,
  writer: StateWriter,
  fold: Fold = (name) => name,
): State {
  const state: State = new Map();
  const params = new Map(keysOf(layout.params).map((param) => [fold(layout.params[param] ?? ""), param]));
  const others = new Set(layout.others?.map(fold));
  const unknown: [string, Value][] = [];
  for (const [member, written] of struct.writes()) {
    const param = params.get(fold(member));
    const list = param !== "constant" && param !== "fogColor" ? structOf(written) : undefined;
    const value = list?.members.size ? list.members.get("0") : written;
    for (const [index, other] of param ? (list?.members ?? []) : [])
      if (index !== "0" && !isZero(other) && other.line !== value?.line)
        writer.log.leave(other.line, "otherTarget", "target");
    if (param && value) writer.set(state, param, value);
    else if (!param && !isIndex(member) && !member.startsWith("_") && !others.has(fold(member)))
      unknown.push([member, written]);
  }
  const gap = [...state.values()].map(({ line = 0 }) => line + 1).find((line) => writer.log.gaps.has(line));
  if (gap && struct.start && layout.params.src && state.size < params.size) {
    struct.start = null;
    writer.log.leave(gap, "omittedLines");
  }
  const names = Object.values(layout.params);
  const isWhole = layout.isWhole?.(struct);
  for (const [member, { line }] of isWhole || state.size > 0 ? unknown : []) {
    const meant = nearest(member, names, 2);
    if (!isWhole && !meant) continue;
    writer.report(line, unknownName(writer.vocabulary.title, member, names));
    // The member that was meant is not also reported as left out.
    const param = params.get(fold(meant ?? nearest(member, names, 5) ?? ""));
    if (param && !state.has(param)) state.set(param, { line });
  }
  return state;
}

/** Gives a struct's leading values the names that their places have. */
export function namePlaces(struct: Struct, order: string[]): void {
  const { items } = struct;
  if (structOf(items[0])?.members.size) return;
  for (const [index, item] of items.entries()) {
    struct.members.delete(String(index));
    if (order[index]) struct.members.set(order[index], item);
  }
}

/** Whether a struct describes the first render target, and is not just the draft of another. */
export const isFirstTarget = ({ index, isDraft }: Struct): boolean => !isDraft && !index;

/** Blending is off in an initialised desc until it is switched on. */
export function startOff(state: State): void {
  const isForgotten = EQUATION.some((part) => !part.startsWith("op") && state.has(part));
  if (!state.has("enabled")) state.set("enabled", { datum: false, isForgotten });
}

/** Beside a state that blends, one with ONE and ZERO and no switch is meant to be opaque. */
export function reportNeverEnabled(candidates: Candidate[], { log }: StateWriter, fix: string): void {
  const isAlone = !candidates.some(({ state }) => blends(state));
  const forgets = ({ state }: Candidate): boolean =>
    state.get("enabled")?.isForgotten === true &&
    (isAlone || state.get("dst")?.datum !== "zero") &&
    !isUnfinished(state, log);
  const forgetful = candidates.findLast(forgets);
  if (!forgetful) return;
  const where = candidates.length > 1 && forgetful.name ? ` for ${shorten(forgetful.name)}` : "";
  const message = `Blending is set up${where} but never switched on, so it has no effect. ${fix}`;
  log.problem(undefined, "never-enabled", message);
}

/** `new Type(a, b)` or `Type(a, b)`, as a struct of those values. */
export function construct(struct: Struct, args: Value[], memory: Memory): Value {
  for (const [index, arg] of args.entries()) struct.members.set(String(index), arg);
  memory.touch(struct);
  return structAt(struct.line, struct);
}

/** Blend and depth states that nothing in the text ties together. The last depth state goes with the likeliest. */
export function paired(blendStates: Candidate[], depthStates: Candidate[], log: Log): Candidate[] {
  const [blend, depth] = [likeliest(blendStates), depthStates.at(-1)];
  if (!blend || !depth) return [...depthStates, ...blendStates];
  const writes = ({ state }: Candidate): unknown => state.get("depthWrite")?.datum;
  const others = depthStates.filter((other) => writes(other) !== writes(depth));
  if (others.length > 0 || depth.rank === 1)
    log.remark(depth.state.get("depthWrite")?.line, "guessedDepthState");
  const joined = { ...blend, state: merge(blend.state, depth.state) };
  return [...others, ...blendStates.map((each) => (each === blend ? joined : each))];
}
