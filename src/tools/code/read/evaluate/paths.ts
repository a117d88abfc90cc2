// Which arm to take where the text's values do not settle a branch. The first path takes the likeliest arm of every
// branch, and each later path takes one arm that no earlier path took.
import { NAMED } from "../guesses";
import type { Log } from "../log";
import type { Comment } from "../remarks";
import { type Arm, exitOf } from "../syntax/nodes";
import type { Token } from "../text/tokens";

/** Counts the matching tokens in any arm, in constant time. */
function counter(tokens: Token[], matches: (token: Token, at: number) => boolean): (arm: Arm) => number {
  const before = new Uint32Array(tokens.length + 1);
  for (const [at, token] of tokens.entries()) before[at + 1] = before[at] + Number(matches(token, at));
  return ({ span: [first, last] }) => Math.max(before[last + 1] - before[first], 0);
}

/**
 * For each token that sets a member or a state again, the index of the token that first set it:
 *     desc.DestBlend = D3D11_BLEND_INV_SRC_ALPHA;
 *     if (isFire) desc.DestBlend = D3D11_BLEND_ONE;
 */
function overwrites(tokens: Token[], isStateName: (at: number) => boolean): Map<number, number> {
  const [first, again] = [new Map<string, number>(), new Map<number, number>()];
  // glEnable(GL_BLEND) goes by its argument, and glDepthMask(0) by its own name.
  const isSetter = (at: number): boolean =>
    isStateName(at) &&
    (tokens[at - 1]?.text === "(" || (tokens[at + 1]?.text === "(" && !isStateName(at + 2)));
  let target = "";
  for (const [at, { text, line }] of tokens.entries()) {
    if (line !== tokens[at - 1]?.line || /^[;{})]$/.test(tokens[at - 1].text)) target = "";
    // `{ a: 1 }` and `{ .a = 1 }` give a member by its name alone.
    const inLiteral = /^[:=]$/.test(text) && /(?:^|,)\.?(\w+)$/.exec(target);
    const isAssignment = text === "=" && /\.|->/.test(target);
    if (inLiteral && (text === ":" || inLiteral[0].includes("."))) first.set(inLiteral[1], at);
    else if (isAssignment || isSetter(at)) {
      const earlier = isAssignment ? (first.get(target) ?? first.get(tokens[at - 1].text)) : first.get(text);
      if (earlier === undefined) first.set(isAssignment ? target : text, at);
      else again.set(at, earlier);
    }
    target = (target + text).slice(-200);
  }
  return again;
}

export class Paths {
  /** A path is the list of the unlikely arms that it takes. */
  private path: Arm[] = [];
  private readonly waiting: Arm[][] = [];
  private readonly queued = new Set<Arm>();
  /** The empty `else` that stands for taking no arm, by its branch's first arm. */
  private readonly elses = new Map<Arm, Arm>();
  private readonly stateWords: (arm: Arm) => number;
  private readonly offWords: (arm: Arm) => number;
  private readonly overwrites: Map<number, number>;

  /** `sign` matches the names by which the API sets state. */
  constructor(
    private readonly tokens: Token[],
    sign: RegExp,
    private readonly log: Log,
  ) {
    const isStateName = (at: number): boolean => tokens[at]?.kind === "name" && sign.test(tokens[at].text);
    this.stateWords = counter(tokens, (_, at) => isStateName(at));
    this.offWords = counter(tokens, ({ kind, text }, at) =>
      kind === "name" ? NAMED.off.test(text) : text === "0" && tokens[at - 1]?.text === "=",
    );
    this.overwrites = overwrites(tokens, isStateName);
  }

  readonly setsState = (arm: Arm): boolean => this.stateWords(arm) > 0;

  /** Turns to the next path. False if there is none. */
  next(): boolean {
    this.path = this.waiting.shift() ?? [];
    return this.path.length > 0;
  }

  /** Says beside the arms that set state why they are not evaluated. */
  skip(arms: Arm[], why: Comment): void {
    for (const { span } of arms.filter(this.setsState))
      for (const { line } of this.tokens.slice(span[0], span[1] + 1)) this.log.remark(line, why);
  }

  /** None if some arm that sets state is always taken. */
  private emptyElse(arms: Arm[]): Arm | undefined {
    if (arms.every(this.setsState) && arms.some(({ test }) => !test)) return undefined;
    const empty = this.elses.get(arms[0]) ?? { test: null, body: [], line: arms[0].line, span: [0, -1] };
    this.elses.set(arms[0], empty);
    return empty;
  }

  /** Whether taking no arm gives a state of its own, because the arms overwrite one or return before it. */
  private hidesState(arms: Arm[]): boolean {
    const [first, last] = arms[0].span;
    let overrides = false;
    for (let at = first; at <= last; at++) overrides ||= (this.overwrites.get(at) ?? at) < first;
    return (overrides && arms.every(({ test }) => test)) || arms.filter(this.setsState).every(exitOf);
  }

  private enqueue(arm: Arm, path: Arm[]): void {
    if (!this.queued.has(arm)) this.waiting.push([...path, arm]);
    this.queued.add(arm);
  }

  /** Queues the path that takes none of these arms. */
  addPathPast(arms: Arm[]): void {
    const [empty, rest] = [this.emptyElse(arms), this.path.filter((arm) => !arms.includes(arm))];
    if (!empty) return;
    this.enqueue(empty, rest);
    for (const { remark } of arms.map(({ line }) => this.log.at(line)))
      if (remark?.kind === "onePath") remark.kind = "eachPath";
  }

  /** The arm that this path takes, with the others queued. Null if none sets state. */
  choose(arms: Arm[], isValue: boolean): Arm | null {
    if (!arms.some(this.setsState)) return null;
    const rivals = isValue ? [...arms] : arms.filter(this.setsState);
    const empty = this.emptyElse(arms);
    const untouched = !isValue && this.hidesState(arms) ? empty : undefined;
    // Every other branch is read with this one's likeliest arm, so that arm should not return or switch blending off.
    const staying = rivals.filter((arm) => !exitOf(arm));
    const likeliest =
      staying.find((arm) => this.stateWords(arm) > 2 * this.offWords(arm)) ??
      untouched ??
      staying[0] ??
      rivals[0];
    if (untouched) rivals.push(untouched);
    for (const arm of rivals) if (arm !== likeliest) this.enqueue(arm, this.path);
    const taken = this.path.findLast((arm) => arm === empty || rivals.includes(arm)) ?? likeliest;
    this.log.remark(taken.line, rivals.length > 1 ? "eachPath" : "onePath");
    return taken;
  }
}
