// Literals and names, with the calls, members and indices that follow them.
import { GAP } from "../text/tokens";
import { type Group, type Item, isGroup, splitAt } from "./groups";
import { type Node, lastName } from "./nodes";
import type { Parser } from "./parser";

const ACCESSORS = new Set([".", "->", "::", "?."]);
export const AFTER_PARAMETERS = /^(?:\{|const|noexcept|override|final|throws|->|:)$/;

export const unreadable = (parser: Parser, line = parser.peek(-1)?.lastLine ?? 1): Node => ({
  kind: "unreadable",
  line,
});

export const hasGap = (items: Item[]): boolean => items.some(({ text }) => text === GAP);

function numberNode({ text, line }: Item): Node {
  const digits = text.replaceAll("_", "");
  const based = /^0x[\da-f]+|^0b[01]+/i.exec(digits);
  if (based) return { kind: "number", line, value: Number(based[0]), whole: true };
  return { kind: "number", line, value: parseFloat(digits), whole: /^\d+(?:[uil]\w*)?$/i.test(digits) };
}

export function parameterNames({ items }: Group): string[] {
  return splitAt(items, ",").flatMap((part) => {
    const end = part.findIndex(({ text }) => text === ":" || text === "=");
    const declared = end < 0 ? part : part.slice(0, end);
    if (isGroup(declared[0], "{")) return parameterNames(declared[0]);
    return declared.findLast(({ kind }) => kind === "name")?.text ?? [];
  });
}

/** Whether brackets hold parameters and not arguments: "see glBlendFunc(GLenum sfactor, GLenum dfactor)". */
const isSignature = ({ items }: Group): boolean =>
  splitAt(items, ",").every(
    (part) =>
      (part.length === 2 || part.length === 3) &&
      /^(?:const|GL[a-z]+|[A-Z]\w*|float|int|bool)$/.test(part[0].text) &&
      part.every(({ kind }) => kind === "name"),
  );

/** Statements if they have semicolons, and else an initialiser. */
export const braces = (parser: Parser, { items, line }: Group, type: string): Node =>
  items.some(({ text }, index) => text === ";" && items[index - 1]?.text !== ",")
    ? { kind: "block", line, type, body: parser.statements(items) }
    : { kind: "list", line, type, items: parser.values(items), braces: true, hasGap: hasGap(items) };

export function operand(parser: Parser): Node {
  const branch = parser.grammar.branchValue(parser);
  if (branch) return branch;
  const isNew = parser.peek(1)?.kind === "name" && parser.take("new");
  let node = primary(parser);
  let typeArguments = "";
  for (let item = parser.peek(); item; item = parser.peek()) {
    const { line } = item;
    const isName = node.kind === "name" || node.kind === "member";
    if (ACCESSORS.has(item.text) && parser.peek(1)?.kind === "name") {
      node = { kind: "member", line, of: node, name: parser.advance(2)[1].text };
    } else if (isGroup(item, "(") && (isName || parser.continuesLine())) {
      parser.at++;
      node = (!isNew && definition(parser, node, item)) || call(parser, node, item, typeArguments, isNew);
      if (node.kind === "function") break;
    } else if (isGroup(item, "[") && parser.continuesLine()) {
      parser.at++;
      const [index] = parser.values(item.items);
      if (index && !isNew) node = { kind: "index", line, of: node, index };
    } else if (isGroup(item, "{") && (isName || (isNew && node.kind === "call"))) {
      parser.at++;
      node = braces(parser, item, lastName(node.kind === "call" ? node.callee : node) + typeArguments);
    } else if (item.text === "!" && /^[.[]$/.test(parser.textAt(1)) && parser.continuesLine()) {
      // TypeScript's `mesh!.material`, or Rust's `vec![…]`.
      parser.at++;
      if (node.kind === "name" && node.name === "vec") node = primary(parser);
    } else if (!isName || !(typeArguments = parser.takeTypeArguments())) break;
  }
  return node;
}

function call(parser: Parser, callee: Node, brackets: Group, typeArguments: string, isNew: boolean): Node {
  const { line } = callee;
  if (isSignature(brackets)) return unreadable(parser, line);
  const [name, args] = [lastName(callee), parser.values(brackets.items)];
  const type = name === "bit_cast" ? "&" : typeArguments.slice(1, -1);
  if (name.endsWith("_cast") && args.length === 1) return { kind: "cast", line, type, operand: args[0] };
  return { kind: "call", line, callee, args, isNew, cutOff: brackets.cutOff || hasGap(brackets.items) };
}

/** A function, if a body follows these brackets. */
function definition(parser: Parser, head: Node, brackets: Group): Node | null {
  if (!AFTER_PARAMETERS.test(parser.textAt()) || (parser.textAt() !== "{" && !parser.continuesLine()))
    return null;
  const distance = parser.distanceTo((item) => isGroup(item, "{") || item.text === "=");
  const block = parser.peek(distance);
  if (distance < 0 || !isGroup(block, "{")) return null;
  parser.at += distance + 1;
  const [parameters, body] = [parameterNames(brackets), parser.statements(block.items)];
  return { kind: "function", line: brackets.line, name: lastName(head), parameters, body };
}

function primary(parser: Parser): Node {
  const item = parser.peek();
  if (!item) return unreadable(parser);
  const { line, text } = item;
  if (text === "." && parser.peek(1)?.kind === "name") return { kind: "self", line };
  // An effect file writes a variable as <name>.
  if (text === "<" && parser.textAt(2) === ">") {
    const name = parser.advance(3)[1].text;
    return { kind: "cast", line, type: "<>", operand: { kind: "name", line, name } };
  }
  if (item.kind === "mark" || item.kind === "directive") return unreadable(parser, line);
  parser.at++;
  if (parser.take("=>")) return arrowFunction(parser, item);
  if (item.kind === "number") return numberNode(item);
  if (item.kind === "text") return { kind: "text", line, text: text.slice(1, -1) };
  if (item.kind !== "group") return { kind: "name", line, name: text };
  if (text === "{") return braces(parser, item, "");
  const items = parser.values(item.items);
  return text === "(" && items.length === 1
    ? items[0]
    : { kind: "list", line, type: "", items, braces: false };
}

function arrowFunction(parser: Parser, head: Item): Node {
  const parameters = head.kind === "group" ? parameterNames(head) : [head.text];
  const next = parser.peek();
  const body =
    isGroup(next, "{") && parser.take("{")
      ? parser.statements(next.items)
      : [parser.grammar.expression(parser)];
  return { kind: "function", line: head.line, name: "", parameters, body };
}
