// ShaderLab, whose commands are words in a row and not statements.
import { UNITY } from "../../names/engines";
import { MASK_BITS } from "../../names/names";
import { type Value, unknownAt } from "../run/values";
import type { Decoder, Slot } from "../slots";
import { Scribe, type State, chosenOf, imply } from "../state";
import { type Item, isGroup, splitAt, textOf } from "../syntax/groups";
import { GAP } from "../syntax/tokens";
import { type Vocabulary, lookUp, nearest, notConstant, spellings, unknownName } from "../vocabulary";
import type { ApiReader } from "./reader";

const VOCABULARY: Vocabulary = {
  title: "ShaderLab",
  families: UNITY,
  claims: () => true,
  plain: (word) => word.toLowerCase(),
  others: /^(?:Less|Greater|[LG]?Equal|NotEqual|Always|Never|Back|Front)$/i,
  beyond:
    /^(?:Logical\w+|Multiply|Screen|Overlay|Darken|Lighten|Color(?:Dodge|Burn)|\w+Light|Difference|Exclusion|HSL\w+)$/i,
};

const COMMAND =
  /^(?:Blend(?:Op)?|ColorMask|Z(?:Write|Test|Clip)|Cull|Lighting|Offset|Fog|Stencil|Tags|LOD|Name|(?:Use|Grab)?Pass|Alpha(?:ToMask|Test)|Conservative|SubShader|SetTexture|Color(?:Material)?|Material|SeparateSpecular|BindChannels|Fallback)$/i;
const READ = ["Blend", "BlendOp", "ColorMask", "ZWrite"];
const isBreak = ({ text }: Item): boolean => text === ";" || text === GAP;

function valueOf(item: Item): Value {
  const { line, text } = item;
  if (isGroup(item, "["))
    return unknownAt(line, `${textOf(item.items).slice(0, 40)} is a property of the material`);
  return /^(?:true|false)$/i.test(text)
    ? { kind: "number", line, number: Number(/t/i.test(text)) }
    : { kind: "name", line, path: [text] };
}

const colorMask: Decoder = (value) => {
  if (value.kind !== "name") return notConstant(value);
  const word = value.path[0].toLowerCase();
  if (!/^(?:0|[rgba]+)$/.test(word)) return unknownName("ColorMask", value.path[0], ["RGB", "RGBA", "0"]);
  return Object.keys(MASK_BITS)
    .filter((channel) => channel.length === 1 && word.includes(channel))
    .join("");
};

class Commands {
  readonly passes: State[] = [];

  constructor(private readonly scribe: Scribe) {}

  /** Reads one level of braces into `state`. A pass starts from what the levels round it set. */
  read(items: Item[], state: State, isShader = false): void {
    const blocks: [Item[], string][] = [];
    let isCommandLine = false;
    for (let at = 0; at < items.length; at++) {
      const [before, item] = [items[at - 1] as Item | undefined, items[at]];
      const startsLine = !before || before.lastLine < item.line || isBreak(before) || before.text === "{";
      if (startsLine) isCommandLine = true;
      if (item.kind === "group") blocks.push([item.items, item.text === "{" ? (before?.text ?? "") : ""]);
      if (startsLine && item.kind === "name" && !COMMAND.test(item.text)) {
        isCommandLine = false;
        if (isShader && nearest(item.text, READ, 1))
          this.scribe.report(item.line, unknownName("ShaderLab", item.text, READ));
      }
      const name = READ.find((command) => command.toLowerCase() === item.text.toLowerCase());
      if (!name || !isCommandLine) continue;
      let end = at + 1;
      const isArgument = (next?: Item): boolean =>
        next?.line === item.line && !isBreak(next) && !COMMAND.test(next.text) && next.text !== "{";
      while (isArgument(items[end])) end++;
      const args = items.slice(at + 1, end);
      if (this.isCommand(args, isShader)) this.apply(name, args, item.line, state);
      at = end - 1;
    }
    for (const [inner, title] of blocks) {
      if (/^(?:Properties|Stencil|Tags|Fog)$/i.test(title)) continue;
      const own = new Map(state);
      const count = this.passes.length;
      this.read(inner, own, isShader || /^(?:Pass|SubShader|Category)$/i.test(title));
      if (this.passes.length === count && (own.size > 0 || /^Pass$/i.test(title)) && title)
        this.passes.push(own);
    }
  }

  /** Tells "Blend One One" from "Blend modes confuse me", and from another language's `blend = x`. */
  private isCommand(args: Item[], isShader: boolean): boolean {
    if (
      args.length === 0 ||
      args.length > 6 ||
      args.some(({ kind, text }) => kind !== "name" && kind !== "number" && text !== "," && text !== "[")
    )
      return false;
    const isKnown = (arg: Item): boolean =>
      isGroup(arg, "[")
        ? /^_/.test(textOf(arg.items))
        : /^(?:0|[RGBA]+|rgba?)$/.test(arg.text) || lookUp(VOCABULARY, valueOf(arg)) !== undefined;
    const isWordlike = (arg: Item): boolean =>
      /^[A-Z][a-z]+[A-Z]/.test(arg.text) && nearest(arg.text, spellings(UNITY.factor), 3) !== undefined;
    const words = args.filter(({ text }) => text !== ",");
    return (
      isShader ||
      words.some(isWordlike) ||
      (words.every((word) => isKnown(word) || /^[A-Z\d]/.test(word.text)) && words.some(isKnown)) ||
      words.every(isKnown)
    );
  }

  private apply(name: string, given: Item[], line: number, state: State): void {
    const { scribe } = this;
    const target =
      name === "ColorMask"
        ? given.at(1)
        : given[0].kind === "number" && name !== "ZWrite"
          ? given[0]
          : undefined;
    if (target?.kind === "number" && target.text !== "0")
      return scribe.findings.remark(line, "Not read: the lab has only target 0.");
    const parts = splitAt(
      given.filter((item) => item !== target),
      ",",
    ).map((part) => part.map(valueOf));
    const width = name === "Blend" ? 2 : 1;
    const isOff =
      name === "Blend" && /^(?:off|false)$/i.test(textOf(given.filter((item) => item !== target)));
    if (isOff) return scribe.set(state, "enabled", { kind: "number", line, number: 0 });
    if (parts.length > 2 || parts.some(({ length }) => length !== width)) {
      const wanted = name === "Blend" ? "two factors, or two pairs parted by a comma" : "one value";
      return scribe.findings.problem(line, "wrong-argument", `${name} takes ${wanted}.`);
    }
    const [color, alpha = color] = parts;
    if (name === "ColorMask") return scribe.set(state, "writeMask", color[0], colorMask);
    const slots: Slot[] =
      name === "ZWrite"
        ? ["depthWrite"]
        : name === "Blend"
          ? ["src", "dst", "srcAlpha", "dstAlpha"]
          : ["op", "opAlpha"];
    const values = [...color, ...alpha];
    for (const [index, slot] of slots.entries()) scribe.set(state, slot, values[index]);
    if (name === "Blend") state.set("enabled", { line, datum: true });
  }
}

export const UNITY_READER: ApiReader = {
  sign: /^(?:Blend(?:Op)?|ColorMask|ZWrite)$/i,
  open: ({ items }, findings) => ({
    api: "unity",
    vocabulary: VOCABULARY,
    finish() {
      const commands = new Commands(new Scribe(VOCABULARY, findings));
      const outermost: State = new Map();
      commands.read(items, outermost);
      const state = chosenOf([outermost, ...commands.passes]);
      if (state.has("src")) imply(state, { op: "add", opAlpha: "add" });
      return state;
    },
  }),
};
