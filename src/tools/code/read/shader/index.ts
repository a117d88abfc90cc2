// Fog in HLSL, GLSL and WGSL: where a colour is mixed with the fog's, and what the weight is at each distance.
import { NAMED } from "../guesses";
import type { Log } from "../log";
import { ARITHMETIC } from "../evaluate/operators";
import type { Datum, Param } from "../states/params";
import type { Candidate, State } from "../states/state";
import { group } from "../syntax/groups";
import { parse } from "../syntax/statements";
import type { Token } from "../text/tokens";
import { type Formula, Unreadable, formulasOf } from "./formula";
import { type Term, bare, isLabel, namesIn, swizzleOf, within } from "./terms";
import { type Mix, mixesIn } from "./trace";

/** Each costs some thousands of evaluations of its curve. */
const MOST_MIXES = 24;
const SHADER_SIGN = /\b(?:mix|lerp) ?\(|\b(?:vec|float|half)[34]|\* ?\w{0,9}fog_?col|fog_?colou?r ?\*/i;
const VECTOR = /^(?:vec(?:tor)?|float|half|fixed)[34]?f?$/;

/** The numbers of a colour that is written out. */
function channelsOf(of: Term): number[] | undefined {
  const [component, whole] = swizzleOf(of) ?? [];
  if (whole) return /^(?:rgb|xyz)/.test(component ?? "") ? channelsOf(whole) : undefined;
  const value = bare(of);
  if (value.kind === "number") return [value.value];
  const operate = value.kind === "apply" && ARITHMETIC[value.name];
  if (operate) {
    // One number goes with every channel.
    const [a, b] = value.parts.map(channelsOf);
    return a && b && (a.length > b.length ? a : b).map((_, at) => operate(a[at] ?? a[0], b[at] ?? b[0]));
  }
  if (!VECTOR.test(value.name) || value.kind !== "apply") return undefined;
  const parts = value.parts.map(channelsOf);
  const known = parts
    .slice(0, parts.includes(undefined) ? parts.indexOf(undefined) : undefined)
    .flatMap((part) => part ?? []);
  if (parts.length === 1 && known.length === 1) return [known[0], known[0], known[0]];
  return known.length >= 3 ? known.slice(0, 3) : undefined;
}

/** The names that a colour goes by, through constructors, swizzles and scaling. */
function titlesOf(of: Term): string[] {
  const isSame = isLabel(of) || /^[.*]/.test(of.name) || VECTOR.test(of.name);
  const isTitle = of.kind !== "apply" && (of.kind !== "result" || /colou?r/i.test(of.name));
  return [...(isTitle ? [of.name] : []), ...(isSame ? of.parts.slice(0, 2).flatMap(titlesOf) : [])];
}

/** 2 for a colour that is named as the fog's, and 1 for one that could be. */
function likeFogColor(of: Term | undefined): number {
  const titles = of ? titlesOf(of) : [];
  if (titles.some((title) => NAMED.fog.test(title) && !NAMED.notFogColor.test(title))) return 2;
  return Number(titles.some((title) => NAMED.backdrop.test(title)) || (!!of && channelsOf(of)?.length === 3));
}

function stateOf(mix: Mix, color: Term, { expression, fit, distance, isPerVertex }: Formula): State {
  const state: State = new Map();
  const numbers = within(mix.weight).filter(({ kind }) => kind === "number");
  const put = (param: Param, datum: Datum | undefined, line = mix.weight.line): void => {
    const literal = numbers.find((each) => each.kind === "number" && each.value === datum);
    if (datum !== undefined) state.set(param, { datum, line: literal?.line ?? line });
  };
  put("fog", true, mix.line);
  put("formula", fit?.formula ?? "custom");
  if (!fit) put("expression", expression);
  put("start", fit?.start);
  put("density", fit?.density);
  if (fit?.start !== undefined && fit.range !== undefined) put("end", fit.start + fit.range);
  put("distance", distance.measure, distance.line);
  const stage =
    isPerVertex || mix.isInVertexShader ? "vertex" : distance.isFromDepthBuffer ? "post" : "pixel";
  put("stage", stage, distance.line);
  const channels = channelsOf(color);
  if (channels?.every(Number.isFinite)) put("fogColor", channels, bare(color).line);
  // A colour that the shader scales, as in `fogColor * alpha`, may already suit the blend state.
  const isPlain = ({ kind, name }: Term): boolean =>
    kind !== "apply" || name.startsWith(".") || VECTOR.test(name);
  if (state.has("fogColor") || within(color).every(isPlain)) state.set("apply", { datum: "mix" });
  return state;
}

function candidatesOf(mix: Mix, positions: Set<string>, log: Log): Candidate[] {
  const [from, to] = [likeFogColor(mix.from), likeFogColor(mix.to)];
  const color = to > from || !mix.from ? mix.to : mix.from;
  const isNamed = Math.max(from, to) === 2;
  const weighsFog = NAMED.fogWeight.test(namesIn(mix.weight));
  if (from === to && from < 2 && weighsFog && mix.from) log.leave(mix.line, "unclearFogColor");
  if (from === to || !(isNamed || weighsFog)) return [];
  try {
    const formulas = formulasOf(mix.weight, color === mix.to, positions);
    const lines = [mix.weight, color].flatMap(within).map(({ line }) => line);
    for (const line of lines) log.use(mix.line, line);
    if (formulas.some(({ overshoots }) => overshoots)) log.remark(mix.weight.line, "unclampedWeight");
    const name = /^(?:main)?$/.test(mix.entry) ? undefined : mix.entry;
    return formulas.map((formula, index) => ({
      state: stateOf(mix, color, formula),
      name,
      line: mix.line,
      // Where one path has a usual formula and another has not, the other mostly handles a special case.
      rank: formula.fit || !formulas.some(({ fit }) => fit) ? -index : -formulas.length,
    }));
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    if (mix.from) log.leave(mix.line, error.reason, error.detail);
    return [];
  }
}

/** `streams` have been through the preprocessor. */
export function readShaderFog(text: string, streams: Token[][], log: Log): Candidate[] {
  if (!(NAMED.fog.test(text) || NAMED.fogWeight.test(text)) || !SHADER_SIGN.test(text)) return [];
  const marked = text.matchAll(
    /(?<!\w)(\w{1,60})[ \t]{0,40}:[ \t]{0,9}SV_POSITION|@builtin\(position\)\s{0,9}(\w+)/gi,
  );
  const positions = new Set(["gl_FragCoord", ...Array.from(marked, ([, hlsl, wgsl]) => hlsl ?? wgsl)]);
  const nodes = streams.flatMap((tokens) => parse(group(tokens)));
  const mayBeFog = ({ from, to, weight }: Mix): boolean =>
    likeFogColor(from) + likeFogColor(to) > 0 || (!!from && NAMED.fogWeight.test(namesIn(weight)));
  const mixes = mixesIn(nodes, positions).filter(mayBeFog).slice(0, MOST_MIXES);
  return mixes.flatMap((mix) => candidatesOf(mix, positions, log));
}
