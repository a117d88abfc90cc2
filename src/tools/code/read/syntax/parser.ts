// The context that the grammar's functions share: a position in a list of items.
import { joinExclusiveBranches } from "./comparisons";
import { type Item, textOf } from "./groups";
import type { Node } from "./nodes";

/** No look ahead goes further, so parsing takes linear time. */
const HORIZON = 32;
const DEEPEST = 200;

type Rule = (parser: Parser) => Node | null;

/** The rules that lower ones come back to, as when a call's argument is a function with statements. */
export interface Grammar {
  statement: Rule;
  /** One of the values in a call's or an initialiser's brackets. */
  value: Rule;
  /** Rust's `if` and `match`, which give a value. */
  branchValue: Rule;
  expression: (parser: Parser) => Node;
}

export class Parser {
  at = 0;

  constructor(
    readonly items: Item[],
    readonly grammar: Grammar,
    private depth = 0,
    public isInCase = false,
  ) {}

  peek(ahead = 0): Item | undefined {
    return this.items[this.at + ahead];
  }

  textAt(ahead = 0): string {
    return this.peek(ahead)?.text ?? "";
  }

  take(text: string): boolean {
    if (this.textAt() !== text) return false;
    this.at++;
    return true;
  }

  /** Takes the next `count` items. */
  advance(count: number): Item[] {
    this.at += count;
    return this.items.slice(this.at - count, this.at);
  }

  /** Whether an item stands on the line where the one before it ends. */
  continuesLine(ahead = 0): boolean {
    return this.peek(ahead) !== undefined && this.peek(ahead)?.line === this.peek(ahead - 1)?.lastLine;
  }

  /** How far ahead the first item that is `wanted` stands, or −1 if the statement ends first. */
  distanceTo(wanted: (item: Item) => boolean): number {
    for (let ahead = 0; ahead < HORIZON; ahead++) {
      const item = this.peek(ahead);
      if (item && wanted(item)) return ahead;
      if (!item || item.text === ";") break;
    }
    return -1;
  }

  /** Takes `<Type, 4>` and gives its text, if that is what follows. */
  takeTypeArguments(): string {
    let depth = 0;
    for (let ahead = 0; ahead < HORIZON && this.textAt() === "<"; ahead++) {
      const text = this.textAt(ahead);
      if (!/^(?:[\w$]+|::|[<,*&.[]|>>?)$/.test(text)) break;
      depth += text === "<" ? 1 : text.startsWith(">") ? -text.length : 0;
      if (depth <= 0) return textOf(this.advance(ahead + 1));
    }
    return "";
  }

  /** Applies a rule one level deeper, or gives null where that would risk the stack. */
  nested<Result>(rule: (parser: Parser) => Result): Result | null {
    if (this.depth >= DEEPEST) return null;
    this.depth++;
    const result = rule(this);
    this.depth--;
    return result;
  }

  /** Applies a rule again and again, and steps over what it cannot parse. */
  collect(rule: Rule, goesOn = (): boolean => true): Node[] {
    const nodes: Node[] = [];
    while (this.peek() && goesOn()) {
      const { at } = this;
      const node = this.take(";") || this.take(",") ? null : rule(this);
      if (this.at === at) this.at++;
      else if (node) nodes.push(node);
    }
    return joinExclusiveBranches(nodes);
  }

  inside(items: Item[]): Parser {
    return new Parser(items, this.grammar, this.depth, this.isInCase);
  }

  statements(items: Item[]): Node[] {
    return this.inside(items).collect(this.grammar.statement);
  }

  values(items: Item[]): Node[] {
    return this.inside(items).collect(this.grammar.value);
  }
}
