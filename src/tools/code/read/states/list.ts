// The text's distinct states, in its order, and which of them is likeliest to be the one that it is about.
import { shorten } from "../../../../model/errors";
import type { Followed } from "../follow";
import type { Log } from "../log";
import { type Given, settle } from "./settle";
import {
  type Candidate,
  type Material,
  type State,
  blends,
  factorsOf,
  fogs,
  likeliest,
  linesOf,
  merge,
} from "./state";

export interface ReadState extends Given {
  name?: string;
  /** In rising order. */
  lines: number[];
  /** Whether its fog is a shader's, and not the API's. */
  hasShaderFog: boolean;
  /** The lines of its draws, Create calls or passes. */
  draws: number[];
  materials: Material[];
}

/** States that share a draw go by where they were set. */
function inTextOrder(candidates: Candidate[]): Candidate[] {
  return candidates
    .map((candidate) => ({ candidate, last: Math.max(...linesOf(candidate), 0) }))
    .sort((a, b) => (a.candidate.line ?? a.last) - (b.candidate.line ?? b.last) || a.last - b.last)
    .map(({ candidate }) => candidate);
}

/** A shader's fog is joined to the API's state only if the text has one blend equation at most, and no other fog. */
function canShare(candidates: Candidate[]): boolean {
  const equations = candidates.filter(({ state }) => blends(state)).map(({ state }) => factorsOf(state));
  return (
    new Set(equations).size <= 1 && !candidates.some(({ state }) => state.has("fog") || state.has("formula"))
  );
}

/** `glBlendFunc(GL_ONE, GL_ZERO)` is how a switch over modes says "none", so another path's state is preferred to it. */
const hasEffect = (state: State): boolean =>
  fogs(state) ||
  (blends(state) && (factorsOf(state) !== "one zero" || state.get("src")?.defaultIn !== undefined));

/** The likeliest state from code, unless only one from a sentence has blending or fog. */
function preferred(candidates: Candidate[], prose: Set<number>): Candidate | undefined {
  const ofAll = likeliest(candidates);
  const ofCode = likeliest(candidates.filter((each) => linesOf(each).some((line) => !prose.has(line))));
  return ofAll && ofCode && [blends, fogs].every((test) => test(ofCode.state) || !test(ofAll.state))
    ? ofCode
    : ofAll;
}

export function listStates(
  followed: Followed | undefined,
  shaderFogs: Candidate[],
  prose: Set<number>,
  log: Log,
): { states: ReadState[]; likeliest: number | null } {
  const candidates = followed?.candidates ?? [];
  const all = [...candidates, ...(followed?.alternatives() ?? [])];
  const surroundings: State = followed?.surroundings.finish() ?? new Map();
  const fog = likeliest(shaderFogs);
  let chosen = preferred(candidates.some(({ state }) => hasEffect(state)) ? candidates : all, prose) ?? fog;
  const shaded = new Set(shaderFogs);
  if (chosen && fog && chosen !== fog && canShare(all)) {
    const host = chosen;
    const joined = shaderFogs.map((each) => ({ ...host, state: merge(host.state, each.state) }));
    for (const each of joined) shaded.add(each);
    all.splice(all.indexOf(host), 1, ...joined);
    chosen = joined[shaderFogs.indexOf(fog)];
  } else all.push(...shaderFogs);
  if (!chosen && followed && log.problems.length === 0) all.push((chosen = { state: new Map() }));

  const distinct = new Map<string, ReadState>();
  const idle: number[] = [];
  let chosenState: ReadState | undefined;
  for (const candidate of inTextOrder(all)) {
    const own = settle(candidate.state, log);
    if (candidate.state.size > 0 && Object.keys(own.changes).length === 0) {
      idle.push(...linesOf(candidate));
      continue;
    }
    const state = merge(surroundings, candidate.state);
    const given = surroundings.size > 0 ? settle(state, log) : own;
    const id = JSON.stringify(given.changes);
    const name = candidate.name && shorten(candidate.name);
    const entry = distinct.get(id) ?? {
      ...given,
      name,
      lines: [],
      draws: [],
      materials: [],
      hasShaderFog: shaded.has(candidate),
    };
    distinct.set(id, entry);
    entry.lines.push(...linesOf({ state }));
    const { line, material } = candidate;
    if (line && !entry.draws.includes(line)) entry.draws.push(line);
    if (material && !entry.materials.some((other) => other.line === material.line))
      entry.materials.push(material);
    if (candidate === chosen) chosenState = Object.assign(entry, given, name && { name });
  }
  const states = [...distinct.values()];
  for (const state of states) state.lines = [...new Set(state.lines)].sort((a, b) => a - b);
  const told = new Set([...states.flatMap(({ lines }) => lines), ...log.problems.map(({ line }) => line)]);
  for (const line of idle) if (!told.has(line)) log.leave(line, "incomplete");
  const index = states.indexOf(chosenState ?? states[states.length - 1]);
  return { states, likeliest: index < 0 ? null : index };
}
