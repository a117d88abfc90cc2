// `if`, `switch` and Rust's `match`. Each rule gives null, with nothing taken, if its form does not start here.
import { type Group, type Item, isGroup } from "./groups";
import type { Arm, Node } from "./nodes";
import type { Parser } from "./parser";

/** In statements. It keeps the time for a long run of labels linear. */
const LONGEST_FALL = 100;

const jumps = (item: Item): boolean =>
  item.kind === "group"
    ? item.text === "{" && item.items.some(jumps)
    : /^(?:break|return|continue|throw|goto)$/.test(item.text);

const equals = (left: Node, right: Node | undefined, line: number): Node | null =>
  right ? { kind: "binary", line, operator: "==", left, right } : null;

/** Braces, Python's indented lines, or one statement. */
export function body(parser: Parser, head: Item): Node[] {
  const next = parser.peek();
  if (isGroup(next, "{") && parser.take("{")) return parser.statements(next.items);
  const isIndented = (): boolean => parser.continuesLine() || (parser.peek()?.column ?? 0) > head.column;
  if (parser.take(":")) return parser.collect(parser.grammar.statement, isIndented);
  const only = parser.textAt() === ";" ? null : parser.grammar.statement(parser);
  parser.take(";");
  return only ? [only] : [];
}

function arm(parser: Parser, head: Item, test: Node | null): Arm {
  const first = parser.peek()?.first ?? 0;
  const nodes = parser.nested(() => body(parser, head)) ?? [];
  return { test, body: nodes, line: head.line, span: [first, parser.peek(-1)?.last ?? 0] };
}

/** Takes `if` and its condition, but not the word in "tell me if this is right". */
function condition(parser: Parser): Node | null {
  const [keyword, brackets] = [parser.peek(), parser.peek(1)];
  const isBracketed = isGroup(brackets, "(") && !/^(?:and|or|[=!<>]=?|&&|\|\|)$/.test(parser.textAt(2));
  const opensBody = ({ text, line }: Item): boolean => text === "{" || text === ":" || line !== keyword?.line;
  const length = isBracketed ? 2 : parser.distanceTo(opensBody);
  if (!keyword || length < 2 || (!isBracketed && !/^[{:]$/.test(parser.textAt(length)))) return null;
  const parts = parser.values(parser.advance(length).slice(1));
  return parts.length === 1 ? parts[0] : { kind: "block", line: keyword.line, body: parts };
}

export function ifElse(parser: Parser): Node | null {
  const arms: Arm[] = [];
  const head = parser.peek();
  for (let item = head; head && item; item = parser.peek()) {
    // In Python, an `else:` further left belongs to an outer `if`.
    const isOuter = item.column < head.column && (item.text === "elif" || parser.textAt(1) === ":");
    if (arms.length > 0 && (isOuter || (item.text !== "elif" && !parser.take("else")))) break;
    const test = /^(?:el)?if$/.test(parser.textAt()) ? condition(parser) : null;
    if (!test && (arms.length === 0 || item.text === "elif")) break;
    arms.push(arm(parser, item, test));
    if (!test) break;
  }
  return head && arms.length > 0 ? { kind: "branch", line: head.line, arms } : null;
}

export const branchValue = (parser: Parser): Node | null =>
  parser.textAt() === "if" ? ifElse(parser) : parser.textAt() === "match" ? match(parser) : null;

function match(parser: Parser): Node | null {
  const distance = parser.distanceTo(({ text }) => text === "{");
  const block = parser.peek(distance);
  if (distance < 2 || !isGroup(block, "{") || !block.items.some(({ text }) => text === "=>")) return null;
  const [left] = parser.values(parser.advance(distance + 1).slice(1, -1));
  const arms: Arm[] = [];
  parser.inside(block.items).collect((inner) => {
    const pattern = inner.advance(inner.distanceTo(({ text }) => text === "=>") + 1);
    if (!left || pattern.length < 2) return null;
    const [right] = pattern[0].text === "_" ? [] : inner.values(pattern.slice(0, -1));
    arms.push(arm(inner, pattern[0], equals(left, right, pattern[0].line)));
    return null;
  });
  return { kind: "branch", line: block.line, arms };
}

export function switchCases(parser: Parser, brackets: Group): Node | null {
  const [block, [subject]] = [parser.peek(2), parser.values(brackets.items)];
  if (!subject || !isGroup(block, "{")) return null;
  parser.at += 3;
  return cases(parser.inside(block.items), subject, false);
}

/** Cases that were copied without their `switch`, or whose `switch` has another form. */
export function looseCases(parser: Parser, { line }: Item): Node | null {
  const colon = parser.peek(parser.distanceTo(({ text }) => text === ":"));
  const isLabel =
    colon?.text === ":" && colon.line === line && (!parser.continuesLine() || parser.textAt(-1) === ";");
  return isLabel ? cases(parser, { kind: "name", line, name: "switch" }, true) : null;
}

/** The labels from here on. Loose ones end at a `break` that no label follows. */
function cases(parser: Parser, subject: Node, isLoose: boolean): Node {
  const arms: Arm[] = [];
  const fallsThrough = new Set<Arm>();
  const { isInCase } = parser;
  const isLabel = (): boolean => /^(?:case|default)$/.test(parser.textAt());
  const isOver = (): boolean => isLoose && parser.textAt(-1) === ";" && parser.textAt(-2) === "break";
  parser.isInCase = true;
  while (parser.peek() && (isLabel() || !isOver())) {
    const isArm = isLabel();
    const { line, first } = parser.advance(1)[0];
    if (!isArm) continue;
    const label = parser.advance(parser.distanceTo(({ text }) => text === ":" || text === "->") + 1);
    const test = equals(subject, parser.values(label.slice(0, -1))[0], line);
    const { at } = parser;
    const nodes = parser.collect(parser.grammar.statement, () => !isLabel() && !isOver());
    const each: Arm = { test, body: nodes, line, span: [first, parser.peek(-1)?.last ?? first] };
    if (label.at(-1)?.text !== "->" && !parser.items.slice(at, parser.at).some(jumps)) fallsThrough.add(each);
    arms.push(each);
  }
  parser.isInCase = isInCase;
  // Where no case has a break, the language is Swift, Go or Python, and needs none.
  const hasBreaks = fallsThrough.size < arms.length;
  for (let at = arms.length - 2; at >= 0; at--) {
    const [each, next] = [arms[at], arms[at + 1]];
    const goesOn = each.body.length === 0 || (hasBreaks && next.body.length < LONGEST_FALL);
    if (!fallsThrough.has(each) || !goesOn) continue;
    each.body = each.body.length > 0 ? [...each.body, ...next.body] : next.body;
    each.span = [each.span[0], next.span[1]];
  }
  return { kind: "branch", line: subject.line, arms: arms.sort((a, b) => Number(!a.test) - Number(!b.test)) };
}
