// The lines that seem to be about blending, fog or depth write, and that no reader has accounted for.
import { type Group, type Item, group, isGroup } from "./syntax/groups";
import { proseLines } from "./text/prose";
import type { Token } from "./text/tokens";

const RELEVANT =
  /blend|fog|(?:depth|z|colou?r)_?(?:buffer_?)?(?:write|mask)|write_?(?:depth|mask$)(?<!stencil_?write_?mask)|depth_?draw|alpha_?(?:to_?(?:coverage|mask)|mode)|premultipl|transparen(?:t|cy)|CompositeOperation|logic_?op_?enable|COLOR_LOGIC_OP/i;
/** ONE_MINUS_SRC_ALPHA in any spelling. It counts wherever it stands, since it has no other use. */
const FACTOR = /(?:one.?minus|inv(?:erse)?).?(?:src|source|dst|dest\w*).?alpha/i;
/** Names that match RELEVANT and set no state: `info.pColorBlendState = &blend`, `SetBlendShapeWeight(…)`. */
const PLUMBING =
  /^(?:sType|VK_STRUCTURE_TYPE\w+|p?ColorBlendState|IndependentBlend\w*|\w*_DESC\d?|\w*CreateInfo|ID3D1\w+|Create\w+State\d?|blender\w*|\w*Blend(?:Shape|Weight|Indices)\w*|multi_compile_fog|DeleteBlend\w*|premultiply)$/i;
/** Tells `blendMode = 2` from `walkBlend = 0.5`. */
const BLEND_STATE =
  /blend_?(?:ing|mode|func|src|dst|state|enable|op|equation|type|$)|(?:src|dst|dest|alpha)_?blend/i;
const TYPE_OR_SEMANTIC = /^(?:f32|vec\d\w*|TEXCOORD\d*|register|FOG\d*|COLOR\d*|number|boolean)$/;
/** In lines. */
const LONGEST_STATEMENT = 40;
const IS_OFF = /^(?:0|false|(?:VK|GL)_FALSE|off|no)$/i;

/** Whether the name at `at` is a constant or an enumerator that is being used. */
function isApiValue(items: Item[], at: number): boolean {
  const [before = "", text, next = "", member = ""] = [-1, 0, 1, 2].map((step) => items[at + step]?.text);
  if (!/^[A-Z]/.test(text)) return false;
  // As in Enable(EnableCap.Blend).
  if (/(?:blend|fog|enable)$/i.test(text) && /^(?:\.|::)$/.test(before) && /^,?$/.test(next)) return true;
  // As in GL_FOG, unless it is the type in a declaration.
  if (/^[A-Z][A-Z\d]*_[A-Z\d_]+$/.test(text))
    return items[at + 1]?.kind !== "name" || items[at + 1].line > items[at].line;
  // As in BlendMode.Additive.
  return (
    /^(?:\.|::)$/.test(next) &&
    /^(?!RenderTarget|Independent|AlphaTo)[A-Z]/.test(member) &&
    /^[=,:.]?$|^::$/.test(before)
  );
}

/** Whether it is a command of ShaderLab, OGRE or Godot: `ZWrite Off`, `render_mode blend_add`. */
function isCommand(items: Item[], at: number): boolean {
  const { text, line } = items[at];
  const next = items.at(at + 1);
  if (text === "ZWrite" && /^(?:On|Off)$/.test(next?.text ?? "")) return true;
  if (/^(?:AlphaToMask|scene_blend|depth_write)$/.test(text)) return !IS_OFF.test(next?.text ?? "");
  if (text === "Fog")
    return isGroup(next, "{") && /^(?:Mode|Color|Density|Range)$/i.test(next.items[0]?.text ?? "");
  return items
    .slice(Math.max(at - 16, 0), at)
    .some((item) => item.text === "render_mode" && item.line === line);
}

/** The last line of what the name at `at` sets or calls. None if it is only declared, defined or passed on. */
function reachOf(items: Item[], at: number, defined: Set<string>): number | undefined {
  const [before, { kind, text, line }, next, value] = [-1, 0, 1, 2].map((step) => items[at + step]);
  // The string in `setFloat("fogEnd", 9)` counts. Those in `Shader "Fog"`, "fog.png" and "Transparent" do not.
  if (before?.text === "Shader") return undefined;
  if (kind === "text")
    return /^.[\w.-]+.$/.test(text) && !/\.\w{2,4}.$|^.transp/i.test(text) ? line : undefined;
  if (isGroup(next, "(")) {
    // In `void setBlend() { device->setBlend(); }` the call is not to the text's own function.
    const isAnothers =
      /^(?:\.|->|::)$/.test(before?.text ?? "") && !/^(?:this|self)$/.test(items[at - 2]?.text);
    // If no line of `float applyFog(…) {…}` was read, its first line is listed.
    const body = items.slice(at + 2, at + 8).find((item) => isGroup(item, "{"));
    if (isDefinition(items, at) && /fog/i.test(text) && body?.kind === "group" && body.items.length > 0)
      return body.lastLine;
    const isOwn = isDefinition(items, at) || (defined.has(text) && !isAnothers);
    return isOwn || /^(?:void|bool)$/.test(before?.text ?? "") ? undefined : next.lastLine;
  }
  if (/^[*+-]?=$|^:$/.test(next?.text ?? "") && value) {
    const isDeclaration = next.text === ":" && TYPE_OR_SEMANTIC.test(value.text);
    const isOtherBlend =
      next.text === "=" &&
      !/^(?:\.|->)$/.test(before?.text ?? "") &&
      /blend/i.test(text) &&
      !BLEND_STATE.test(text);
    if (
      isDeclaration ||
      isOtherBlend ||
      (value.kind === "text" && value.text.length > 80) ||
      (/alpha_?to|logic_?op/i.test(text) && IS_OFF.test(value.text))
    )
      return undefined;
    return (
      items.slice(at + 2, at + 8).find((item) => item.kind === "group" && item.line <= value.line) ?? value
    ).lastLine;
  }
  const setsMember = /^fog$/i.test(text) && next?.text === "." && items[at + 3]?.text === "=";
  const isOperand =
    /fog/i.test(text) &&
    /^[a-z_]/.test(text) &&
    (next?.text === "*" ||
      before?.text === "*=" ||
      (before?.text === "*" && !/^[A-Z]/.test(items[at - 2]?.text ?? "")));
  return setsMember || isOperand || isApiValue(items, at) || isCommand(items, at) ? line : undefined;
}

function isDefinition(items: Item[], at: number): boolean {
  const [before, , parameters, next, , brace] = [-1, 0, 1, 2, 3, 4].map((step) => items[at + step]?.text);
  return (
    parameters === "(" &&
    (before === "def" ||
      (before === "::" && items[at - 2]?.text === items[at].text) ||
      /^(?:\{|->|const)$/.test(next) ||
      (next === ":" && brace === "{"))
  );
}

const isApiName = (word: string): boolean =>
  /SRC_?ALPHA/.test(word) || (RELEVANT.test(word) && /._|.[A-Z][a-z]/.test(word));

/** The lines that name a state in an API's own spelling, for a text that gave none. */
export const mentionsIn = (tokens: Token[], prose: Set<number>): number[] =>
  tokens.flatMap(({ kind, text, line }) =>
    kind === "name" && prose.has(line) && isApiName(text) ? line : [],
  );

/** `isAccounted` says whether something is known of a line. */
export function unreadLines(tokens: Token[], isAccounted: (line: number) => boolean): number[] {
  const prose = proseLines(tokens);
  const groups: Pick<Group, "items" | "text" | "line" | "lastLine">[] = [
    { items: group(tokens), text: "", line: 0, lastLine: 0 },
  ];
  for (const { items } of groups) for (const item of items) if (item.kind === "group") groups.push(item);
  const defined = new Set(
    groups.flatMap(({ items }) => items.filter((_, at) => isDefinition(items, at)).map(({ text }) => text)),
  );
  const takesWeight = (name = ""): boolean => /^(?:mix|lerp|smoothstep|exp2?|clamp|saturate)$/.test(name);
  const arithmetic = new Set<unknown>(
    groups.flatMap(({ items }) => items.filter((_, at) => takesWeight(items[at - 1]?.text))),
  );
  return groups.flatMap((brackets) =>
    brackets.items.flatMap(({ kind, text, line }, at, items) => {
      if ((kind !== "name" && kind !== "text") || text.length > 80 || PLUMBING.test(text)) return [];
      const isSure = FACTOR.test(text) || (arithmetic.has(brackets) && /fog/i.test(text) && !prose.has(line));
      const mayBe = RELEVANT.test(text) && !prose.has(line);
      const reach = isSure ? line : mayBe ? reachOf(items, at, defined) : undefined;
      if (reach === undefined) return [];
      // A statement counts as read if any of its lines is.
      const isArgument = brackets.text === "(" && brackets.lastLine - brackets.line < 6;
      let start = at;
      while (items[start - 1]?.text === "|" && start > Math.max(at - 8, 1)) start -= 2;
      const [first, last] = isArgument ? [brackets.line, brackets.lastLine] : [items[start].line, reach];
      for (let each = first; each <= Math.min(last, first + LONGEST_STATEMENT); each++)
        if (isAccounted(each)) return [];
      return line;
    }),
  );
}
