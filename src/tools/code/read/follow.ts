// Evaluates a text in one API's terms, once for each path through the branches that it leaves open.
import type { Api } from "../../../model/code-reading";
import type { ApiReader, Source } from "./apis/reader";
import type { Pass } from "./evaluate/context";
import { evaluateText } from "./evaluate/evaluate";
import { Exhausted, Memory } from "./evaluate/memory";
import { Paths } from "./evaluate/paths";
import { Log } from "./log";
import { numberOf } from "./states/params";
import { type Candidate, isOn, isSet, isUnfinished, linesOf } from "./states/state";
import { Surroundings } from "./states/surroundings";
import type { Node } from "./syntax/nodes";
import type { Cut } from "./text/cuts";
import { proseLines } from "./text/prose";
import { type Token, touches } from "./text/tokens";

/** These keep the time linear, for structs that copy structs and for many branches. */
const STEPS_PER_TOKEN = 20;
const MOST_STEPS = 5_000_000;
const MOST_PATHS = 32;
const TOKENS_IN_ALL_PATHS = 400_000;
const RUST = /^(?:fn|let|Some|wgpu)$/;
const TOO_MANY_STEPS = "The text copies too many structs to follow. Paste only the part that sets the state.";

export interface Parsed extends Source, Pick<Pass, "mutations" | "fields"> {
  tokens: Token[];
  nodes: Node[];
  cuts: Cut[];
  gaps: Set<number>;
}

export interface Followed {
  api: Api;
  log: Log;
  /** From the likeliest path. */
  candidates: Candidate[];
  /** The camera, the clear colour and the canvas, on the paths that have been evaluated. */
  surroundings: Surroundings;
  /** Evaluates the other paths. */
  alternatives(): Candidate[];
}

/**
 * Where a post has real code, drops the states that only its sentences hold:
 *     I also tried to set depthWrite: false on it.
 *     const glass = new THREE.MeshBasicMaterial({ transparent: true });
 */
function withoutMentions(candidates: Candidate[], tokens: Token[], log: Log): Candidate[] {
  const prose = proseLines(tokens);
  // A sentence that quotes a whole call counts as code.
  for (const [at, token] of tokens.entries())
    if (token.text === "(" && touches(tokens[at - 1], token)) prose.delete(token.line);
  const kept = candidates.filter(
    (each) => linesOf(each).length === 0 || linesOf(each).some((line) => !prose.has(line)),
  );
  if (kept.length === 0) return candidates;
  const read = new Set(kept.flatMap(linesOf));
  for (const line of candidates.flatMap(linesOf)) if (!read.has(line)) log.leave(line, "inSentence");
  return kept;
}

export function follow({ sign, open }: ApiReader, parsed: Parsed): Followed {
  const { tokens, nodes, cuts, gaps, mutations, fields } = parsed;
  const log = new Log(cuts, gaps);
  const [paths, surroundings] = [new Paths(tokens, sign, log), new Surroundings()];
  // Without semicolons it is Python or JavaScript, where 1 / 2 is 0.5.
  const hasSemicolons = tokens.some(({ text, line }, at) => text === ";" && tokens[at - 1]?.line === line);
  const isRust = tokens.some(({ text }) => text === "::") && parsed.names.some((name) => RUST.test(name));

  function followPath(): Pick<Followed, "api" | "candidates"> {
    const reader = open(parsed, log);
    const { api, vocabulary, isScript } = reader;
    const steps = Math.min(10_000 + STEPS_PER_TOKEN * tokens.length, MOST_STEPS);
    const memory: Memory = new Memory(steps, log, (struct) => reader.shape?.(struct, memory));
    const language = { copies: !isScript, truncates: !isScript && hasSemicolons, flipsBits: isRust };
    try {
      evaluateText(nodes, {
        memory,
        paths,
        hooks: reader,
        mutations,
        fields,
        language,
        numberOf: (value) => numberOf(vocabulary, value),
        watch: (call) => surroundings.watch(call),
      });
      const candidates = withoutMentions(reader.finish(memory, surroundings).filter(isSet), tokens, log);
      // A state that is cut off gets no defaults, since the missing text may set them.
      for (const { state } of candidates.filter((each) => isUnfinished(each.state, log)))
        for (const [param, { line }] of state) if (line === undefined) state.delete(param);
      return { api, candidates };
    } catch (error) {
      if (!(error instanceof Exhausted)) throw error;
      log.problem(undefined, "unsupported", TOO_MANY_STEPS);
      return { api, candidates: [] };
    }
  }

  const likeliest = followPath();

  function alternatives(): Candidate[] {
    const unremarked = likeliest.candidates.flatMap(linesOf).filter((line) => !log.at(line).remark);
    const most = Math.min(MOST_PATHS, TOKENS_IN_ALL_PATHS / tokens.length);
    const found: Candidate[][] = [];
    while (found.length + 1 < most && paths.next()) found.push(followPath().candidates);
    // A line that counts on the likeliest path does not get a "No effect" from another.
    for (const line of unremarked) if (!log.isUnread(line)) delete log.at(line).remark;
    // In `glEnable(GL_BLEND); switch (mode) {…}`, the path that takes no case has no factors, and is no state.
    const switches = new Set(likeliest.candidates.map(({ state }) => state.get("enabled")?.line));
    const isSwitchAlone = ({ state, rank = 0 }: Candidate): boolean =>
      rank <= 0 &&
      isOn(state, "enabled") &&
      switches.has(state.get("enabled")?.line) &&
      [...state].every(([param, fact]) => param === "enabled" || fact.defaultIn);
    return found.flat().filter((each) => !isSwitchAlone(each));
  }

  return { ...likeliest, log, surroundings, alternatives };
}
