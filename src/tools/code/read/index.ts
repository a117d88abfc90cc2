// Reads the blend, fog and depth-write states out of pasted code.
//
//   text/ (tokens) -> syntax/ (a tree) -> evaluate/ (values) -> apis/ and shader/ -> states/ (settings)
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
import { fieldsIn, resolveScopes } from "./syntax/scopes";
import { clean, quotesOf, removedBy } from "./text/clean";
import { cutsOf, gapsOf } from "./text/cuts";
import { group } from "./syntax/groups";
import { withoutTags } from "./text/jsx";
import { parse } from "./syntax/statements";
import { preprocess } from "./text/preprocess";
import { proseLines } from "./text/prose";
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
  const nodes = parse(items);
  const [names, mutations, fields] = [[...new Set(words)], resolveScopes(nodes), fieldsIn(tokens)];
  return { text, tokens, names, items, nodes, cuts, gaps: gapsOf(text), mutations, fields };
}

/** A clear colour alone is no state, unless it lets the page show through: `gl.clearColor(0, 0, 0, 0)`. */
const holdsState = ({ api, candidates, surroundings, log }: Followed): boolean =>
  candidates.length + log.problems.length > 0 ||
  (api === "webgl" && Number(surroundings.finish().get("clearAlpha")?.datum) < 1);

/** Reads the text as each API of which it shows a sign. The reading that understands most comes first. */
function followAll(source: Parsed, engine: string | undefined): Followed[] {
  const has = (pattern: RegExp | undefined): boolean => source.names.some((name) => pattern?.test(name));
  const weight = ({ log }: Followed): number =>
    2 * log.where(({ isUnderstood }) => isUnderstood).length + log.problems.length;
  return READERS.filter(({ sign, hint }) => has(sign) || has(hint))
    .map((reader) => follow(reader, source))
    .filter((each) => holdsState(each) && (!engine || isOwnText(each.api, source.names)))
    .sort((a, b) => weight(b) - weight(a));
}

/** The lines of which something is known, and those that define their names. */
function accountedLines(states: ReadState[], log: Log): Set<number> {
  const lines = new Set([
    ...states.flatMap((state) => state.lines),
    ...log.where(({ setting, remark, isHandover }) => setting !== undefined || remark || isHandover),
    ...log.problems.flatMap(({ line }) => line ?? []),
  ]);
  for (const line of lines) for (const definition of log.at(line).definitions ?? []) lines.add(definition);
  return lines;
}

/**
 * In a program the later of two values counts, but in a post they may be two examples:
 *     For glass use this: `desc.DestBlend = D3D11_BLEND_INV_SRC_ALPHA;`
 *     For fire use this: `desc.DestBlend = D3D11_BLEND_ONE;`
 */
function leaveEarlierExamples(text: string, states: ReadState[], log: Log): void {
  const quotes = quotesOf(text);
  const read = new Set(states.flatMap(({ lines }) => lines));
  for (const [line, { setting, remark, isUnderstood }] of log.lines) {
    const later = (setting && states.at(-1)?.sources[setting]) || 0;
    if (!read.has(line) && quotes[later] > quotes[line] && !remark && isUnderstood)
      log.leave(line, "earlierExample", later);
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
    for (const { line } of state.values()) if (line && !accounted.has(line)) log.leave(line, "otherApi");
  leaveHiddenPasses(text, log);
  leaveEarlierExamples(text, states, log);
  // Other engines blend by members that say nothing of it: `jelly.alpha = 0.85`.
  for (const [at, { text: word, line }] of engine ? tokens.entries() : [])
    if (/^(?:alpha|hasAlpha|opacity)$/.test(word) && tokens[at + 1]?.text === "=" && !accounted.has(line))
      log.leave(line, "unrecognised");
  for (const line of tagLines) log.leave(line, "jsx");
  for (const line of unreadIn(doubted)) log.leave(line, "laterIfArm");
  if (states.length + log.problems.length === 0) {
    for (const line of unreadIn(tokenize(removedBy(input)))) log.leave(line, "removedByDiff");
    for (const line of mentionsIn(tokens, prose)) log.leave(line, "inSentence");
  }
  for (const line of prose) if (log.at(line).isUnderstood) log.remark(line, "fromSentence");
  for (const line of streams.flatMap(unreadIn)) log.leave(line, "unrecognised");
  if (log.unread.size + log.problems.length === 0) states.forEach(giveDefaults);
  for (const { kind, line } of streams.flat()) if (kind === "name") log.at(line).hasCode = true;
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
    unread: [...log.unread],
  };
}
