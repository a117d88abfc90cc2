// Which way to go where the text branches.
import type { Log } from "../log";
import { type Arm, exitOf } from "../syntax/nodes";
import type { Token } from "../text/tokens";

const [ONE_WAY, EACH_WAY] = ["The lab follows only this way.", "The lab follows each way."];
const SWITCHES_OFF = /disable|^(?:GL_|VK_)?false$|none$|^NoBlending$/i;

const switchesOff = ({ kind, text }: Token, at: number, tokens: Token[]): boolean =>
  kind === "name" ? SWITCHES_OFF.test(text) : text === "0" && tokens[at - 1]?.text === "=";

/** Counts the tokens of a kind in any span, in constant time. */
function counter(tokens: Token[], matches: typeof switchesOff): (arm: Arm) => number {
  const before = new Uint32Array(tokens.length + 1);
  for (const [index, token] of tokens.entries())
    before[index + 1] = before[index] + Number(matches(token, index, tokens));
  return ({ span: [first, last] }) => Math.max(before[last + 1] - before[first], 0);
}

/** The names that are given a value more than once. */
function rewrittenNames(tokens: Token[]): Set<string> {
  const [once, again] = [new Set<string>(), new Set<string>()];
  for (const [index, { kind, text }] of tokens.entries()) {
    if (kind !== "name") continue;
    const after = tokens[index + 1]?.text;
    if (/^(?:[-+^|&]=|\+\+|--)$/.test(after) || (after === "=" && once.has(text))) again.add(text);
    if (after === "=") once.add(text);
  }
  return again;
}

/** The names that a class or a struct declares with a value to start from. */
function memberNames(tokens: Token[]): Set<string> {
  const names = new Set<string>();
  const inType: boolean[] = [];
  let [isType, isConstant] = [false, false];
  for (const [index, { text }] of tokens.entries()) {
    isType ||= text === "class" || text === "struct";
    isConstant ||= /^(?:const|constexpr|final)$/.test(text);
    if (tokens[index + 1]?.text === "=" && inType.at(-1) && !isConstant) names.add(text);
    if (text === "{") inType.push(isType);
    if (text === "}") inType.pop();
    if (/^[{};(=]$/.test(text)) [isType, isConstant] = [false, false];
  }
  return names;
}

/** For each member or call that sets something again, where it was first set. Both are indices of tokens. */
function overwrites(tokens: Token[], sign: RegExp): Map<number, number> {
  const [first, again] = [new Map<string, number>(), new Map<number, number>()];
  // A call is known by its first argument where that names a state, and else by its own name.
  const names = (at: number): boolean => tokens[at]?.kind === "name" && sign.test(tokens[at].text);
  const isSetter = (at: number): boolean =>
    names(at) && (tokens[at - 1]?.text === "(" || (tokens[at + 1]?.text === "(" && !names(at + 2)));
  let target = "";
  for (const [index, { text, line }] of tokens.entries()) {
    if (line !== tokens[index - 1]?.line || /^[;{})]$/.test(tokens[index - 1].text)) target = "";
    // A literal gives its members by name alone: `{ a: 1 }` or `{ .a = 1 }`.
    const inLiteral = /^[:=]$/.test(text) && /(?:^|,)\.?(\w+)$/.exec(target);
    if (inLiteral && (text === ":" || inLiteral[0].includes("."))) first.set(inLiteral[1], index);
    else if (text === "=" && /\.|->/.test(target)) {
      const earlier = first.get(target) ?? first.get(tokens[index - 1].text);
      if (earlier === undefined) first.set(target, index);
      else again.set(index, earlier);
    } else if (isSetter(index)) {
      if (first.has(text)) again.set(index, first.get(text) ?? index);
      else first.set(text, index);
    }
    target = (target + text).slice(-200);
  }
  return again;
}

export class Branches {
  /** The ways through the text that are yet to be followed, each as the unlikely arms that it takes. */
  private readonly waiting: Arm[][] = [];
  private readonly met = new Set<Arm>();
  private readonly elses = new Map<Arm, Arm>();
  private way: Arm[] = [];
  private readonly stateWords: (arm: Arm) => number;
  private readonly offWords: (arm: Arm) => number;
  private readonly rewritten: Set<string>;
  private readonly members: Set<string>;
  private readonly addressed: Set<string>;
  private readonly overwrites: Map<number, number>;

  /** `sign` matches the names by which the API sets state. */
  constructor(
    private readonly tokens: Token[],
    sign: RegExp,
    private readonly log: Log,
  ) {
    this.stateWords = counter(tokens, ({ kind, text }) => kind === "name" && sign.test(text));
    this.offWords = counter(tokens, switchesOff);
    this.rewritten = rewrittenNames(tokens);
    this.members = memberNames(tokens);
    this.overwrites = overwrites(tokens, sign);
    this.addressed = new Set(tokens.filter((_, at) => tokens[at - 1]?.text === "&").map(({ text }) => text));
  }

  /** Turns to the next way, which takes one arm that no earlier one took. False if there is none. */
  turn(): boolean {
    this.way = this.waiting.shift() ?? [];
    return this.way.length > 0;
  }

  /** Whether it is rewritten, or is a member, which code outside the text may set. */
  isSetElsewhere(name: string): boolean {
    return this.rewritten.has(name) || this.members.has(name) || /^m_|^m[A-Z]|_$/.test(name);
  }

  /** Whether it is rewritten, or may be through its address. */
  isReassigned(name: string): boolean {
    return this.rewritten.has(name) || this.addressed.has(name);
  }

  /** Says beside arms that hold state why they are not followed. */
  passOver(arms: Arm[], why: string): void {
    for (const { span } of arms.filter(this.stateWords))
      for (const { line } of this.tokens.slice(span[0], span[1] + 1)) this.log.remark(line, why);
  }

  /** An empty arm, for the way on which none of the arms that hold state is taken. */
  private wayPast(arms: Arm[]): Arm | undefined {
    if (this.rivalsAmong(arms).length === arms.length && arms.some(({ test }) => !test)) return undefined;
    const empty = this.elses.get(arms[0]) ?? { test: null, body: [], line: arms[0].line, span: [0, -1] };
    this.elses.set(arms[0], empty);
    return empty;
  }

  /** Whether that way has a state of its own: the arms overwrite one, or leave before it. */
  private hidesState(arms: Arm[]): boolean {
    const [first, last] = arms[0].span;
    let overrides = false;
    for (let at = first; at <= last; at++) overrides ||= (this.overwrites.get(at) ?? at) < first;
    return (overrides && arms.every(({ test }) => test)) || this.rivalsAmong(arms).every(exitOf);
  }

  private addWay(arm: Arm | undefined, way: Arm[]): void {
    if (!arm || this.met.has(arm)) return;
    this.met.add(arm);
    this.waiting.push([...way, arm]);
  }

  addWayPast(arms: Arm[]): void {
    const past = this.wayPast(arms);
    this.addWay(
      past,
      this.way.filter((arm) => !arms.includes(arm)),
    );
    for (const { line } of past ? arms : [])
      if (this.log.remarks.get(line) === ONE_WAY) this.log.remarks.set(line, EACH_WAY);
  }

  rivalsAmong(arms: Arm[]): Arm[] {
    return arms.filter(this.stateWords);
  }

  /** One of the arms that the text does not choose between. Null if none holds state. */
  choose(arms: Arm[], isValue: boolean): Arm | null {
    if (this.rivalsAmong(arms).length === 0) return null;
    const rivals = isValue ? [...arms] : this.rivalsAmong(arms);
    const past = this.wayPast(arms);
    const untouched = !isValue && this.hidesState(arms) ? past : undefined;
    // Other branches are followed with the likeliest arm of this one, so that should not switch them off.
    const staying = rivals.filter((arm) => !exitOf(arm));
    const likeliest =
      staying.find((arm) => this.stateWords(arm) > 2 * this.offWords(arm)) ??
      untouched ??
      staying[0] ??
      rivals[0];
    if (untouched) rivals.push(untouched);
    for (const arm of rivals) if (arm !== likeliest) this.addWay(arm, this.way);
    const taken = this.way.findLast((arm) => arm === past || rivals.includes(arm)) ?? likeliest;
    this.log.remark(taken.line, rivals.length > 1 ? EACH_WAY : ONE_WAY);
    return taken;
  }
}
