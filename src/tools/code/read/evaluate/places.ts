// Reads variables, members and elements, and finds where they are kept.
import { shorten } from "../../../../model/errors";
import { NAMED } from "../guesses";
import { type Node, type NodeOf, nameOf, pathOf, variableOf } from "../syntax/nodes";
import { mutationKey } from "../syntax/scopes";
import type { Context } from "./context";
import { type Struct, type Value, isZero, numberAt, structOf, unknownAt, whyUnknown } from "./values";

const TRUTH = /^(?:GL_|VK_|D3DZB_)?(?:(true)|false)$/i;
const NOTHING = /^(?:NULL|nullptr|null|undefined|None|nil)$/;
const COMPONENTS = ["rx", "gy", "bz", "aw"];

export const varies = ({ mutations }: Pick<Context, "mutations">, key: string): boolean =>
  mutations.reassigned.has(key) || mutations.addressed.has(key);

/** `targets[i]` is taken as target 0, which a loop over i includes. In `states[Glass]` the name is the key. */
function keyOf(context: Context, index: Node): string {
  const value = { ...context, counters: [] }.evaluate(index);
  if (value.kind === "number") return String(value.number);
  if (value.kind === "text") return value.text;
  return value.kind === "name" && /^[A-Z]/.test(value.path.at(-1) ?? "") ? value.path.join(".") : "0";
}

/** The owner and key of a place to write. Inside an initialiser, `self` is what is being built. */
export function locate(context: Context, node: Node, self?: Struct): [owner: Struct, key: string] {
  const { memory } = context;
  const steps: NodeOf<"member" | "index">[] = [];
  let root = node;
  for (; root.kind === "member" || root.kind === "index"; root = root.of) steps.push(root);
  while (root.kind === "unary") root = root.operand;
  memory.spend(steps.length);

  let owner = self ?? (root.kind === "self" ? memory.loose : memory.variables);
  let key = root.kind === "name" ? (self ? root.name : variableOf(root)) : null;
  if (root.kind !== "name" && root.kind !== "self") {
    const result = structOf(context.evaluate(root));
    if (result) owner = result;
    else key = `${pathOf(root.kind === "call" ? root.callee : root).join(".")}()`;
  }
  for (const step of steps.reverse()) {
    // In C++ and Java, this.x is x.
    if (key !== null && !/^(?:this|self)$/.test(nameOf(key))) owner = memory.child(owner, key, step.line);
    key = step.kind === "index" ? keyOf(context, step.index) : step.name;
  }
  return [owner, key ?? ""];
}

export const structAtPlace = (context: Context, node: Node): Struct =>
  context.memory.child(...locate(context, node), node.line);

function variable({ memory }: Context, key: string, line: number): Value {
  const [known, truth] = [memory.variables.members.get(key), TRUTH.exec(key)];
  if (known) return memory.recall(known, line);
  if (truth) return numberAt(line, truth[1] ? 1 : 0, true);
  return NOTHING.test(key) ? { kind: "null", line } : { kind: "name", line, path: [nameOf(key)] };
}

function member(context: Context, of: Value, key: string, node: Node): Value {
  const [{ memory }, { line }] = [context, node];
  if (of.kind === "name") {
    const isKnown =
      TRUTH.test(key) || (NAMED.classOrThis.test(of.path.join()) && memory.variables.members.has(key));
    return isKnown ? variable(context, key, line) : { ...of, line, path: [...of.path.slice(-4), key] };
  }
  const members = structOf(of)?.members;
  const component = COMPONENTS.findIndex((pair) => key.length === 1 && pair.includes(key));
  const known = members?.get(key) ?? members?.get(String(component));
  if (known) return memory.recall(known, line);
  // `union { float f; DWORD d; }`
  const float = /^(?:[diu]|dw)$/.test(key) && members?.get("f");
  if (float) return memory.recall(float.kind === "number" ? { ...float, bits: true } : float, line);
  return { kind: "name", line, path: node.kind === "member" ? pathOf(node) : [...pathOf(node), key] };
}

/**
 * Why a value that was stored before the current function began may be another by the time it runs:
 *     float m_end = 0;                                 // only a placeholder
 *     void draw() { glFogf(GL_FOG_END, m_end); }
 */
function whyStale(
  context: Context,
  node: NodeOf<"name" | "member">,
  kept: Value | undefined,
): string | undefined {
  if (!kept || kept.line >= context.functionLine) return undefined;
  const [key, name] = [mutationKey(node), shorten(node.name)];
  if (node.kind === "member" && kept.kind !== "struct" && varies(context, key))
    return `${name} is set in several places`;
  const isMember = key === node.name && (context.fields.has(key) || NAMED.member.test(key));
  const isPlaceholder = isZero(kept) && (isMember || context.mutations.reassigned.has(key));
  return isPlaceholder ? `${name} only starts as 0, on line ${kept.line}` : undefined;
}

export function read(context: Context, node: NodeOf<"name" | "member">): Value {
  const [{ line }, key] = [node, mutationKey(node)];
  const of = node.kind === "member" ? context.evaluate(node.of) : undefined;
  const stale = whyStale(context, node, (of ? structOf(of) : context.memory.variables)?.members.get(key));
  if (stale) return unknownAt(line, stale);
  const value = of ? member(context, of, key, node) : variable(context, key, line);
  // A loop is evaluated for its first turn alone, so `i` in `for (int i = 0; …)` is not the constant 0.
  const [root] = pathOf(node);
  const isFirstTurn = value.kind === "name" ? value.path[0] !== root : value.kind !== "struct";
  return isFirstTurn && context.counters.includes(root)
    ? unknownAt(line, `${shorten(root)} changes as the loop runs`)
    : value;
}

export function readElement(context: Context, { of, index }: NodeOf<"index">): Value {
  const [list, position] = [context.evaluate(of), context.evaluate(index)];
  if (position.kind === "text") return member(context, list, position.text, of);
  if (position.kind === "number") return member(context, list, String(position.number), of);
  return unknownAt(of.line, whyUnknown(position));
}
