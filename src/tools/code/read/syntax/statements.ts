// Statements, and the parser's entry. It never fails: what it cannot place, it steps over.
import { body, branchValue, ifElse, looseCases, switchCases } from "./branches";
import { declaration } from "./declarations";
import { expression } from "./expressions";
import { type Group, type Item, isGroup, splitAt } from "./groups";
import type { Node } from "./nodes";
import { parameterNames, unreadable } from "./operands";
import { Parser } from "./parser";

/** Keywords that add nothing to the statement after them. */
const SKIPPED = /^(?:else|do|try|finally|unsafe|loop|await|async|export|default|case|function|fn|func|pub)$/;
/** Before one of these, such a word is a variable: `loop = true`. */
const AFTER_VARIABLE = /^(?:[-+*/|&]?=|\.|->)$/;

export const parse = (items: Item[]): Node[] =>
  new Parser(items, { statement, value, branchValue, expression }).collect(statement);

/** Braces without a semicolon may still hold branches, or an effect's `pass P0 {…}`. */
function value(parser: Parser): Node | null {
  const isStatement =
    parser.textAt() === "if" || (parser.peek(1)?.kind === "name" && /^[{<]$/.test(parser.textAt(2)));
  return isStatement ? statement(parser) : (entry(parser, expression) ?? expression(parser));
}

/** `{ .a = 1 }` or `{ a: 1 }`, and not a block. */
const isLiteral = ({ items }: Group): boolean =>
  items[0]?.text === "." || /^[:.]$/.test(items[1]?.text ?? "");

function statement(parser: Parser): Node | null {
  return parser.nested(() => {
    const item = parser.peek();
    if (!item) return null;
    const { line, text } = item;
    if (isGroup(item, "{") && !isLiteral(item))
      return { kind: "block", line, isScope: true, body: body(parser, item) };
    if (parser.take("return")) {
      const result = parser.textAt() === ";" ? null : statement(parser);
      return { kind: "return", line, value: result ?? unreadable(parser, line) };
    }
    if (isStray(parser, item) && parser.take(text)) return { kind: "stray", line };
    const cases = text === "case" && looseCases(parser, item);
    if (cases) return cases;
    if (SKIPPED.test(text) && !AFTER_VARIABLE.test(parser.textAt(1)) && parser.take(text))
      return statement(parser);
    return control(parser, item) ?? entry(parser, statement) ?? declaration(parser) ?? expression(parser);
  });
}

/** A `break; case B:` with no label before it, or an `else` whose `if` is missing or in Pascal's or Lua's form. */
function isStray(parser: Parser, { text, line }: Item): boolean {
  if (text === "break") return parser.textAt(2) === "case" && !parser.isInCase;
  const before = parser.peek(-1);
  if (!before || !/^else(?:if)?$/i.test(text)) return false;
  return before.lastLine < line || /^(?:end$|\()/i.test(before.text);
}

/** `name: value`, as an assignment to a member. */
function entry(parser: Parser, rule: (parser: Parser) => Node | null): Node | null {
  const key = parser.peek();
  if (!key || parser.textAt(1) !== ":" || (key.kind !== "name" && key.kind !== "text")) return null;
  const { line, text } = key;
  parser.at += 2;
  const right = isGroup(parser.peek(), "{") ? expression(parser) : rule(parser);
  const name = key.kind === "text" ? text.slice(1, -1) : text;
  const target: Node = { kind: "member", line, of: { kind: "self", line }, name };
  return right && { kind: "assign", line, target, value: right };
}

function control(parser: Parser, head: Item): Node | null {
  const { text, line } = head;
  if (text === "if") return ifElse(parser);
  // The star in Python's `from OpenGL.GL import *` is no multiplication.
  if (text === "import" && parser.textAt(1) === "*") parser.at += 2;
  const brackets = parser.peek(text === "def" ? 2 : 1);
  if (isGroup(brackets, "(")) {
    if (text === "def") return pythonFunction(parser, head, brackets);
    if (text === "switch") return switchCases(parser, brackets);
    return /^(?:for|foreach|while)$/.test(text) ? loop(parser, head, brackets) : null;
  }
  // `enum Mode {…}`, or Rust's and Go's `for mesh in meshes {…}`.
  if (text !== "for" && text !== "enum") return null;
  const distance = parser.distanceTo((item) => item.text === "{" || item.line !== line);
  if (distance < 0 || parser.textAt(distance) !== "{") return null;
  parser.at += distance;
  return { kind: "block", line, isLoop: true, isScope: text === "for", body: body(parser, head) };
}

function pythonFunction(parser: Parser, head: Item, brackets: Group): Node {
  const [name, parameters, { at }] = [parser.textAt(1), parameterNames(brackets), parser];
  const colon = parser.distanceTo(({ text }) => text === ":");
  parser.at += Math.max(colon, 3);
  const nodes = body(parser, head);
  const assignsLocals = !parser.items
    .slice(at, parser.at)
    .some(({ text }) => /^(?:global|nonlocal)$/.test(text));
  return { kind: "function", line: head.line, name, parameters, body: nodes, assignsLocals };
}

/** A loop runs once: from its start, or on element 0 if it counts down or walks a list. */
function loop(parser: Parser, head: Item, { items, line }: Group): Node {
  parser.at += 2;
  const [start, , step] = splitAt(items, ";");
  const walk = start.findIndex(({ text }) => /^(?::|of|in)$/.test(text));
  const counter = start[(walk < 0 ? start.findIndex(({ text }) => text === "=") : walk) - 1]?.text;
  const [list] = walk > 0 ? parser.values(start.slice(walk + 1)) : [];
  const zero: Node = { kind: "number", line, value: 0, whole: true };
  const first: Node | undefined = step?.some(({ text }) => text === "--")
    ? zero
    : list && { kind: "index", line, of: list, index: zero };
  const setUp: Node[] =
    counter && first
      ? [{ kind: "declare", line, type: "", name: counter, isReference: first !== zero, value: first }]
      : parser.statements(start);
  const nodes = [...setUp, ...body(parser, head)];
  return { kind: "block", line: head.line, isLoop: true, isScope: true, counter, body: nodes };
}
