// What the parser makes of code, whatever its language.

/** One way through an `if` or a `switch`. */
export interface Arm {
  /** Null for `else` and `default`. */
  test: Node | null;
  body: Node[];
  line: number;
  /** The body's first and last tokens. */
  span: [number, number];
}

interface Shapes {
  number: { value: number; whole: boolean };
  text: { text: string };
  name: { name: string };
  /** What is being initialised: the owner in `.member = value` and `member: value`. */
  self: object;
  member: { of: Node; name: string };
  index: { of: Node; index: Node };
  call: { callee: Node; args: Node[]; isNew: boolean; cutOff: boolean };
  /** An initialiser, array, tuple or object literal. */
  list: { type: string; items: Node[]; braces: boolean; hasGap?: boolean };
  unary: { operator: string; operand: Node };
  binary: { operator: string; left: Node; right: Node };
  /** `arms` are the same choice as an `if`, where it is between more than plain values. */
  choice: { test: Node; yes: Node; no: Node; arms?: Arm[] };
  cast: { type: string; operand: Node };
  assign: { target: Node; value: Node };
  declare: { type: string; name: string; value: Node | null; isReference: boolean };
  /** `counter` is a loop's variable. */
  block: { type: string; body: Node[]; isLoop?: boolean; counter?: string };
  return: { value: Node };
  /** A callback has no name. */
  function: { name: string; parameters: string[]; body: Node[] };
  branch: { arms: Arm[] };
  /** An `else` or a `break` whose branch the parser has not seen begin. */
  stray: object;
  unreadable: object;
}

export type Node = { [Kind in keyof Shapes]: { kind: Kind; line: number } & Shapes[Kind] }[keyof Shapes];
export type NodeOf<Kind extends keyof Shapes> = Extract<Node, { kind: Kind }>;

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

/** A function that is kept in a variable goes by that name. */
export const keptAs = (name: string, value: Node): Node =>
  value.kind === "function" && !value.name ? { ...value, name } : value;

/** What an arm leaves at its end. */
export function exitOf({ body }: Arm): "function" | "loop" | undefined {
  if (body.some(({ kind }) => kind === "return")) return "function";
  return body.some((node) => node.kind === "name" && node.name === "continue") ? "loop" : undefined;
}

export const isPlace = ({ kind }: Node): boolean => kind === "name" || kind === "member" || kind === "index";
