// State as the text sets it, param by param.
import type { Log } from "../log";
import type { Call } from "../evaluate/builtins";
import { type Value, isSaved, structOf } from "../evaluate/values";
import { type Datum, type Decoder, PARAMS, type Param, isRejection } from "./params";
import {
  type Family,
  type Rejection,
  type Vocabulary,
  fold,
  notOneOf,
  spellings,
  wordsOf,
  wrongArgument,
} from "../vocabulary";

export interface Fact {
  /** None for what the API's rules imply. */
  line?: number;
  /** None if the value is not known, or was rejected. */
  datum?: Datum;
  /** Why the value is not known. It is a problem only if the lab comes to need it. */
  doubt?: Rejection;
  /** Whether the statement puts back what was read from the API earlier. */
  isSaved?: boolean;
  /** Whether blending is off only because the text sets its factors and never enables it. */
  isForgotten?: boolean;
  /** Marks a default of OpenGL, WebGL or Direct3D 9. In an "excerpt", the rest of the program may have changed it. */
  defaultIn?: "set-up" | "excerpt";
}

export type State = Map<Param, Fact>;

export const isOn = (state: State, param: "enabled" | "fog"): boolean => state.get(param)?.datum === true;

/** Gives the params that the text leaves alone these values. */
export function imply(state: State, defaults: Partial<Record<Param, Datum>>, line?: number): void {
  for (const [param, datum] of Object.entries(defaults) as [Param, Datum][])
    if (!state.has(param)) state.set(param, { datum, line });
}

/** Whether the text is cut off while it is still setting the state up. */
export const isUnfinished = (state: State, log: Log): boolean =>
  [...state.values()].some(({ line }) => log.isUnfinished(line));

export const isSet = ({ state }: Candidate): boolean => state.size > 0;

export const linesOf = ({ state }: Candidate): number[] =>
  [...state.values()].flatMap(({ line }) => line ?? []);

export const merge = (...states: State[]): State => new Map(states.flatMap((state) => [...state]));

/** A material of three.js. */
export interface Material {
  /** Its class, or "" if the text does not make it. */
  type: string;
  line: number;
  /** The line that last sets each member. */
  members: Record<string, number>;
}

/** The state of one draw, pipeline, pass or material. */
export interface Candidate {
  state: State;
  name?: string;
  /** Of its draw or its Create call. */
  line?: number;
  material?: Material;
  /** Higher where the text shows more plainly that the state is used. The default is 0. */
  rank?: number;
  /** Whether it is set only under a condition: `if (isWire) setWireBlend();` */
  isException?: boolean;
}

/** Factors in a text that has no switch for them are taken as switched on. So are fog values, in `fogs`. */
export const blends = (state: State): boolean =>
  isOn(state, "enabled") || (!state.has("enabled") && (state.has("src") || state.has("dst")));

export const factorsOf = (state: State): string =>
  `${String(state.get("src")?.datum)} ${String(state.get("dst")?.datum)}`;

export const FOG_VALUES: Param[] = [
  "formula",
  "tableMode",
  "vertexMode",
  "start",
  "end",
  "density",
  "fogColor",
];

export const fogs = (state: State): boolean =>
  isOn(state, "fog") || (!state.has("fog") && FOG_VALUES.some((param) => state.has(param)));

/** Prefers blending that is on, then blending that was forgotten, then fog. Among equals, the highest rank and then the last. */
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

/** Writes values into states in one API's words, and reports those that it rejects. */
export class StateWriter {
  constructor(
    readonly vocabulary: Vocabulary,
    readonly log: Log,
  ) {}

  report(line: number | undefined, { kind, message }: Rejection): void {
    this.log.problem(line, kind, message);
  }

  /** Reports a value that is not of the family that is needed. */
  reject(value: Value, family: Family): void {
    this.report(value.line, notOneOf(this.vocabulary, family, value));
  }

  set(state: State, param: Param, value: Value, decode: Decoder = PARAMS[param][0]): void {
    const { line } = value;
    const result = decode(value, this.vocabulary);
    for (const channel of structOf(value)?.items.slice(0, 4) ?? []) this.log.use(line, channel.line);
    if (this.log.at(line).setting === undefined) this.log.at(line).setting = PARAMS[param][1];
    if (this.isCutShort(value, isRejection(result))) state.set(param, { line });
    else if (!isRejection(result)) {
      this.log.at(line).isUnderstood = true;
      state.set(param, { line, datum: result });
    } else if (isSaved(value)) {
      this.log.remark(line, "restores");
      state.set(param, { line, isSaved: true });
    } else if (result.kind === "not-a-constant") state.set(param, { line, doubt: result });
    else {
      this.report(line, result);
      state.set(param, { line });
    }
  }

  /** Whether the text ends in a value that may be the start of a longer one: `glBlendFunc(GL_ONE, GL_ONE`. */
  private isCutShort(value: Value, isFaulty: boolean): boolean {
    const cut = this.log.cutOn(value.line);
    if (!cut || !(isFaulty || cut.isSure)) return false;
    const { text } = cut.last;
    if (
      value.kind === "number" ? parseFloat(text) !== Math.abs(value.number) : wordsOf(value).at(-1) !== text
    )
      return false;
    const word = fold(text);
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
    const wanted = `${count} argument${count > 1 ? "s" : ""}`;
    if (cutOff || args.length === 0 || (args.length < count && (mayExpand || this.log.isUnfinished(line))))
      this.log.leave(line, "omittedArguments", name);
    else this.report(line, wrongArgument(`${name} takes ${wanted}, not ${args.length}.`));
    return false;
  }
}
