// Fog in HLSL, GLSL and WGSL: where a colour is mixed with the fog's, and what the weight is at each distance.
import type { Log } from "../log";
import { ARITHMETIC } from "../evaluate/operators";
import type { Datum, Slot } from "../states/parts";
import type { Candidate, State } from "../states/state";
import { group } from "../syntax/groups";
import { parse } from "../syntax/statements";
import type { Token } from "../text/tokens";
import { type Formula, Unreadable, formulasOf } from "./formula";
import { type Term, bare, isLabel, namesIn, swizzleOf, within } from "./terms";
import { type Mix, mixesIn } from "./trace";

const STEPS = 300_000;
/** Each costs some thousands of evaluations of its curve. */
const MOST_MIXES = 24;
const VECTOR = /^(?:vec(?:tor)?|float|half|fixed)[34]?f?$/;
const FOG = /fog|haze|mist/i;
const FOG_WEIGHT = /fog|haze|visib/i;
const NOT_ITS_COLOR =
  /fogged|(?:no|un|pre|with|without)_?fog|fact|amount|dens|start|end$|weight|dist(?!.*colou?r$)/i;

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
  return parts.length === 1 && known.length === 1
    ? [known[0], known[0], known[0]]
    : known.length >= 3
      ? known.slice(0, 3)
      : undefined;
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
  if (titles.some((title) => FOG.test(title) && !NOT_ITS_COLOR.test(title))) return 2;
  return Number(
    titles.some((title) => /sky|clear|horizon|back/i.test(title)) ||
      (of && channelsOf(of)?.length === 3) ||
      false,
  );
}

function stateOf(mix: Mix, color: Term, { expression, fit, distance, isPerVertex }: Formula): State {
  const state: State = new Map();
  const numbers = within(mix.weight).filter(({ kind }) => kind === "number");
  const put = (slot: Slot, datum: Datum | undefined, line = mix.weight.line): void => {
    const literal = numbers.find((each) => each.kind === "number" && each.value === datum);
    if (datum !== undefined) state.set(slot, { datum, line: literal?.line ?? line });
  };
  put("fog", true, mix.line);
  put("formula", fit?.formula ?? "custom");
  if (!fit) put("expression", expression);
  put("start", fit?.start);
  put("density", fit?.density);
  if (fit?.start !== undefined && fit.range !== undefined) put("end", fit.start + fit.range);
  put("distance", distance.measure, distance.line);
  put(
    "stage",
    isPerVertex || mix.isInVertexShader ? "vertex" : distance.isFromDepthBuffer ? "post" : "pixel",
    distance.line,
  );
  const channels = channelsOf(color);
  if (channels?.every(Number.isFinite)) put("fogColor", channels, bare(color).line);
  // A colour that the shader works on may already suit the blend state.
  if (
    state.has("fogColor") ||
    within(color).every((part) => part.kind !== "apply" || /^\./.test(part.name) || VECTOR.test(part.name))
  )
    state.set("apply", { datum: "mix" });
  return state;
}

function candidatesOf(mix: Mix, positions: Set<string>, log: Log): Candidate[] {
  const [from, to] = [likeFogColor(mix.from), likeFogColor(mix.to)];
  const color = to > from || !mix.from ? mix.to : mix.from;
  const isNamed = Math.max(from, to) === 2;
  const weighsFog = FOG_WEIGHT.test(namesIn(mix.weight));
  if (from === to && from < 2 && weighsFog && mix.from)
    log.leave(mix.line, "the lab cannot tell which of these is the fog's colour");
  if (from === to || !(isNamed || weighsFog)) return [];
  try {
    const formulas = formulasOf(mix.weight, color === mix.to, positions);
    const lines = [mix.weight, color].flatMap(within).map(({ line }) => line);
    for (const line of lines) log.use(mix.line, line);
    if (formulas.some(({ overshoots }) => overshoots))
      log.remark(mix.weight.line, "The weight is not clamped to 0..1, and the lab clamps it.");
    const name = /^(?:main)?$/.test(mix.entry) ? undefined : mix.entry;
    return formulas.map((formula, way) => ({
      state: stateOf(mix, color, formula),
      name,
      line: mix.line,
      // A curve that is none of the usual ones, beside one that is, mostly guards a special case.
      rank: formula.fit || !formulas.some(({ fit }) => fit) ? -way : -formulas.length,
    }));
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    if (mix.from) log.leave(mix.line, error.message);
    return [];
  }
}

/** `streams` have been through the preprocessor. */
export function readShaderFog(text: string, streams: Token[][], log: Log): Candidate[] {
  if (
    !(FOG.test(text) || FOG_WEIGHT.test(text)) ||
    !/\b(?:mix|lerp) ?\(|\b(?:vec|float|half)[34]|\* ?\w{0,9}fog_?col|fog_?colou?r ?\*/i.test(text)
  )
    return [];
  const marked = text.matchAll(
    /(?<!\w)(\w{1,60})[ \t]{0,40}:[ \t]{0,9}SV_POSITION|@builtin\(position\)\s{0,9}(\w+)/gi,
  );
  const positions = new Set(["gl_FragCoord", ...Array.from(marked, ([, hlsl, wgsl]) => hlsl ?? wgsl)]);
  const mixes = mixesIn(
    streams.flatMap((tokens) => parse(group(tokens))),
    STEPS,
    positions,
  );
  return mixes
    .filter(
      ({ from, to, weight }) =>
        likeFogColor(from) + likeFogColor(to) > 0 || (from && FOG_WEIGHT.test(namesIn(weight))),
    )
    .slice(0, MOST_MIXES)
    .flatMap((mix) => candidatesOf(mix, positions, log));
}
