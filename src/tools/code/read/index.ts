// Reads the blend, fog and depth-write states out of pasted code. docs/code.md gives the rules.
//
//   text -> syntax/ (statements) -> run/ (what names stand for) -> apis/ and shader/ -> states/ (settings)
import { InputError, refuse } from "../../../model/errors";
import { nest } from "../../../model/settings/settings";
import type { Api, CodeReading } from "../../../model/code-reading";
import { DIRECT3D_READER } from "./apis/direct3d/descs";
import { DIRECT3D_9_READER } from "./apis/direct3d/render-states";
import { EFFECT_READER } from "./apis/direct3d/effect";
import { OPENGL_READER, WEBGL_READER } from "./apis/opengl";
import { THREE_READER } from "./apis/threejs";
import { UNITY_READER, leaveHiddenPasses } from "./apis/unity";
import { VULKAN_READER } from "./apis/vulkan";
import { WEBGPU_READER } from "./apis/webgpu";
import { engineOf, isOwnText } from "./engines";
import { type Followed, type Parsed, follow } from "./follow";
import { Log } from "./log";
import { readShaderFog } from "./shader";
import { languageOf, tokenStreams } from "./shader/source";
import { type ReadState, listStates } from "./states/list";
import { giveDefaults } from "./states/settle";
import { clean, quotesOf, removedBy } from "./text/clean";
import { cutsOf, gapsOf } from "./text/cuts";
import { group } from "./syntax/groups";
import { withoutTags } from "./text/jsx";
import { parse } from "./syntax/statements";
import { preprocess } from "./text/preprocess";
import { IN_PROSE, proseLines } from "./text/prose";
import { type Token, tokenize } from "./text/tokens";
import { mentionsIn, unreadLines } from "./unread";

/** In characters: 10,000 lines of 200. */
export const LONGEST_CODE = 2_000_000;

/** Where two understand as much, the earlier wins. */
const READERS = [
  DIRECT3D_READER,
  DIRECT3D_9_READER,
  OPENGL_READER,
  WEBGL_READER,
  VULKAN_READER,
  WEBGPU_READER,
  THREE_READER,
  UNITY_READER,
  EFFECT_READER,
];

export interface Reading {
  api: Api | null;
  states: ReadState[];
  /** The index of the likeliest state. */
  likeliest: number | null;
  /** An engine or API that the text names, and the lab does not read. */
  engine?: string;
  log: Log;
}

function parsed(input: string, text: string, tokens: Token[]): Parsed {
  const words = tokens.flatMap(({ kind, text: word }) =>
    kind === "name" || kind === "text" ? word.slice(0, 80).replace(/["']/g, "") : [],
  );
  const cuts = cutsOf(input, text, tokens);
  const items = group(tokens, new Set(cuts.flatMap(({ isSure, last }) => (isSure ? last : []))));
  return { text, tokens, names: [...new Set(words)], items, nodes: parse(items), cuts, gaps: gapsOf(text) };
}

/** A see-through clear is a state of its own on a canvas. Any other only goes with one. */
const holdsState = ({ api, candidates, surroundings, log }: Followed): boolean =>
  candidates.length + log.problems.length > 0 ||
  (api === "webgl" && Number(surroundings.finish().get("clearAlpha")?.datum) < 1);

/** Reads the text as each API of which it shows a sign. The reading that understands most comes first. */
function followAll(source: Parsed, engine: string | undefined): Followed[] {
  const has = (pattern: RegExp | undefined): boolean => source.names.some((name) => pattern?.test(name));
  const weight = ({ log }: Followed): number => 2 * log.understood.size + log.problems.length;
  return READERS.filter(({ sign, hint }) => has(sign) || has(hint))
    .map((reader) => follow(reader, source))
    .filter((each) => holdsState(each) && (!engine || isOwnText(each.api, source.names)))
    .sort((a, b) => weight(b) - weight(a));
}

function accountedLines(
  states: ReadState[],
  { statements, remarks, handovers, problems, uses }: Log,
): Set<number> {
  const lines = new Set([
    ...states.flatMap((state) => state.lines),
    ...statements.keys(),
    ...remarks.keys(),
    ...handovers,
    ...problems.flatMap(({ line }) => line ?? []),
  ]);
  for (const line of lines) for (const definition of uses.get(line) ?? []) lines.add(definition);
  return lines;
}

/** In a program the later of two values counts. In a post they may be two examples. */
function leaveEarlierExamples(text: string, states: ReadState[], log: Log): void {
  const quotes = quotesOf(text);
  const read = new Set(states.flatMap(({ lines }) => lines));
  const sources = states.at(-1)?.sources ?? {};
  for (const [line, key] of log.statements) {
    const later = (key && sources[key]) || 0;
    if (!read.has(line) && quotes[later] > quotes[line] && !log.remarks.has(line) && log.understood.has(line))
      log.leave(line, `line ${later} sets it again, perhaps as another example`);
  }
}

export function readText(input: unknown): Reading {
  if (typeof input !== "string") refuse("The code", "text", input);
  if (input.length > LONGEST_CODE)
    throw new InputError(
      `The code has ${input.length.toLocaleString("en")} characters, and the limit is ${LONGEST_CODE.toLocaleString("en")}. Paste only the part that sets the state.`,
    );
  const text = clean(input);
  const tokens = tokenize(text);
  const doubted: Token[] = [];
  const streams = tokenStreams(text, tokens).map((stream) => preprocess(stream, doubted));
  const { rest, tagLines } = withoutTags(preprocess(tokens, []));
  const source = parsed(input, text, rest);
  const engine = engineOf(source.names);

  const [best, ...others]: (Followed | undefined)[] = followAll(source, engine);
  const log = best?.log ?? new Log();
  const prose = proseLines(tokens);
  const { states, likeliest } = listStates(best, readShaderFog(text, streams, log), prose, log);

  const accounted = accountedLines(states, log);
  const unreadIn = (stream: Token[]): number[] => unreadLines(stream, (line) => accounted.has(line));
  for (const { state } of others.flatMap((other) => other?.candidates ?? []))
    for (const { line } of state.values())
      if (line && !accounted.has(line))
        log.leave(line, "it seems to be apart from the code that was read, or another API's");
  leaveHiddenPasses(text, log);
  leaveEarlierExamples(text, states, log);
  for (const line of tagLines) log.leave(line, "the lab does not read JSX");
  for (const line of unreadIn(doubted)) log.leave(line, "the lab takes the first arm of an #if");
  if (states.length + log.problems.length === 0) {
    for (const line of unreadIn(tokenize(removedBy(input)))) log.leave(line, "the diff takes it out");
    for (const line of mentionsIn(tokens, prose)) log.leave(line, IN_PROSE);
  }
  for (const line of prose)
    if (log.understood.has(line)) log.remark(line, "Taken from a sentence, which may only mention it.");
  for (const line of streams.flatMap(unreadIn)) log.unread.add(line);
  if (log.unread.size + log.problems.length === 0) states.forEach(giveDefaults);
  log.codeLines = new Set(streams.flat().flatMap(({ kind, line }) => (kind === "name" ? line : [])));
  const isRead = states.length + log.problems.length > 0;
  return { api: isRead ? (best?.api ?? languageOf(text)) : null, states, likeliest, engine, log };
}

export function readCode(text: unknown): CodeReading {
  const { api, states, likeliest, log } = readText(text);
  return {
    api,
    settings: nest(likeliest === null ? {} : states[likeliest].changes),
    problems: log.problems,
    states: states.map(({ name, lines, changes }) => ({
      ...(name && { name }),
      lines,
      settings: nest(changes),
    })),
    unread: [...log.unread].sort((a, b) => a - b),
  };
}
