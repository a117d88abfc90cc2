// The syntax tree, which is the same for every language.

/** One alternative of an `if`, a `switch` or a `?:`. */
export interface Arm {
  /** Null for `else` and `default`. */
  test: Node | null;
  body: Node[];
  line: number;
  /** The indices of the body's first and last tokens. */
  span: [number, number];
}

/** `scope` is the number that scopes.ts gives the function or block which declares the name. A global has none. */
interface Named {
  name: string;
  scope?: number;
}

interface Shapes {
  number: { value: number; whole: boolean };
  text: { text: string };
  name: Named;
  /** What is being initialised: the owner in `.member = value` and `member: value`. */
  self: object;
  member: { of: Node; name: string };
  index: { of: Node; index: Node };
  call: { callee: Node; args: Node[]; isNew: boolean; cutOff: boolean };
  /** An initialiser, array, tuple or object literal. */
  list: { type: string; items: Node[]; braces: boolean; hasGap?: boolean };
  unary: { operator: string; operand: Node };
  binary: { operator: string; left: Node; right: Node };
  /** `test ? yes : no`. Where either side may set state, `arms` has the same choice as a branch. */
  choice: { test: Node; yes: Node; no: Node; arms?: Arm[] };
  cast: { type: string; operand: Node };
  assign: { target: Node; value: Node };
  declare: Named & { type: string; value: Node | null; isReference?: boolean; isVar?: boolean };
  /** `type` is the word before its braces. Names declared in a block that `isScope` end with it. */
  block: { body: Node[]; type?: string; isScope?: boolean; isLoop?: boolean; counter?: string };
  return: { value: Node };
  /** A callback has no name. `scope` is that of its parameters. In Python, assigning to a name declares it. */
  function: Named & { parameters: string[]; body: Node[]; assignsLocals?: boolean };
  branch: { arms: Arm[] };
  /** An `else` or a `break` whose branch the parser has not seen begin. */
  stray: object;
  unreadable: object;
}

export type Node = { [Kind in keyof Shapes]: { kind: Kind; line: number } & Shapes[Kind] }[keyof Shapes];
export type NodeOf<Kind extends keyof Shapes> = Extract<Node, { kind: Kind }>;

/** A key that tells a variable from others of its name: "end" for a global, and "end@3" for a local. */
export const variableOf = ({ name, scope }: Named): string => (scope ? `${name}@${scope}` : name);
export const nameOf = (variable: string): string => variable.replace(/@\d+$/, "");

/** The names in `a.b->c::d`, from the last few steps. */
export function pathOf(node: Node): string[] {
  const path: string[] = [];
  let step = node;
  while (path.length < 6 && step.kind === "member") {
    path.unshift(step.name);
    step = step.of;
  }
  return step.kind === "name" ? [step.name, ...path] : path;
}

export const lastName = (node: Node): string => pathOf(node).at(-1) ?? "";

/** `a` in `a.b.c`. */
export function rootOf(node: Node): Node {
  let root = node;
  while (root.kind === "member") root = root.of;
  return root;
}

/** The nodes and arms directly inside a node or an arm, in the text's order. */
export const childrenOf = (parent: Node | Arm): (Node | Arm)[] =>
  Object.values(parent)
    .flat()
    .filter((part: unknown): part is Node | Arm => typeof part === "object" && part !== null);

/** In `const draw = () => {…}`, the function is called "draw". */
export const keptAs = (name: string, value: Node): Node =>
  value.kind === "function" && !value.name ? { ...value, name } : value;

/** What an arm jumps out of, by `return` or `continue`. */
export function exitOf({ body }: Arm): "function" | "loop" | undefined {
  if (body.some(({ kind }) => kind === "return")) return "function";
  return body.some((node) => node.kind === "name" && node.name === "continue") ? "loop" : undefined;
}

export const isPlace = ({ kind }: Node): boolean => kind === "name" || kind === "member" || kind === "index";
