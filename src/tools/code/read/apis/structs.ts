// What the APIs that describe state in structs have in common.
import { shorten } from "../../../../model/errors";
import { keysOf } from "../../../../model/objects";
import { EQUATION } from "../../../diagnosis/apis/names";
import type { Log } from "../log";
import type { Memory } from "../evaluate/memory";
import { type Struct, type Value, isIndex, isZero, structOf } from "../evaluate/values";
import type { Slot } from "../states/parts";
import {
  type Candidate,
  type Scribe,
  type State,
  blends,
  isUnfinished,
  likeliest,
  merge,
} from "../states/state";
import { nearest, unknownName } from "../vocabulary";

export interface Layout {
  slots: Partial<Record<Slot, string>>;
  /** Real members that the lab does not read. */
  others: string[];
  /** Whether a struct has no members but these, so that any other is a mistake. */
  isWhole(struct: Struct): boolean;
}

/** The members of a struct that set state. `Member[0]` counts as the member. */
export function readMembers(
  struct: Struct,
  layout: Layout,
  scribe: Scribe,
  fold = (name: string): string => name,
): State {
  const state: State = new Map();
  const slots = new Map(keysOf(layout.slots).map((slot) => [fold(layout.slots[slot] ?? ""), slot]));
  const others = new Set(layout.others.map(fold));
  const strangers: [string, Value][] = [];
  for (const [member, written] of struct.writes()) {
    const slot = slots.get(fold(member));
    const list = slot !== "constant" && slot !== "fogColor" ? structOf(written) : undefined;
    const value = list?.members.size ? list.members.get("0") : written;
    for (const [index, other] of slot ? (list?.members ?? []) : [])
      if (index !== "0" && !isZero(other) && other.line !== value?.line)
        scribe.log.leave(other.line, "the lab has only target 0");
    if (slot && value) scribe.set(state, slot, value);
    else if (!slot && !isIndex(member) && !member.startsWith("_") && !others.has(fold(member)))
      strangers.push([member, written]);
  }
  const gap = [...state.values()].map(({ line = 0 }) => line + 1).find((line) => scribe.log.gaps.has(line));
  if (gap && struct.start && layout.slots.src && state.size < slots.size) {
    struct.start = null;
    scribe.log.leave(gap, "the lines left out here may set other members");
  }
  const names = Object.values(layout.slots);
  const isWhole = layout.isWhole(struct);
  for (const [member, { line }] of isWhole || state.size > 0 ? strangers : []) {
    const meant = nearest(member, names, 2);
    if (!isWhole && !meant) continue;
    scribe.report(line, unknownName(scribe.vocabulary.title, member, names));
    // The member that was meant is not also reported as left out.
    const slot = slots.get(fold(meant ?? nearest(member, names, 5) ?? ""));
    if (slot && !state.has(slot)) state.set(slot, { line });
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
export const isFirstTarget = ({ index, isSpent }: Struct): boolean => !isSpent && !index;

/** Blending is off in an initialised desc until it is switched on. */
export function startOff(state: State): void {
  const isForgotten = EQUATION.some((part) => !part.startsWith("op") && state.has(part));
  if (!state.has("enabled")) state.set("enabled", { datum: false, isForgotten });
}

/** Beside a state that blends, one with ONE and ZERO and no switch is meant to be opaque. */
export function reportNeverEnabled(candidates: Candidate[], { log }: Scribe, fix: string): void {
  const isAlone = !candidates.some(({ state }) => blends(state));
  const forgets = ({ state }: Candidate): boolean =>
    state.get("enabled")?.isForgotten === true &&
    (isAlone || state.get("dst")?.datum !== "zero") &&
    !isUnfinished(state, log);
  const forgetful = candidates.findLast(forgets);
  if (!forgetful) return;
  const where = candidates.length > 1 && forgetful.name ? ` for ${shorten(forgetful.name)}` : "";
  log.problem(
    undefined,
    "never-enabled",
    `Blending is set up${where} but never switched on, so it has no effect. ${fix}`,
  );
}

/** `new Type(a, b)` or `Type(a, b)`, as a struct of those values. */
export function construct(struct: Struct, args: Value[], memory: Memory): Value {
  for (const [index, arg] of args.entries()) struct.members.set(String(index), arg);
  memory.touch(struct);
  return { kind: "struct", line: struct.line, struct };
}

export const isSet = ({ state }: Candidate): boolean => state.size > 0;

/** Blend and depth states that nothing in the text ties together. The last depth state goes with the likeliest. */
export function paired(blendStates: Candidate[], depthStates: Candidate[], log: Log): Candidate[] {
  const [blend, depth] = [likeliest(blendStates), depthStates.at(-1)];
  if (!blend || !depth) return [...depthStates, ...blendStates];
  const writes = ({ state }: Candidate): unknown => state.get("depthWrite")?.datum;
  const others = depthStates.filter((other) => writes(other) !== writes(depth));
  const line = depth.state.get("depthWrite")?.line;
  if ((others.length > 0 || depth.rank === 1) && line)
    log.remark(line, "A guess: the text does not say which depth state goes with the blending.");
  return [
    ...others,
    ...blendStates.map((each) =>
      each === blend ? { ...each, state: merge(each.state, depth.state) } : each,
    ),
  ];
}
