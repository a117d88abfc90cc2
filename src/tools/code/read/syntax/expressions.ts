// Operators and casts.
import { type Group, isGroup, textOf } from "./groups";
import { type Arm, type Node, keptAs, lastName } from "./nodes";
import { operand, unreadable } from "./operands";
import type { Parser } from "./parser";

/** From the loosest to the tightest. */
const PRECEDENCE = new Map(
  ["|| ??", "&&", "|", "^", "&", "== != === !==", "< > <= >=", "<< >>", "+ -", "* / %"].flatMap(
    (level, rank) => level.split(" ").map((operator) => [operator, rank + 1] as const),
  ),
);
const PREFIXES = new Set(["-", "+", "!", "~", "*", "&", "++", "--", "...", "..", "::"]);
const ASSIGNMENT = /^([-+*/%|&^:]?)=$/;

export const SCALAR_TYPE =
  /^(?:const)?(?:unsigned\w*|(?:GL)?(?:float|double|clampf|u?int|enum|boolean|u?byte)|bool|char|long|short|[fiu](?:8|32|64)|(?:std::)?u?int\d+_t|L?P?DWORD|U?INT\d*|U?LONG|FLOAT|BOOL|BYTE|D3DCOLOR|Vk(?:Bool32|\w*Flags))$/;

export const expression = (parser: Parser): Node => parser.nested(assignment) ?? unreadable(parser);

function assignment(parser: Parser): Node {
  const target = conditional(parser);
  const operator = ASSIGNMENT.exec(parser.textAt())?.[1];
  if (operator === undefined) return target;
  const { line } = parser.advance(1)[0];
  // The text ends at the equals sign.
  if (!parser.peek()) return target;
  const right = expression(parser);
  const value: Node = /^:?$/.test(operator)
    ? keptAs(lastName(target), right)
    : { kind: "binary", line, operator, left: target, right };
  return { kind: "assign", line, target, value };
}

/** One side of a choice, as an arm. */
function side(parser: Parser, rule: (parser: Parser) => Node): Pick<Arm, "body" | "span"> {
  const first = parser.peek()?.first ?? 0;
  return { body: [rule(parser)], span: [first, parser.peek(-1)?.last ?? 0] };
}

const maySetState = (node: Node): boolean =>
  node.kind === "choice" ? node.arms !== undefined : /^(?:call|assign|list)$/.test(node.kind);

/** `test ? yes : no`, or Python's `yes if test else no`. */
function conditional(parser: Parser): Node {
  const first = side(parser, binary);
  const { line } = first.body[0];
  const isPythons = (): boolean =>
    parser.textAt() === "if" &&
    parser.continuesLine() &&
    parser.textAt(parser.distanceTo((item) => /^(?:else|\{)$/.test(item.text) || item.line !== line)) ===
      "else";
  let [test, whenTrue] = [first.body[0], first];
  if (parser.take("?")) whenTrue = side(parser, expression);
  else if (isPythons() && parser.take("if")) test = binary(parser);
  else return test;
  if (!parser.take(whenTrue === first ? "else" : ":")) return whenTrue.body[0];

  const arms = [
    { test, line, ...whenTrue },
    { test: null, line, ...side(parser, expression) },
  ];
  const [yes, no] = arms.map(({ body }) => body[0]);
  return { kind: "choice", line, test, yes, no, arms: [yes, no].some(maySetState) ? arms : undefined };
}

function binary(parser: Parser, loosest = 1): Node {
  let left = unary(parser);
  for (;;) {
    const operator = parser.textAt();
    const rank = PRECEDENCE.get(operator) ?? 0;
    if (rank < loosest || !parser.peek(1)) return left;
    parser.at++;
    left = { kind: "binary", line: left.line, operator, left, right: binary(parser, rank + 1) };
  }
}

function unary(parser: Parser): Node {
  const item = parser.peek();
  if (!item) return unreadable(parser);
  const { line, text } = item;
  const inner = (): Node => parser.nested(unary) ?? unreadable(parser, line);
  if (PREFIXES.has(text) && parser.take(text)) {
    // At the end of a line it is markdown, as in "**bold**" or "---".
    if (!parser.continuesLine()) return unreadable(parser, line);
    return text === "::" ? inner() : { kind: "unary", line, operator: text, operand: inner() };
  }
  if (isGroup(item, "(") && isCast(parser, item) && parser.take("("))
    return { kind: "cast", line, type: textOf(item.items), operand: inner() };
  const value = operand(parser);
  if (parser.continuesLine() && (parser.take("++") || parser.take("--")))
    return { kind: "unary", line, operator: "++", operand: value };
  const isConverted =
    parser.textAt() === "as" && parser.peek(1)?.kind === "name" && !/^[(.]|->/.test(parser.textAt(2));
  return isConverted ? { kind: "cast", line, type: parser.advance(2)[1].text, operand: value } : value;
}

/** Tells `(DWORD*)&end` and `(Mode)mode` from `(end) - start`. */
function isCast(parser: Parser, { items }: Group): boolean {
  const next = parser.peek(1);
  const shape = items.map(({ kind, text }) => (kind === "name" ? "n" : text)).join("");
  if (!next || !/^n(?:n|::n|\.n){0,4}[*&[]{0,3}$/.test(shape)) return false;
  if (!shape.endsWith("n") || SCALAR_TYPE.test(textOf(items)))
    return next.kind !== "mark" || PREFIXES.has(next.text);
  return parser.continuesLine(1) && (next.kind !== "mark" || next.text === "~") && next.text !== "[";
}
