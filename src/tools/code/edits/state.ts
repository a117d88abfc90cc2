// A change of state in any API but three.js, made in the text's own lines where that is safe.
import type { Api } from "../../../model/code-reading";
import { significant } from "../../../model/math";
import { type BlendState, withPlainFactors } from "../../../model/pipeline/blend";
import type { Key } from "../../../model/settings/settings";
import { EQUATION, has, spellPart } from "../../diagnosis/apis/names";
import { type BlendPart, EFFECT_PASS } from "../../diagnosis/apis/statements";
import type { StateChange } from "../../diagnosis/changes/gl-change";
import { type Edit, type Target, after, before, replacing, sourceOf, withWord } from "./edit";
import type { Statement } from "./layout";

const keyOf = (part: BlendPart): Key => `blend.${part}`;
const PARTS: BlendPart[] = ["enabled", ...EQUATION, "writeMask"];

/** Its statements may end in a semicolon, but their blocks have no braces to go by. */
const PYTHON = /^[ \t]*(?:def \w+ ?\(|from OpenGL)/m;
const ASSIGNMENT = /^[\w.>[\]-]+\s*=[^{]*;/;
/** A statement as the lab writes them. Beside one in another form, such as a binding's, it adds none. */
const USUAL_FORMS: Partial<Record<Api, RegExp>> = {
  opengl: /^gl[A-Z].*;/,
  webgl: /^[\w$#.]+\.\w+\(/,
  d3d9: /^[\w.>-]+SetRenderState\(\s*D3DRS/,
  d3d10: ASSIGNMENT,
  d3d11: ASSIGNMENT,
  d3d12: ASSIGNMENT,
  vulkan: /^[\w.>[\]-]+\s*=\s*VK_[^{]*;/,
  fx: /^\w+(?:\[0\])?\s*=[^{}]*;$/,
  unity: /^(?:Blend|ZWrite|ColorMask|RenderSettings)[^{}]*$/i,
};

/** Puts code after the last of the lines that set these settings. */
export function afterSources({ api, layout, sources }: Target, keys: RegExp, code: string): Edit {
  const line = Math.max(...Object.entries(sources).map(([key, at]) => (keys.test(key) ? at : 0)), 0);
  // ShaderLab and effect files have one command on a line, and no statements round it.
  const own = { first: line, last: line, source: layout.lines[line - 1]?.trim() ?? "" };
  const statement = api === "unity" || api === "fx" ? own : layout.statementAt(line);
  return after(
    !PYTHON.test(layout.text) && USUAL_FORMS[api]?.test(statement?.source ?? "") && statement,
    code,
  );
}

/** A call, or a loop or an `if` round one. */
const isDraw = ({ source }: Statement): boolean =>
  /^(?:(?:for|if|while)\b|[\w$#.:>[\]-]+\s*\([^{]*$)/.test(source);

/** Sets state for the state's own draws, and puts it back after them. For an API that keeps state from call to call. */
export function roundDraws(target: Target, set: string, restore: string): Edit[] {
  const { layout, log, draws } = target;
  const isUsual = afterSources(target, /^blend\./, "").place !== undefined;
  const statements = draws.map((line) => layout.statementAt(line));
  const places = statements.filter(
    (each): each is Statement => isUsual && each !== undefined && isDraw(each),
  );
  if (places.length === 0 || places.length < draws.length)
    return [{ code: set }, { code: restore, isRestore: true }];
  const changes = log.where(({ setting }) => setting?.startsWith("blend."));
  return places.flatMap((draw) => {
    // More draws may follow the first, up to the line that changes the blending again.
    const end = layout.statementAt(changes.find((line) => line > draw.last));
    const closing = end?.block === draw.block ? before(end, restore) : after(draw, restore);
    return [before(draw, set), { ...closing, isRestore: true }];
  });
}

/** Whether the new statement can take a line's place: it is the same call or member, and stands alone. */
function canReplace(old: string | undefined, code: string): boolean {
  const head = /^[\w.>[\]-]+(?:\(D3DRS_\w+)?/.exec(code)?.[0].replace(/Separate$/, "") ?? code;
  const isWhole =
    old?.split("(").length === old?.split(")").length && old?.split("{").length === old?.split("}").length;
  if (old === undefined || !isWhole || /;\s*[^\s/]/.test(old)) return false;
  return old.startsWith(head) && /^(?:Separate)?\W/.test(old.slice(head.length));
}

/** Keeps the old line's comment, and its lack of a semicolon. */
function inPlaceOf(target: Target, key: Key, code: string): Edit {
  const [, statement, comment = ""] = /^(.*?)(\s+(?:\/\/|#).*)?$/.exec(sourceOf(target, key)!)!;
  return replacing(target.sources[key], (statement.endsWith(";") ? code : code.replace(/;$/, "")) + comment);
}

/** Changes single words: `.dstAlphaBlendFactor = VK_BLEND_FACTOR_ZERO,`. None unless every part has a word of its own. */
function reworded(target: Target, blend: BlendState, parts: BlendPart[]): Edit[] | undefined {
  const { dialect, sources, settings } = target;
  const edits = new Map<number, string>();
  for (const part of parts) {
    const line = sources[keyOf(part)];
    if (!dialect.names || !line || part === "enabled" || part === "writeMask") return undefined;
    const twin = (part.endsWith("Alpha") ? part.slice(0, -5) : `${part}Alpha`) as BlendPart;
    if (sources[keyOf(twin)] === line && (part.endsWith("Alpha") || parts.includes(twin))) return undefined;
    const [old, word] = [
      spellPart(dialect.names, settings.blend, part),
      spellPart(dialect.names, blend, part),
    ];
    const code = withWord(edits.get(line) ?? sourceOf(target, keyOf(part)), old, word);
    if (!code) return undefined;
    edits.set(line, code);
  }
  return [...edits].map(([line, code]) => replacing(line, code));
}

function blendEdits(target: Target, change: Partial<BlendState>): Edit[] {
  const { api, dialect, owner, settings, changes } = target;
  const wanted = { ...settings.blend, ...change };
  const blend = api === "webgpu" ? withPlainFactors(wanted) : wanted;
  const isOp = (part: BlendPart): boolean => part.startsWith("op");
  // An operation that the text does not give is taken to be the default, ADD.
  const parts = PARTS.filter(
    (part) => part in change && change[part] !== (changes[keyOf(part)] ?? (isOp(part) ? "add" : null)),
  );
  const factors = [settings.blend, blend].flatMap((each) =>
    EQUATION.flatMap((part) => (isOp(part) ? [] : each[part])),
  );
  const { names } = dialect;
  if (
    parts.length === 0 ||
    !dialect.blend ||
    !names ||
    !factors.every((each) => has<string>(names.factor, each))
  )
    return [];
  const statements = dialect
    .blend(blend, owner)
    .filter(([, own]) => own.some((part) => parts.includes(part)));
  return (
    reworded(target, blend, parts) ??
    statements.flatMap(([code, own]) => {
      // The statement would overwrite a value that the lab could not read.
      if (own.length > 1 && own.some((part) => !(part in change || keyOf(part) in changes || isOp(part))))
        return { code };
      const key = keyOf(own.find((part) => parts.includes(part))!);
      return canReplace(sourceOf(target, key), code)
        ? inPlaceOf(target, key, code)
        : afterSources(target, /^blend\./, code);
    })
  );
}

/** Each API's word for depth write on, and its word for off. */
const OFF_WORDS = { TRUE: "FALSE", true: "false", True: "False", On: "Off", ALL: "ZERO" };
const ON_WORD = /(?<=Write\w*\W+\w*?)(?:TRUE|true|True|On|ALL)\b/i;

function depthWriteEdits(target: Target, isOn: boolean): Edit[] {
  const { api, dialect, owner, sources } = target;
  const [code, restore] = [isOn, !isOn].map((each) =>
    dialect.depthWrite?.(each, owner).replace(/ \/\/ and put.*/, ""),
  );
  if (!code || !restore) return [];
  if (api === "opengl" || api === "webgl" || api === "d3d9") return roundDraws(target, code, restore);
  const old = sourceOf(target, "depthWrite");
  const switched = old?.replace(ON_WORD, (word) => OFF_WORDS[word as keyof typeof OFF_WORDS] ?? word);
  if (!isOn && switched && switched !== old) return [replacing(sources.depthWrite, switched)];
  const isCommand = api === "unity" || dialect === EFFECT_PASS;
  return [isCommand ? afterSources(target, /^blend\./, code) : { code }];
}

function clearEdits(target: Target, color: number[]): Edit[] {
  const { api, dialect, owner } = target;
  const code = dialect.clear?.(
    color.map((channel) => significant(channel, 3)),
    owner,
  );
  // Other APIs' clears have more arguments, which the lab does not know.
  const isSame =
    code && (api === "opengl" || api === "webgl") && canReplace(sourceOf(target, "background.color"), code);
  return code ? [isSame ? inPlaceOf(target, "background.color", code) : { code }] : [];
}

export const stateEdits = (target: Target, { blend, depthWrite, clear }: StateChange): Edit[] => [
  ...(blend ? blendEdits(target, blend) : []),
  ...(depthWrite === undefined ? [] : depthWriteEdits(target, depthWrite)),
  ...(clear ? clearEdits(target, clear) : []),
];
