// Where the statements of a text begin and end, so that new ones can go between them.
import { tokenStreams } from "../read/shader/source";
import { type Group, type Item, group } from "../read/syntax/groups";
import { clean } from "../read/text/clean";
import { type Token, tokenize } from "../read/text/tokens";

/** Whole lines: one statement, or several that share a line. */
export interface Statement {
  items: Item[];
  first: number;
  last: number;
  /** Without the first line's indentation, on any line. */
  source: string;
  /** The items of the block that it is in. */
  block: Item[];
}

/** Tells `if (a) {…}` and `() => {…}` from `= {…}` and `({…})`. */
export const isBlock = (items: Item[], at: number): boolean =>
  items[at].text === "{" &&
  (/^(?:\(|=>|else|try|do|finally|const|override|;)$/.test(items[at - 1]?.text ?? "") ||
    // A method with a return type: `init(): void {…}`.
    (items[at - 2]?.text === ":" && items[at - 3]?.text === "("));

/** Whether the item at `at` is the first of a statement on a new line. JavaScript may have no semicolons. */
function startsStatement(items: Item[], at: number): boolean {
  const [head, last, item] = [items[at - 2], items[at - 1], items[at]];
  if (!last) return true;
  if (last.lastLine >= item.line || item.text === "else") return false;
  const opensBody =
    last.text === "else" || (last.text === "(" && /^(?:if|for|while)$/.test(head?.text ?? ""));
  return last.text === ";" || (last.kind !== "mark" && !opensBody && /^(?:name|directive)$/.test(item.kind));
}

/** The outermost block inside these items whose braces are above and below a line. */
function blockRound(items: Item[], line: number): Group | undefined {
  const at = items.findIndex(
    (item) => item.kind === "group" && item.line < line && (line < item.lastLine || item.cutOff),
  );
  const inner = items[at];
  if (inner?.kind !== "group") return undefined;
  return isBlock(items, at) ? inner : blockRound(inner.items, line);
}

export class Layout {
  /** As the reader sees them, without markdown or line numbers. */
  readonly lines: string[];
  readonly tokens: Token[];
  private readonly items: Item[];
  private readonly names: Set<string>;

  constructor(readonly text: string) {
    const cleaned = clean(text);
    this.lines = cleaned.split("\n");
    this.tokens = tokenize(cleaned);
    this.items = group(this.tokens);
    this.names = new Set(tokenStreams(cleaned, this.tokens)[0].map((token) => token.text));
  }

  has(name: string): boolean {
    return this.names.has(name);
  }

  /** The name, or the name with a number if the text has it already or it is `taken`. */
  freshName(name: string, taken = new Set<string>()): string {
    let fresh = name;
    for (let count = 2; this.has(fresh) || taken.has(fresh); count++) fresh = name + count;
    return fresh;
  }

  /** None for a line with no code, or one that shares its lines with the braces of its block. */
  statementAt(line: number | undefined): Statement | undefined {
    if (!line) return undefined;
    let outer: Group | undefined;
    for (let inner = blockRound(this.items, line); inner; inner = blockRound(inner.items, line))
      outer = inner;
    const block = outer?.items ?? this.items;
    const at = block.findIndex(({ lastLine }) => lastLine >= line);
    let [start, end] = [at, at + 1];
    if (at < 0 || block[at].line > line) return undefined;
    while (!startsStatement(block, start)) start--;
    while (end < block.length && !startsStatement(block, end)) end++;
    const items = block.slice(start, end);
    const [first, last] = [items[0].line, items[items.length - 1].lastLine];
    const isCut = items.some((item) => item.kind === "group" && item.cutOff);
    if (isCut || (outer && (outer.line === first || (outer.lastLine === last && !outer.cutOff))))
      return undefined;
    const indent = /^\s*/.exec(this.lines[first - 1])![0];
    const own = this.lines
      .slice(first - 1, last)
      .map((each) => (each.startsWith(indent) ? each.slice(indent.length) : each));
    return { items, first, last, source: own.join("\n"), block };
  }
}
