// State that calls change as they come, as in OpenGL and Direct3D 9, and the states that the text draws with.
import { EQUATION } from "../../../diagnosis/apis/names";
import type { Call } from "../evaluate/builtins";
import { NAMED } from "../guesses";
import { quotesOf } from "../text/clean";
import type { Datum, Param } from "./params";
import { type Candidate, FOG_VALUES, type State, factorsOf, fogs, isOn, merge } from "./state";

/** How plainly the text shows that a state is drawn with. */
const RANK = { cleanUp: -2, putBack: -1, possible: 0, likely: 1, sure: 2 };

const MOST_COMPARED = 200;

/** The values that programs restore after a draw. */
const RESTING: Partial<Record<Param, Datum>> = {
  enabled: false,
  fog: false,
  depthWrite: true,
  writeMask: "rgba",
  op: "add",
  opAlpha: "add",
  separateAlpha: false,
};
const RESTING_FACTORS = /^(?:src-alpha inv-src-alpha|one zero|one inv-src-alpha)$/;
const FOG_PARAMS = new Set<Param>([...FOG_VALUES, "fog", "stage", "distance", "rangeFog"]);

const isFactor = (param: Param): boolean => /^(?:src|dst)/.test(param);
const changedSince = (earlier: State, state: State): Param[] =>
  [...state.keys()].filter((param) => state.get(param) !== earlier.get(param));
const rests = (state: State, param: Param): boolean =>
  param in RESTING && state.get(param)?.datum === RESTING[param];
const includes = (state: State, earlier: State): boolean => changedSince(state, earlier).length === 0;

/** The function being evaluated, or the text outside any function. */
interface Routine {
  name: string;
  /** The state with which it began. */
  entry: State;
  /** Its latest draw. */
  last?: Candidate;
  /** Whether it makes a call that may draw. */
  hasCalls?: boolean;
}

export class Timeline {
  private now: State = new Map();
  private routine: Routine = { name: "", entry: new Map() };
  private readonly drawn: Candidate[] = [];
  /** What functions that set things up leave for the others. */
  private readonly setUps: State[] = [];
  /** The functions that only set state, with what they set. */
  private readonly setters = new Map<string, { state: State; left?: Candidate }>();
  private readonly pushed: State[] = [];
  private readonly everSet = new Set<Param>();
  private readonly quotes: number[];
  private readonly startsInBlock: boolean;
  private lastLine = 0;
  private opensContext = false;
  /** The state before a mask was opened, until the next draw. */
  private masked: State | null = null;

  /** `isOwn` tells the API's calls, which draw only if their name says so. Any other call may. */
  constructor(
    text: string,
    private readonly isOwn: (name: string, path: string[]) => boolean,
  ) {
    this.quotes = quotesOf(text);
    this.startsInBlock = text.split("}").length > text.split("{").length;
  }

  /** Follows a call that sets state. */
  change(line: number, work: (state: State) => void): void {
    const before = new Map(this.now);
    work(this.now);
    const changed = changedSince(before, this.now);
    const saved = changed.filter((param) => this.now.get(param)?.isSaved);
    const undone = changed.filter(
      (param) => before.has(param) && !rests(before, param) && rests(this.now, param),
    );
    // Lines between setting a state and undoing it stand for a draw:
    //     glBlendFunc(GL_ONE, GL_ONE);
    //     // the fire is drawn here
    //     glDisable(GL_BLEND);
    const hidesDraw =
      undone.length > 0 &&
      line > this.lastLine + 1 &&
      (before.has("src") || fogs(before)) &&
      !this.isCleanUp(before);
    if (saved.length > 0 || hidesDraw) this.record(before, RANK.possible);
    // A post that quotes one call and then another has two states, though nothing is drawn between them:
    //     I tried this: glBlendFunc(GL_ONE, GL_ONE);
    //     And then this: glBlendFunc(GL_ONE, GL_ZERO);
    const undrawn = changedSince(this.routine.last?.state ?? this.routine.entry, before);
    const lost = undrawn.filter((param) => before.get(param)?.datum !== this.now.get(param)?.datum);
    const isQuoted =
      this.quotes[line] > this.quotes[this.lastLine]
        ? undrawn.includes("src") || (lost.length > 0 && !this.isCleanUp(before))
        : lost.some((param) => isFactor(param) && line > (before.get(param)?.line ?? line) + 1);
    if (isQuoted) this.drawn.push({ state: before, rank: RANK.putBack });
    if (undone.includes("depthWrite") || undone.includes("writeMask")) this.masked ??= before;
    for (const param of saved) this.now.delete(param);
    for (const param of changed) this.everSet.add(param);
    this.lastLine = line;
  }

  /** Follows any other call. */
  watch({ name, path, line, isStatement, isConditional, wraps }: Call): void {
    this.opensContext ||= NAMED.opensContext.test(name);
    const setter = this.setters.get(name);
    if (setter && !isConditional)
      this.change(line, (now) => setter.state.forEach((fact, param) => now.set(param, fact)));
    else if (setter) {
      if (setter.left && this.now.has("enabled")) setter.left.isException = true;
    } else if (NAMED.draw.test(name)) this.record(this.now, RANK.sure, line);
    else if (/^(?:gl)?Clear$/i.test(name) && this.isOwn(name, path)) this.clear();
    else if (name === "glPushAttrib") this.pushed.push(new Map(this.now));
    else if (name === "glPopAttrib") {
      this.record(this.now, RANK.possible);
      this.now = this.pushed.pop() ?? this.now;
      this.routine.last &&= { state: new Map(this.now) };
    } else if (isStatement && !this.isOwn(name, path) && !wraps.some((inner) => this.isOwn(inner, [inner])))
      this.record(this.now, NAMED.likelyDraw.test(name) ? RANK.likely : RANK.possible, line);
  }

  /** In `glDepthMask(GL_TRUE); glClear(…);` the mask is for the clear, so the state before it is recorded. */
  private clear(): void {
    if (this.masked) this.record(this.masked, RANK.possible);
    if (this.now.get("writeMask")?.datum === "a") this.now.delete("writeMask");
  }

  /** The order of functions in a text is not the order in which they run, so none inherits another's state. */
  inFunction(name: string, follow: () => void): void {
    const { now, routine } = this;
    this.now = new Map(now);
    this.routine = { name, entry: now };
    follow();
    this.recordEnd();
    const own = changedSince(now, this.now);
    const isFogOnly = own.every((param) => FOG_PARAMS.has(param)) && fogs(this.now);
    if (own.length > 0 && this.routine.last?.rank !== RANK.sure && (NAMED.setUp.test(name) || isFogOnly))
      this.setUps.push(this.now);
    const { last, hasCalls } = this.routine;
    const state = new Map([...this.now].filter(([param]) => own.includes(param)));
    if (own.length > 0 && !hasCalls) this.setters.set(name, { state, left: last });
    [this.now, this.routine] = [now, routine];
  }

  private record(state: State, plainness: number, line?: number): void {
    const { last, entry, name } = this.routine;
    const changed = changedSince(last?.state ?? entry, state);
    this.masked = null;
    if (line) this.routine.hasCalls = true;
    if (changed.length === 0) {
      if (last && plainness > (last.rank ?? 0) && last.state.size === state.size)
        Object.assign(last, { rank: plainness, line });
      return;
    }
    let rank = plainness;
    const switchesOff = state.get("enabled")?.datum === false && this.putsBack(state, changed);
    const isResting = (param: Param): boolean => rests(state, param) || this.restoresFogColor(state, param);
    if (plainness === RANK.possible && (switchesOff || changed.every(isResting))) {
      if (last) return;
      rank = RANK.cleanUp;
    } else if (plainness !== RANK.sure && this.putsBack(state, changed))
      rank = NAMED.cleanUp.test(name) ? RANK.cleanUp : Math.min(plainness - 1, RANK.possible);
    // In `glEnable(GL_BLEND); check(); glBlendFunc(…);` the call in the middle was no draw after all.
    const isDoubtful = last && last === this.drawn.at(-1) && (last.rank ?? 0) <= RANK.possible;
    if (isDoubtful && includes(state, last.state)) this.drawn.pop();
    this.routine.last = { state: new Map(state), name: name || undefined, line, rank };
    this.drawn.push(this.routine.last);
  }

  /** Fog is made black for an additive draw, or white for one that multiplies, and gets its colour back after it. */
  private restoresFogColor(state: State, param: Param): boolean {
    const drawn = this.routine.last?.state;
    const [was, now] = [drawn, state].map((each) => String(each?.get("fogColor")?.datum));
    return param === "fogColor" && !!drawn?.has("src") && was !== now && /^(?:0,0,0|1,1,1)(?:,|$)/.test(was);
  }

  /** Whether these changes only restore the usual values after a draw. */
  private putsBack(state: State, changed: Param[]): boolean {
    const { last, name } = this.routine;
    const restsFactors =
      RESTING_FACTORS.test(factorsOf(state)) && (last ? last.state.has("src") : NAMED.cleanUp.test(name));
    // Where fog was off for the last draw, switching it on again beside other restores is a restore too.
    const restsFog = last?.state.get("fog")?.datum === false && changed.some((param) => rests(state, param));
    const isBack = (param: Param): boolean =>
      rests(state, param) ||
      this.restoresFogColor(state, param) ||
      (isFactor(param) && restsFactors) ||
      (param === "fog" && restsFog);
    // In `glDisable(GL_BLEND); glDepthMask(old);` the known value decides for both.
    const known = changed.filter((param) => state.get(param)?.datum !== undefined);
    return (last && known.length > 0 ? known : changed).every(isBack);
  }

  /** Whether all that has happened since the last draw is that state was put back. */
  private isCleanUp(state: State): boolean {
    const { last } = this.routine;
    const changed = last ? changedSince(last.state, state) : [];
    return changed.length > 0 && this.putsBack(state, changed);
  }

  /** What a function or the text leaves may be drawn with later, unless it only cleans up. */
  private recordEnd(): void {
    const { last } = this.routine;
    if (!last || !this.putsBack(this.now, changedSince(last.state, this.now)))
      this.record(this.now, RANK.possible);
  }

  /** The fog that only one function sets up holds everywhere, and so does the blending. */
  private common(): State {
    const parts = [true, false].flatMap((isFog) => {
      const own = this.setUps
        .map((state): State => new Map([...state].filter(([param]) => FOG_PARAMS.has(param) === isFog)))
        .filter((state) => [...state.keys()].some((param) => !rests(state, param)));
      return own.length === 1 ? own : [];
    });
    // If no state has fog, `glDisable(GL_FOG)` is no clean-up, and holds for all of them.
    const off = this.drawn.findLast(({ state }) => state.has("fog"))?.state.get("fog");
    if (off && !this.drawn.some(({ state }) => fogs(state))) parts.push(new Map([["fog", off]]));
    return merge(...parts);
  }

  /** Whether the text shows all that runs before this draw. For a function, that takes a whole program. */
  isWhole({ name, rank = RANK.possible }: Candidate): boolean {
    return name || this.startsInBlock
      ? this.opensContext && this.drawn.some((each) => each.rank === RANK.sure)
      : rank >= RANK.likely;
  }

  sets(param: Param): boolean {
    return this.everSet.has(param);
  }

  /** Gives a state the API's defaults, but for params that the text sets somewhere else. */
  implyDefaults(state: State, defaults: Partial<Record<Param, Datum>>, isSetUp: boolean): void {
    for (const [param, datum] of Object.entries(defaults) as [Param, Datum][])
      if (!this.everSet.has(param) && !state.has(param))
        state.set(param, { datum, defaultIn: isSetUp ? "set-up" : "excerpt" });
  }

  finish(): Candidate[] {
    this.recordEnd();
    const common = this.common();
    // A state that ranks as clean-up is dropped only if it undoes something that another state sets.
    const isDone = (param: Param): boolean =>
      this.drawn.some(
        ({ state, rank, isException }) =>
          rank !== RANK.cleanUp && !isException && state.has(param) && !rests(state, param),
      );
    const undone = new Set([...this.everSet].filter(isDone));
    if (undone.has("src")) undone.add("enabled");
    const all = this.drawn
      .filter(
        ({ state, rank }) => rank !== RANK.cleanUp || ![...state.keys()].some((param) => undone.has(param)),
      )
      .map((each) => ({ ...each, state: merge(common, each.state) }));
    // After `SetRenderState(D3DRS_FOGENABLE, hasFog)`, fog values elsewhere are not taken as switched on.
    const unknown = all.map(({ state }) => state.get("fog")).find((fact) => fact?.doubt);
    for (const { state } of all) if (unknown && !state.has("fog") && fogs(state)) state.set("fog", unknown);
    // Blending that is switched on in one place may get its factors in another.
    const withFactors = all.filter(({ state }) => state.has("src"));
    if (new Set(withFactors.map(({ state }) => factorsOf(state))).size === 1)
      for (const { state } of all.filter((each) => isOn(each.state, "enabled") && !each.state.has("src")))
        for (const [param, fact] of withFactors[0].state)
          if (EQUATION.some((part) => part === param) && !state.has(param)) state.set(param, fact);
    // A state with no sure draw is dropped if another has all of its lines and more.
    const isPartOf = (part: State, { state }: Candidate): boolean =>
      state.size > part.size && includes(state, part);
    return all.length > MOST_COMPARED
      ? all
      : all.filter(
          ({ state, rank = 0 }) => rank > RANK.possible || !all.some((other) => isPartOf(state, other)),
        );
  }
}
