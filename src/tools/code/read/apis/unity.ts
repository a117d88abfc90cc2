// ShaderLab, whose commands are words in a row and not statements, and the fog that a script sets.
import { shorten } from "../../../../model/errors";
import { UNITY, UNITY_FOG } from "../../../diagnosis/apis/engines";
import type { Log } from "../log";
import type { Memory } from "../evaluate/memory";
import { type Value, numberAt, structOf, unknownAt } from "../evaluate/values";
import type { Decoder, Param } from "../states/params";
import {
  type Candidate,
  type State,
  StateWriter,
  fogs,
  imply,
  isSet,
  likeliest,
  merge,
} from "../states/state";
import { type Item, isGroup, splitAt, textOf } from "../syntax/groups";
import { GAP } from "../text/tokens";
import { type Vocabulary, lookUp, nearest, notConstant, spellings, unknownName } from "../vocabulary";
import type { ApiReader } from "./reader";
import { type Layout, readMembers } from "./structs";

const VOCABULARY: Vocabulary = {
  title: "ShaderLab",
  families: UNITY,
  claims: () => true,
  plain: (word) => word.toLowerCase(),
  others: /^(?:Less|Greater|[LG]?Equal|NotEqual|Always|Never|Back|Front)$/i,
  beyond:
    /^(?:Logical\w+|Multiply|Screen|Overlay|Darken|Lighten|Color(?:Dodge|Burn)|\w+Light|Difference|Exclusion|HSL\w+)$/i,
};

/** Each command that the lab reads: the params of its values, and how many of those go before a comma. */
const READ: Record<string, { params: Param[]; width: number; takes: string }> = {
  Blend: {
    params: ["src", "dst", "srcAlpha", "dstAlpha"],
    width: 2,
    takes: "two factors, or two pairs parted by a comma",
  },
  BlendOp: { params: ["op", "opAlpha"], width: 1, takes: "one operation, or two parted by a comma" },
  ColorMask: { params: ["writeMask"], width: 1, takes: "one word, such as RGB" },
  ZWrite: { params: ["depthWrite"], width: 1, takes: "On or Off" },
};
const NAMES = Object.keys(READ);
const COMMAND =
  /^(?:Blend(?:Op)?|ColorMask|Z(?:Write|Test|Clip)|Cull|Lighting|Offset|Fog|Stencil|Tags|LOD|Name|(?:Use|Grab)?Pass|Alpha(?:ToMask|Test)|Conservative|SubShader|SetTexture|Color(?:Material)?|Material|SeparateSpecular|BindChannels|Fallback)$/i;

/** These options make Unity write a surface shader's Blend and ZWrite itself, over the text's own. */
const SURFACE_BLENDS = /^\s*#\s*pragma\s+surface\s[^/]*\s(?:alpha|decal)\b/;

/** In lines. */
const LONGEST_PASS = 1000;

const USES_PASS = /^\s*UsePass\s*"/i;

const linesWith = (pattern: RegExp, text: string): number[] =>
  text.split("\n").flatMap((line, at) => (pattern.test(line.slice(0, 400)) ? at + 1 : []));

/** Marks as unread the lines that bring in state which the text does not spell out. */
export function leaveHiddenPasses(text: string, log: Log): void {
  for (const line of linesWith(SURFACE_BLENDS, text)) log.leave(line, "surfaceShader");
  for (const line of linesWith(USES_PASS, text)) log.leave(line, "usePass");
}

const isBreak = ({ text }: Item): boolean => text === ";" || text === GAP || text === "{";

function valueOf(item: Item): Value {
  const { line, text } = item;
  if (isGroup(item, "["))
    return unknownAt(line, `${shorten(textOf(item.items))} is a property of the material`);
  return /^(?:true|false)$/i.test(text)
    ? numberAt(line, Number(/t/i.test(text)))
    : { kind: "name", line, path: [text] };
}

const colorMask: Decoder = (value) => {
  if (value.kind !== "name") return notConstant(value);
  const word = value.path[0].toLowerCase();
  if (!/^(?:0|[rgba]+)$/.test(word)) return unknownName("ColorMask", value.path[0], ["RGB", "RGBA", "0"]);
  return ["r", "g", "b", "a"].filter((channel) => word.includes(channel)).join("");
};

/** Tells "Blend One One" from "Blend modes confuse me", and from another language's `blend = x`. */
function isCommand(name: string, args: Item[], isShader: boolean): boolean {
  const words = args.filter(({ text }) => text !== ",");
  const isWord = ({ kind, text }: Item): boolean => kind === "name" || kind === "number" || text === "[";
  if (words.length === 0 || words.length > 5 || !words.every(isWord)) return false;
  if (isShader || (name !== "Blend" && words.length === 1)) return true;
  const isKnown = (word: Item): boolean =>
    isGroup(word, "[") ||
    /^(?:0|[RGBA]+)$/.test(word.text) ||
    lookUp(VOCABULARY, valueOf(word)) !== undefined;
  const isSlip = ({ text }: Item): boolean =>
    /^[A-Z][a-z]+[A-Z]/.test(text) && nearest(text, spellings(UNITY.factor), 3) !== undefined;
  return (
    words.some(isSlip) ||
    (words.some(isKnown) && words.every((word) => isKnown(word) || /^[A-Z\d]/.test(word.text)))
  );
}

function nameOf(items: Item[]): string | undefined {
  const name = items.find(({ kind }, at) => kind === "text" && /^Name$/i.test(items[at - 1]?.text ?? ""));
  return name?.text.slice(1, -1);
}

interface Command {
  name: string;
  args: Item[];
  line: number;
}

class Commands {
  readonly passes: Candidate[] = [];
  /** Outside a shader, commands are a list to choose from, and one that comes again begins another state. */
  readonly listed: Candidate[] = [];

  /** `overrides` are the lines that set a surface shader's blending. */
  constructor(
    private readonly writer: StateWriter,
    private readonly overrides: number[],
  ) {}

  /** Reads one level of braces into `state`. A pass starts from what the levels round it set. */
  read(items: Item[], state: State, isShader: boolean): void {
    const recipe = new Set<string>();
    for (const command of this.commandsIn(items, isShader)) {
      if (!isShader && recipe.has(command.name)) {
        this.listed.push({ state: new Map(state), rank: -1 });
        recipe.clear();
      }
      recipe.add(command.name);
      this.apply(command, state, isShader);
    }
    for (const [at, item] of items.entries()) {
      const title = item.text === "{" ? (items[at - 1]?.text ?? "") : "";
      if (isShader && title === "Fog") this.writer.log.leave(items[at - 1].line, "fogBlock");
      // Square brackets hold a property's name or an attribute, and never a command.
      if (item.kind !== "group" || item.text === "[" || /^(?:Properties|Stencil|Tags|Fog)$/i.test(title))
        continue;
      if (item.text === "(" && item.line === item.lastLine) {
        for (const { line } of this.commandsIn(item.items, false)) this.writer.log.leave(line, "inSentence");
        continue;
      }
      const [own, count] = [new Map(state), this.passes.length];
      this.read(item.items, own, isShader || /^(?:Pass|SubShader|Category)$/i.test(title));
      const isInnermost = this.passes.length === count;
      if (/^SubShader$/i.test(title) && this.overrides.some((at) => at >= item.line && at <= item.lastLine))
        for (const param of [...READ.Blend.params, "enabled", "depthWrite"] as const) own.delete(param);
      if (isInnermost && own.size > 0 && (/^(?:Pass|SubShader)$/i.test(title) || own.size > state.size))
        this.passes.push({ state: own, name: nameOf(item.items), line: item.line });
    }
  }

  private *commandsIn(items: Item[], isShader: boolean): Generator<Command> {
    let isCommandLine = false;
    for (const [at, { kind, text, line }] of items.entries()) {
      if (at === 0 || items[at - 1].lastLine < line || isBreak(items[at - 1])) {
        isCommandLine = kind !== "name" || COMMAND.test(text);
        if (!isCommandLine && isShader && nearest(text, NAMES, 1))
          this.writer.report(line, unknownName("ShaderLab", text, NAMES));
      }
      const name = isCommandLine && NAMES.find((command) => command.toLowerCase() === text.toLowerCase());
      if (!name) continue;
      const rest = items.slice(at + 1, at + 9);
      const end = rest.findIndex((next) => next.line !== line || isBreak(next) || COMMAND.test(next.text));
      const args = end < 0 ? rest : rest.slice(0, end);
      if (isCommand(name, args, isShader)) yield { name, args, line };
      else if (args.length > 1 && isCommand(name, args.slice(0, READ[name].width), false))
        this.writer.log.leave(line, "inSentence");
    }
  }

  private apply({ name, args: given, line }: Command, state: State, isShader: boolean): void {
    const { writer } = this;
    const { params, width, takes } = READ[name];
    const number = given.at(name === "ColorMask" ? 1 : 0);
    const target = number?.kind === "number" && given.length > 1 ? number : undefined;
    if (target && target.text !== "0") return writer.log.leave(line, "otherTarget", "target");
    const args = given.filter((item) => item !== target);
    if (name === "Blend" && /^(?:off|false)$/i.test(textOf(args)))
      return writer.set(state, "enabled", numberAt(line, 0));

    const parts = splitAt(args, ",");
    // Outside a shader, words after a whole command may be a sentence's.
    if (!isShader && args.length > params.length + 1) return writer.log.leave(line, "inSentence");
    if (parts.length * width > params.length || parts.some(({ length }) => length !== width))
      return writer.log.problem(line, "wrong-argument", `${name} takes ${takes}.`);
    // Without a comma, alpha is as the colour.
    const values = [...parts[0], ...parts[parts.length - 1]].map(valueOf);
    for (const [index, param] of params.entries())
      writer.set(state, param, values[index], param === "writeMask" ? colorMask : undefined);
    if (name === "Blend") state.set("enabled", { line, datum: true });
  }
}

const SCRIPT_WORDS: Vocabulary = {
  title: "Unity",
  families: { fogMode: UNITY_FOG.modes },
  claims: (path) => path.at(-2) === "FogMode",
};
const RENDER_SETTINGS: Layout = { params: UNITY_FOG.members };

/** The fog that a script has set since the last call. */
function takeFog({ variables }: Memory, writer: StateWriter): State {
  const settings = structOf(variables.members.get("RenderSettings"));
  const state: State = settings ? readMembers(settings, RENDER_SETTINGS, writer) : new Map();
  settings?.members.clear();
  if (fogs(state)) imply(state, { distance: "eye" });
  return state;
}

/** A pass has its own fog colour with UNITY_APPLY_FOG_COLOR. In a ForwardAdd pass, UNITY_APPLY_FOG is black by itself. */
function readFogMacro({ state, line }: Candidate, lines: string[], log: Log): void {
  const rest = line && state.has("src") ? lines.slice(line - 1, line + LONGEST_PASS) : [];
  const at = rest.findIndex((each) => /UNITY_APPLY_FOG|^\s*END(?:CG|HLSL)/.test(each));
  const isForwardAdd = rest.slice(0, at).some((each) => each.includes('"ForwardAdd"'));
  if (!rest[at]?.includes(isForwardAdd ? "UNITY_APPLY_FOG" : "UNITY_APPLY_FOG_COLOR")) return;
  state.set("apply", { datum: "blend-aware" });
  log.remark(line! + at, "ownFogColor");
}

export const UNITY_READER: ApiReader = {
  sign: /^(?:Blend(?:Op)?|ColorMask|ZWrite|RenderSettings)$/i,
  open({ items, text }, log) {
    const script = new StateWriter(SCRIPT_WORDS, log);
    const fogStates: Candidate[] = [];
    return {
      api: "unity",
      vocabulary: VOCABULARY,
      inFunction(name, follow, memory) {
        const since = memory.clock;
        follow();
        if (memory.hasChanged(since, (struct) => struct.name === "RenderSettings"))
          fogStates.push({ state: takeFog(memory, script), name });
      },
      finish(memory) {
        const commands = new Commands(new StateWriter(VOCABULARY, log), linesWith(SURFACE_BLENDS, text));
        const outermost: State = new Map();
        commands.read(items, outermost, false);
        const passes = [
          ...commands.listed,
          ...(commands.passes.length > 0 ? commands.passes : [{ state: outermost }]),
        ].filter(isSet);
        const lines = text.split("\n");
        for (const pass of passes) readFogMacro(pass, lines, log);
        for (const { state } of passes) if (state.has("src")) imply(state, { op: "add", opAlpha: "add" });
        const scripted = [...fogStates, { state: takeFog(memory, script) }].filter(isSet);
        const fog = likeliest(scripted);
        if (!fog || passes.length === 0) return [...scripted, ...passes];
        return [
          ...scripted.filter((other) => other !== fog),
          ...passes.map((pass) => ({ ...pass, state: merge(fog.state, pass.state) })),
        ];
      },
    };
  },
};
