// State that calls change as they come, as in OpenGL and Direct3D 9, and the states that the text draws with.
import { EQUATION } from "../../../diagnosis/apis/names";
import type { Call } from "../evaluate/builtins";
import { SETS_UP } from "../evaluate/evaluate";
import { quotesOf } from "../text/clean";
import type { Datum, Slot } from "./parts";
import { type Candidate, FOG_PARAMETERS, type State, factorsOf, fogs, isOn, merge } from "./state";

/** How plainly the text shows that a state is drawn with. */
const RANK = { cleanUp: -2, putBack: -1, possible: 0, likely: 1, sure: 2 };

const MOST_COMPARED = 200;

const SURE_DRAW = /^(?:glBegin$|glCallLists?$|(?:q?gl|IDirect3DDevice\w+_)?(?:multi)?draw(?!Buffer))/i;
const LIKELY_DRAW = /draw|render|paint|submit|show|display|blit|emit|Solid|Sphere/i;
const OPENS_CONTEXT = /^getContext$|Create(?:Window|Context|Device)$/i;
const CLEANS_UP = /^_*(?:end|restore|reset|post|after|finish|unbind|clean|pop)/i;

/** What programs put back when they have drawn. */
const RESTING: Partial<Record<Slot, Datum>> = {
  enabled: false,
  fog: false,
  depthWrite: true,
  writeMask: "rgba",
  op: "add",
  opAlpha: "add",
  separateAlpha: false,
};
const RESTING_FACTORS = /^(?:src-alpha inv-src-alpha|one zero|one inv-src-alpha)$/;
const FOG_SLOTS = new Set<Slot>([...FOG_PARAMETERS, "fog", "stage", "distance", "rangeFog"]);

const isFactor = (slot: Slot): boolean => /^(?:src|dst)/.test(slot);
const changedSince = (earlier: State, state: State): Slot[] =>
  [...state.keys()].filter((slot) => state.get(slot) !== earlier.get(slot));
const rests = (state: State, slot: Slot): boolean =>
  slot in RESTING && state.get(slot)?.datum === RESTING[slot];
const includes = (state: State, earlier: State): boolean => changedSince(state, earlier).length === 0;

interface Scope {
  name: string;
  /** The state with which it began. */
  entry: State;
  last?: Candidate;
  /** Whether it makes a call that may draw. */
  hasCalls?: boolean;
}

export class Timeline {
  private now: State = new Map();
  private scope: Scope = { name: "", entry: new Map() };
  private readonly drawn: Candidate[] = [];
  /** What functions that set things up leave for the others. */
  private readonly setUps: State[] = [];
  /** The functions that only set state, with what they set. */
  private readonly setters = new Map<string, { state: State; left?: Candidate }>();
  private readonly pushed: State[] = [];
  private readonly everSet = new Set<Slot>();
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
    const saved = changed.filter((slot) => this.now.get(slot)?.isSaved);
    const undone = changed.filter(
      (slot) => before.has(slot) && !rests(before, slot) && rests(this.now, slot),
    );
    // Where state is undone some lines further on, a comment or an ellipsis stands for the draw.
    const hidesDraw =
      undone.length > 0 &&
      line > this.lastLine + 1 &&
      (before.has("src") || fogs(before)) &&
      !this.isCleanUp(before);
    if (saved.length > 0 || hidesDraw) this.record(before, RANK.possible);
    // So may prose, which quotes one call and then another.
    const undrawn = changedSince(this.scope.last?.state ?? this.scope.entry, before);
    const lost = undrawn.filter((slot) => before.get(slot)?.datum !== this.now.get(slot)?.datum);
    const isQuoted =
      this.quotes[line] > this.quotes[this.lastLine]
        ? undrawn.includes("src") || (lost.length > 0 && !this.isCleanUp(before))
        : lost.some((slot) => isFactor(slot) && line > (before.get(slot)?.line ?? line) + 1);
    if (isQuoted) this.drawn.push({ state: before, rank: RANK.putBack });
    if (undone.includes("depthWrite") || undone.includes("writeMask")) this.masked ??= before;
    for (const slot of saved) this.now.delete(slot);
    for (const slot of changed) this.everSet.add(slot);
    this.lastLine = line;
  }

  /** Follows any other call. */
  watch({ name, path, line, isStatement, isConditional, wraps }: Call): void {
    this.opensContext ||= OPENS_CONTEXT.test(name);
    const setter = this.setters.get(name);
    if (setter && !isConditional)
      this.change(line, (now) => setter.state.forEach((fact, slot) => now.set(slot, fact)));
    else if (setter) {
      if (setter.left && this.now.has("enabled")) setter.left.isException = true;
    } else if (SURE_DRAW.test(name)) this.record(this.now, RANK.sure, line);
    else if (/^(?:gl)?Clear$/i.test(name) && this.isOwn(name, path)) this.clear();
    else if (name === "glPushAttrib") this.pushed.push(new Map(this.now));
    else if (name === "glPopAttrib") {
      this.record(this.now, RANK.possible);
      this.now = this.pushed.pop() ?? this.now;
      this.scope.last &&= { state: new Map(this.now) };
    } else if (isStatement && !this.isOwn(name, path) && !wraps.some((inner) => this.isOwn(inner, [inner])))
      this.record(this.now, LIKELY_DRAW.test(name) ? RANK.likely : RANK.possible, line);
  }

  /** A mask that is opened for a clear, or set to clear alpha alone, is the clear's and no draw's. */
  private clear(): void {
    if (this.masked) this.record(this.masked, RANK.possible);
    if (this.now.get("writeMask")?.datum === "a") this.now.delete("writeMask");
  }

  /** The order of functions in a text is not the order in which they run, so none inherits another's state. */
  inFunction(name: string, follow: () => void): void {
    const { now, scope } = this;
    this.now = new Map(now);
    this.scope = { name, entry: now };
    follow();
    this.recordEnd();
    const own = changedSince(now, this.now);
    const isFogOnly = own.every((slot) => FOG_SLOTS.has(slot)) && fogs(this.now);
    if (own.length > 0 && this.scope.last?.rank !== RANK.sure && (SETS_UP.test(name) || isFogOnly))
      this.setUps.push(this.now);
    const { last, hasCalls } = this.scope;
    if (own.length > 0 && !hasCalls)
      this.setters.set(name, {
        state: new Map([...this.now].filter(([slot]) => own.includes(slot))),
        left: last,
      });
    [this.now, this.scope] = [now, scope];
  }

  private record(state: State, plainness: number, line?: number): void {
    const { last, entry, name } = this.scope;
    const changed = changedSince(last?.state ?? entry, state);
    this.masked = null;
    if (line) this.scope.hasCalls = true;
    if (changed.length === 0) {
      if (last && plainness > (last.rank ?? 0) && last.state.size === state.size)
        Object.assign(last, { rank: plainness, line });
      return;
    }
    let rank = plainness;
    const switchesOff = state.get("enabled")?.datum === false && this.putsBack(state, changed);
    if (plainness === RANK.possible && (switchesOff || changed.every((slot) => rests(state, slot)))) {
      if (last) return;
      rank = RANK.cleanUp;
    } else if (plainness !== RANK.sure && this.putsBack(state, changed))
      rank = CLEANS_UP.test(name) ? RANK.cleanUp : Math.min(plainness - 1, RANK.possible);
    // A call in the middle of setting up was no draw.
    if (
      last &&
      last === this.drawn.at(-1) &&
      (last.rank ?? 0) <= RANK.possible &&
      includes(state, last.state)
    )
      this.drawn.pop();
    this.scope.last = { state: new Map(state), name: name || undefined, line, rank };
    this.drawn.push(this.scope.last);
  }

  private putsBack(state: State, changed: Slot[]): boolean {
    const { last, name } = this.scope;
    const restsFactors =
      RESTING_FACTORS.test(factorsOf(state)) && (last ? last.state.has("src") : CLEANS_UP.test(name));
    // Fog that was off for one draw comes back with the rest.
    const restsFog = last?.state.get("fog")?.datum === false && changed.some((slot) => rests(state, slot));
    const isBack = (slot: Slot): boolean =>
      rests(state, slot) || (isFactor(slot) && restsFactors) || (slot === "fog" && restsFog);
    // A value that is not known goes the way of those beside it.
    const known = changed.filter((slot) => state.get(slot)?.datum !== undefined);
    return (last && known.length > 0 ? known : changed).every(isBack);
  }

  /** Whether all that has happened since the last draw is that state was put back. */
  private isCleanUp(state: State): boolean {
    const { last } = this.scope;
    const changed = last ? changedSince(last.state, state) : [];
    return changed.length > 0 && this.putsBack(state, changed);
  }

  /** What a function or the text leaves may be drawn with later, unless it only cleans up. */
  private recordEnd(): void {
    const { last } = this.scope;
    if (!last || !this.putsBack(this.now, changedSince(last.state, this.now)))
      this.record(this.now, RANK.possible);
  }

  /** The fog that only one function sets up holds everywhere, and so does the blending. */
  private common(): State {
    const parts = [true, false].flatMap((isFog) => {
      const own = this.setUps
        .map((state): State => new Map([...state].filter(([slot]) => FOG_SLOTS.has(slot) === isFog)))
        .filter((state) => [...state.keys()].some((slot) => !rests(state, slot)));
      return own.length === 1 ? own : [];
    });
    // Where nothing switches fog on, switching it off is no clean-up.
    const off = this.drawn.findLast(({ state }) => state.has("fog"))?.state.get("fog");
    if (off && !this.drawn.some(({ state }) => fogs(state))) parts.push(new Map([["fog", off]]));
    return merge(...parts);
  }

  /** Whether the text goes all the way to this draw. A function may start from whatever its program has left. */
  isWhole({ name, rank = RANK.possible }: Candidate): boolean {
    return name || this.startsInBlock
      ? this.opensContext && this.drawn.some((each) => each.rank === RANK.sure)
      : rank >= RANK.likely;
  }

  sets(slot: Slot): boolean {
    return this.everSet.has(slot);
  }

  /** Gives a state the API's defaults, but for slots that the text sets somewhere else. */
  implyDefaults(state: State, defaults: Partial<Record<Slot, Datum>>, isSetUp: boolean): void {
    for (const [slot, datum] of Object.entries(defaults) as [Slot, Datum][])
      if (!this.everSet.has(slot) && !state.has(slot))
        state.set(slot, { datum, defaultIn: isSetUp ? "set-up" : "excerpt" });
  }

  finish(): Candidate[] {
    this.recordEnd();
    const common = this.common();
    // To clean up is to undo what some other state does.
    const isDone = (slot: Slot): boolean =>
      this.drawn.some(
        ({ state, rank, isException }) =>
          rank !== RANK.cleanUp && !isException && state.has(slot) && !rests(state, slot),
      );
    const undone = new Set([...this.everSet].filter(isDone));
    if (undone.has("src")) undone.add("enabled");
    const all = this.drawn
      .filter(
        ({ state, rank }) => rank !== RANK.cleanUp || ![...state.keys()].some((slot) => undone.has(slot)),
      )
      .map((each) => ({ ...each, state: merge(common, each.state) }));
    // A switch whose value is not known is in sight all the same.
    const unknown = all.map(({ state }) => state.get("fog")).find((fact) => fact?.doubt);
    for (const { state } of all) if (unknown && !state.has("fog") && fogs(state)) state.set("fog", unknown);
    // Blending that is switched on in one place may get its factors in another.
    const withFactors = all.filter(({ state }) => state.has("src"));
    if (new Set(withFactors.map(({ state }) => factorsOf(state))).size === 1)
      for (const { state } of all.filter((each) => isOn(each.state, "enabled") && !each.state.has("src")))
        for (const [slot, fact] of withFactors[0].state)
          if (EQUATION.some((part) => part === slot) && !state.has(slot)) state.set(slot, fact);
    // What may be no draw is no state of its own where another state only adds to it.
    const isPartOf = (part: State, { state }: Candidate): boolean =>
      state.size > part.size && includes(state, part);
    return all.length > MOST_COMPARED
      ? all
      : all.filter(
          ({ state, rank = 0 }) => rank > RANK.possible || !all.some((other) => isPartOf(state, other)),
        );
  }
}
