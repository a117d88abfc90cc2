// Calls that only make or move values, in any API.
import { NAMED } from "../guesses";
import { SCALAR_TYPE } from "../syntax/expressions";
import type { Memory } from "./memory";
import { asBits, converted } from "./operators";
import { type Struct, type Value, listAt, numberAt, pointee, structAt, structOf, unknownAt } from "./values";

export interface Call {
  name: string;
  /** With the receivers or namespaces before it. */
  path: string[];
  args: Value[];
  /** Each argument's last name, which tells one state object from another. */
  argNames: string[];
  line: number;
  isNew: boolean;
  /** Whether nothing uses its value. */
  isStatement: boolean;
  /** Whether it stands in a branch that may not be taken. */
  isConditional: boolean;
  /** The names of the calls among its arguments, as in `CHECK(glEnable(…))`. */
  wraps: string[];
  /** Whether the text leaves some arguments out. */
  cutOff: boolean;
  /** Whether one argument may stand for several. */
  mayExpand: boolean;
  /** What a method is called on. */
  receiver(): Struct | undefined;
  /** Writes to the variable that an argument, or the receiver, names or points at. */
  assignTo(argument: number | "receiver", value: Value): void;
}

type Builtin = (call: Call, memory: Memory) => Value | undefined;

const first: Builtin = ({ args }) => args[0];

const vector: Builtin = ({ name, args, line }) => {
  const items = args.flatMap((arg) => structOf(arg)?.items.slice(0, 4) ?? arg);
  const width = Number(/(?:vec|float)([34])$/.exec(name)?.[1]);
  if (items.length === 1) return width ? listAt(line, Array<Value>(width).fill(items[0])) : items[0];
  return listAt(line, items);
};

/** Direct3D 9's colour macros. `order` spells the channels of the arguments. */
const packed =
  (order: string, scale: number): Builtin =>
  ({ args, line }) => {
    if (args.length !== order.length) return undefined;
    const unknown = args.find(({ kind }) => kind !== "number");
    const bytes = Array.from("argb", (channel) => {
      const arg = args[order.indexOf(channel)];
      return arg?.kind === "number" ? (arg.number * scale) & 0xff : 0xff;
    });
    const argb = bytes.reduce((sum, next) => 256 * sum + next);
    return unknown ?? numberAt(line, argb, true);
  };

const maths =
  (work: (...numbers: number[]) => number): Builtin =>
  ({ args, line }) => {
    const numbers = args.flatMap((arg) => (arg.kind === "number" ? arg.number : []));
    return numbers.length === args.length && args.length < 4 ? numberAt(line, work(...numbers)) : undefined;
  };

function clear({ args: [target], line }: Call, memory: Memory): Value {
  const struct = structOf(target);
  if (struct) {
    memory.log.remark(line, "zeroes");
    struct.reset("zero");
    memory.touch(struct);
  }
  return { kind: "null", line };
}

function copyBytes(call: Call, memory: Memory): Value | undefined {
  const source = call.args[1] && pointee(call.args[1]);
  if (source?.kind === "number") call.assignTo(0, asBits(source));
  if (source?.kind === "struct") call.assignTo(0, { ...source, struct: memory.copy(source.struct) });
  return undefined;
}

const itself: Builtin = (call) => {
  const struct = call.receiver();
  return struct && structAt(call.line, struct);
};

/** `GLboolean was = glIsEnabled(GL_BLEND);` saves state, and a later line that uses `was` restores it. */
function readBack(call: Call, { log }: Memory): Value {
  if (/blend|fog|mask|write/i.test(call.name + call.argNames.join())) log.remark(call.line, "readsBack");
  const saved = { ...unknownAt(call.line, "it is read back from the API"), isSaved: true };
  for (const index of call.args.keys())
    if (index > 0 || call.name.startsWith("OM")) call.assignTo(index, saved);
  return saved;
}

const BUILTINS: [name: RegExp, run: Builtin][] = [
  [SCALAR_TYPE, ({ name, args }) => args[0] && converted(name, args[0])],
  [
    /^(?:Some|value_ptr|move|freeze|wrap|D3D1\d_BLEND(?:_OP)?|D3DBLEND|Vk(?:BlendFactor|BlendOp)|\w+Flags)$/,
    first,
  ],
  [NAMED.floatBits, ({ args: [arg] }) => (arg?.kind === "number" ? asBits(arg) : arg)],
  [
    /^(?:|(?:XM)?(?:float|vec|vector|colou?r)[34]?f?|D3DX(?:COLOR|VECTOR4)|(?:Float32)?Array|floatArrayOf)$/i,
    vector,
  ],
  // In `createFloatBuffer(4)` the number is a size, and no value.
  [/FloatBuffer$/, ({ args: [arg] }) => (structOf(arg) ? arg : undefined)],
  [/^D3DCOLOR_XRGB$/, packed("rgb", 1)],
  [/^D3DCOLOR_ARGB$/, packed("argb", 1)],
  [/^D3DCOLOR_RGBA$/, packed("rgba", 1)],
  [/^D3DCOLOR_COLORVALUE$/, packed("rgba", 255)],
  // Windows's RGB has red in its low byte, so as a D3DCOLOR it swaps red and blue.
  [/^RGB$/, packed("bgr", 1)],
  [/^(?:(?:Rtl|Secure)?ZeroMemory|bzero|SDL_zero|ZeroStruct)$/, clear],
  [
    /^memset$/,
    (call, memory) =>
      call.args[1]?.kind === "number" && call.args[1].number === 0 ? clear(call, memory) : undefined,
  ],
  [/^(?:memcpy|CopyMemory)$/, copyBytes],
  [/^(?:gl)?isEnabled$|^getParameter$|^glGet(?:Boolean|Integer|Float)v?$|^GetRenderState$|^OMGet/i, readBack],
  [/^(?:data|build)$/, itself],
  [/^sqrtf?$/, maths(Math.sqrt)],
  [/^powf?$/, maths(Math.pow)],
  [/^logf?$/, maths(Math.log)],
  [/^f?minf?$/, maths(Math.min)],
  [/^f?maxf?$/, maths(Math.max)],
];

export const builtin: Builtin = (call, memory) =>
  BUILTINS.find(([name]) => name.test(call.name))?.[1](call, memory);
