// State as the text sets it, slot by slot.
import type { Log } from "../log";
import type { Call } from "../evaluate/builtins";
import { type Value, isSaved, structOf } from "../evaluate/values";
import { type Datum, type Decoder, SLOTS, type Slot, isFault } from "./parts";
import { type Fault, type Vocabulary, fold, spellings, wordsOf } from "../vocabulary";

export interface Fact {
  /** None for what the API's rules imply. */
  line?: number;
  /** None if the statement is faulty. */
  datum?: Datum;
  /** Why the value is not known. It is a problem only if the lab comes to need it. */
  doubt?: Fault;
  /** Whether the statement puts back what was read from the API earlier. */
  isSaved?: boolean;
  /** Whether a switch is off only because the text, which sets up what it switches, never sets it. */
  isForgotten?: boolean;
  /** For a context's default, whether the text sets that state up, or is only a piece of a program that may do so. */
  defaultIn?: "set-up" | "excerpt";
}

export type State = Map<Slot, Fact>;

export const isOn = (state: State, slot: "enabled" | "fog"): boolean => state.get(slot)?.datum === true;

/** Gives the slots that the text leaves alone these values. */
export function imply(state: State, defaults: Partial<Record<Slot, Datum>>, line?: number): void {
  for (const [slot, datum] of Object.entries(defaults) as [Slot, Datum][])
    if (!state.has(slot)) state.set(slot, { datum, line });
}

/** Whether the text is cut off while it is still setting the state up. */
export const isUnfinished = (state: State, log: Log): boolean =>
  [...state.values()].some(({ line }) => log.isUnfinished(line));

export const linesOf = ({ state }: Candidate): number[] =>
  [...state.values()].flatMap(({ line }) => line ?? []);

export const merge = (...states: State[]): State => new Map(states.flatMap((state) => [...state]));

/** One way in which the text draws: a draw, a pipeline, a pass or a material. */
export interface Candidate {
  state: State;
  name?: string;
  /** Of its draw or its Create call. */
  line?: number;
  /** Higher where the text shows more plainly that the state is used. The default is 0. */
  rank?: number;
  /** Whether it takes the place of another state only under some condition. */
  isException?: boolean;
}

export const blends = (state: State): boolean =>
  isOn(state, "enabled") || (!state.has("enabled") && (state.has("src") || state.has("dst")));

export const factorsOf = (state: State): string =>
  `${String(state.get("src")?.datum)} ${String(state.get("dst")?.datum)}`;

export const FOG_PARAMETERS: Slot[] = [
  "formula",
  "tableMode",
  "vertexMode",
  "start",
  "end",
  "density",
  "fogColor",
];

export const fogs = (state: State): boolean =>
  isOn(state, "fog") || (!state.has("fog") && FOG_PARAMETERS.some((slot) => state.has(slot)));

/** The last with blending on, or else meant to be, or else with fog on, of those that rank highest. */
export function likeliest(candidates: Candidate[]): Candidate | undefined {
  const isWritten = (state: State): boolean => [...state.values()].some(({ line }) => line !== undefined);
  const meansToBlend = (state: State): boolean => state.get("enabled")?.isForgotten === true;
  const group =
    [(state: State) => blends(state) && !state.get("src")?.doubt, blends, meansToBlend, fogs, isWritten]
      .map((test) => candidates.filter(({ state, isException }) => !isException && test(state)))
      .find(({ length }) => length > 0) ?? candidates;
  const best = group.reduce((most, { rank = 0 }) => Math.max(most, rank), -Infinity);
  return group.findLast(({ rank = 0 }) => rank === best);
}

/** Writes values into states in one API's words, and reports those that are faulty. */
export class Scribe {
  constructor(
    readonly vocabulary: Vocabulary,
    readonly log: Log,
  ) {}

  report(line: number | undefined, { kind, message }: Fault): void {
    this.log.problem(line, kind, message);
  }

  set(state: State, slot: Slot, value: Value, decode: Decoder = SLOTS[slot][0]): void {
    const { line } = value;
    const result = decode(value, this.vocabulary);
    for (const channel of structOf(value)?.items.slice(0, 4) ?? []) this.log.use(line, channel.line);
    if (!this.log.statements.has(line)) this.log.statements.set(line, SLOTS[slot][1]);
    if (this.isCutShort(value, isFault(result))) state.set(slot, { line });
    else if (!isFault(result)) {
      this.log.understood.add(line);
      state.set(slot, { line, datum: result });
    } else if (isSaved(value)) {
      this.log.remark(line, "Puts a saved state back.");
      state.set(slot, { line, isSaved: true });
    } else if (result.kind === "not-a-constant") state.set(slot, { line, doubt: result });
    else {
      this.report(line, result);
      state.set(slot, { line });
    }
  }

  /** Whether a value may be the start of a longer one, as GL_ONE is, or 10. */
  private isCutShort(value: Value, isFaulty: boolean): boolean {
    const cut = this.log.cutOn(value.line);
    if (!cut || !(isFaulty || cut.isSure)) return false;
    const isLast =
      value.kind === "number"
        ? parseFloat(cut.last.text) === Math.abs(value.number)
        : wordsOf(value).at(-1) === cut.last.text;
    if (!isLast) return false;
    const word = fold(cut.last.text);
    const names = Object.values(this.vocabulary.families)
      .flatMap((family) => [...spellings(family), ...Object.values(family.words)])
      .concat("true", "false", "GL_TRUE", "GL_FALSE", "VK_TRUE", "VK_FALSE", "THREE")
      .map((name = "") => fold(name));
    if (value.kind !== "number" && !names.some((name) => name !== word && name.startsWith(word)))
      return false;
    cut.isSure = true;
    return this.log.isUnfinished(value.line);
  }

  /** Whether a call has as many arguments as it should. One that is only mentioned, or cut off, is no problem. */
  hasArguments({ name, args, line, cutOff, mayExpand }: Call, count: number): boolean {
    for (const arg of args) this.log.use(arg.line, line);
    if (args.length === count) return true;
    if (cutOff || args.length === 0 || (args.length < count && (mayExpand || this.log.isUnfinished(line))))
      this.log.leave(line, `the text leaves out arguments of ${name}`);
    else
      this.log.problem(
        line,
        "wrong-argument",
        `${name} takes ${count} argument${count > 1 ? "s" : ""}, not ${args.length}.`,
      );
    return false;
  }
}
