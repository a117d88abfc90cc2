// State as the text sets it, slot by slot.
import type { Findings } from "./findings";
import type { Call } from "./run/builtins";
import type { Value } from "./run/values";
import { type Datum, type Decoder, SLOTS, type Slot, isFault } from "./slots";
import { type Fault, type Vocabulary, spellings, wordsOf } from "./vocabulary";

export interface Fact {
  /** None for what the API's rules imply. */
  line?: number;
  /** None if the statement is faulty. */
  datum?: Datum;
  /** Why the value is not known. It is a problem only if the lab comes to need it. */
  doubt?: Fault;
}

export type State = Map<Slot, Fact>;

export const isOn = (state: State, slot: "enabled" | "fog"): boolean => state.get(slot)?.datum === true;

/** Gives the slots that the text leaves alone these values. */
export function imply(state: State, defaults: Partial<Record<Slot, Datum>>, line?: number): void {
  for (const [slot, datum] of Object.entries(defaults) as [Slot, Datum][])
    if (!state.has(slot)) state.set(slot, { datum, line });
}

/** Of several states that a text builds, the last with blending on. */
export function chosenOf(states: State[]): State {
  const blends = (state: State): boolean =>
    isOn(state, "enabled") || (!state.has("enabled") && state.has("src"));
  const isWritten = (state: State): boolean => [...state.values()].some(({ line }) => line !== undefined);
  return states.findLast(blends) ?? states.findLast(isWritten) ?? states.at(-1) ?? new Map<Slot, Fact>();
}

/** Writes values into states in one API's words, and reports those that are faulty. */
export class Scribe {
  constructor(
    readonly vocabulary: Vocabulary,
    readonly findings: Findings,
  ) {}

  report(line: number | undefined, { kind, message }: Fault): void {
    this.findings.problem(line, kind, message);
  }

  set(state: State, slot: Slot, value: Value, decode: Decoder = SLOTS[slot][0]): void {
    const { line } = value;
    const result = decode(value, this.vocabulary);
    if (!this.findings.statements.has(line)) this.findings.statements.set(line, SLOTS[slot][1]);
    if (!isFault(result)) {
      this.findings.understood++;
      state.set(slot, { line, datum: result });
    } else if (this.isCutShort(value)) this.findings.remark(line, "Not read: the text is cut off here.");
    else if (result.kind === "not-a-constant") state.set(slot, { line, doubt: result });
    else {
      this.report(line, result);
      state.set(slot, { line });
    }
  }

  private isCutShort(value: Value): boolean {
    const { text = "", line } = this.findings.cut ?? {};
    if (value.line !== line || wordsOf(value).at(-1) !== text) return false;
    const names = [
      ...Object.values(this.vocabulary.families).flatMap(spellings),
      "GL_TRUE",
      "GL_FALSE",
      "VK_TRUE",
      "VK_FALSE",
    ];
    return names.some((name) => name !== text && name.startsWith(text));
  }

  /** Whether a call has as many arguments as it should. One that is only mentioned, or cut off, is no problem. */
  hasArguments({ name, args, line, cutOff }: Call, count: number): boolean {
    if (args.length === count) return true;
    if (cutOff || args.length === 0)
      this.findings.remark(line, `Not read: the text leaves out arguments of ${name}.`);
    else
      this.findings.problem(
        line,
        "wrong-argument",
        `${name} takes ${count} argument${count > 1 ? "s" : ""}, not ${args.length}.`,
      );
    return false;
  }
}

/** State that calls change as they come. What is put back after drawing does not count. */
export class Timeline {
  readonly now: State = new Map();
  /** The last draw with blending on, or failing that with fog on. */
  private draw: { rank: number; line: number; state: State } | null = null;

  /** Notes the state if the call draws. */
  watch({ name, line }: Call): void {
    if (!/^(?:glBegin$|(?:gl|IDirect3DDevice\w+_)?draw)/i.test(name)) return;
    const rank = isOn(this.now, "enabled") ? 2 : isOn(this.now, "fog") ? 1 : 0;
    if (rank >= (this.draw?.rank ?? 1)) this.draw = { rank, line, state: new Map(this.now) };
  }

  finish(findings: Findings): State {
    if (this.draw) findings.remark(this.draw.line, "This draw counts.");
    return this.draw?.state ?? this.now;
  }
}
