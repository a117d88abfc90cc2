// Follows a text in one API's terms, once for each way through the branches that it leaves open.
import type { Api } from "../../../model/code-reading";
import type { ApiReader, Source } from "./apis/reader";
import { Log } from "./log";
import { Branches } from "./evaluate/paths";
import { Machine } from "./evaluate/evaluate";
import { Exhausted, Memory } from "./evaluate/memory";
import { numberOf } from "./states/parts";
import { type Candidate, isOn, isUnfinished, linesOf } from "./states/state";
import { Surroundings } from "./states/surroundings";
import type { Cut } from "./text/cuts";
import type { Node } from "./syntax/nodes";
import { IN_PROSE, proseLines } from "./text/prose";
import type { Token } from "./text/tokens";

/** These keep structs that copy structs, and branches, from making the time more than linear. */
const STEPS_PER_TOKEN = 20;
const MOST_STEPS = 5_000_000;
const MOST_PASSES = 32;
const TOKENS_IN_ALL_PASSES = 400_000;
const RUST = /^(?:fn|let|Some|wgpu)$/;

export interface Parsed extends Source {
  tokens: Token[];
  nodes: Node[];
  cuts: Cut[];
  gaps: Set<number>;
}

export interface Followed {
  api: Api;
  log: Log;
  /** From the likeliest way through the branches. */
  candidates: Candidate[];
  /** The camera, the clear colour and the canvas, on the ways that have been followed. */
  surroundings: Surroundings;
  /** Follows the other ways. */
  alternatives(): Candidate[];
}

/** Beside real code, what a sentence only mentions is no state. */
function withoutMentions(candidates: Candidate[], prose: Set<number>, log: Log): Candidate[] {
  const isMention = (each: Candidate): boolean =>
    linesOf(each).length > 0 && linesOf(each).every((line) => prose.has(line));
  if (candidates.every(isMention)) return candidates;
  const kept = candidates.filter((each) => !isMention(each));
  const read = new Set(kept.flatMap(linesOf));
  for (const line of candidates.flatMap(linesOf)) if (!read.has(line)) log.leave(line, IN_PROSE);
  return kept;
}

export function follow({ sign, open }: ApiReader, parsed: Parsed): Followed {
  const { tokens, nodes, cuts, gaps } = parsed;
  const log = new Log(cuts, gaps);
  const branches = new Branches(tokens, sign, log);
  const prose = proseLines(tokens);
  // A call that a sentence quotes whole is code.
  for (const [at, { text, line, column }] of tokens.entries()) {
    const before = tokens[at - 1];
    if (text === "(" && before?.kind === "name" && before.column + before.text.length === column)
      prose.delete(line);
  }
  // Python, ShaderLab and some JavaScript have none.
  const hasSemicolons = tokens.some(
    ({ text, line }, index) => text === ";" && tokens[index - 1]?.line === line,
  );
  const isRust = tokens.some(({ text }) => text === "::") && parsed.names.some((name) => RUST.test(name));

  const surroundings = new Surroundings();

  function pass(): Pick<Followed, "api" | "candidates"> {
    const reader = open(parsed, log);
    const fuel = Math.min(10_000 + STEPS_PER_TOKEN * tokens.length, MOST_STEPS);
    const memory: Memory = new Memory(fuel, log, (struct) => reader.shape?.(struct, memory));
    const machine = new Machine(
      memory,
      {
        copies: !reader.isScript,
        truncates: !reader.isScript && hasSemicolons,
        flipsBits: isRust,
        records: reader.records,
        numberOf: (value) => numberOf(reader.vocabulary, value),
        call(call) {
          surroundings.watch(call);
          return reader.call?.(call, memory);
        },
        inFunction: (name, body) => (reader.inFunction ? reader.inFunction(name, body, memory) : body()),
      },
      branches,
    );
    try {
      machine.run(nodes);
      const found = reader.finish(memory, surroundings).filter(({ state }) => state.size > 0);
      const candidates = withoutMentions(found, prose, log);
      // The rest of the text may have set what this much leaves to its default.
      for (const { state } of candidates.filter((each) => isUnfinished(each.state, log)))
        for (const [slot, { line }] of state) if (line === undefined) state.delete(slot);
      return { api: reader.api, candidates };
    } catch (error) {
      if (!(error instanceof Exhausted)) throw error;
      log.problem(
        undefined,
        "unsupported",
        "The text copies too many structs to follow. Paste only the part that sets the state.",
      );
      return { api: reader.api, candidates: [] };
    }
  }

  const likeliest = pass();

  function alternatives(): Candidate[] {
    const unremarked = likeliest.candidates.flatMap(linesOf).filter((line) => !log.remarks.has(line));
    const most = Math.min(MOST_PASSES, TOKENS_IN_ALL_PASSES / tokens.length);
    const found: Candidate[][] = [];
    while (found.length + 1 < most && branches.turn()) found.push(pass().candidates);
    // A line that counts on the likeliest way is described by that way.
    for (const line of unremarked) if (!log.unread.has(line)) log.remarks.delete(line);
    // Where no case of a switch holds, what was set before it is half a state.
    const switches = new Set(likeliest.candidates.map(({ state }) => state.get("enabled")?.line));
    const isHalf = ({ state, rank = 0 }: Candidate): boolean =>
      rank <= 0 &&
      isOn(state, "enabled") &&
      switches.has(state.get("enabled")?.line) &&
      [...state].every(([slot, fact]) => slot === "enabled" || fact.defaultIn);
    return found.flat().filter((each) => !isHalf(each));
  }

  return { ...likeliest, log, surroundings, alternatives };
}
