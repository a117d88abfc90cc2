import { type Item, textOf } from "./groups";

/** No look ahead goes further, so reading takes linear time. */
const HORIZON = 32;
const DEEPEST = 200;

/** A place in a list of items. */
export class Cursor {
  protected at = 0;
  private depth = 0;

  constructor(protected items: Item[]) {}

  protected peek(ahead = 0): Item | undefined {
    return this.items[this.at + ahead];
  }

  protected textAt(ahead = 0): string {
    return this.peek(ahead)?.text ?? "";
  }

  protected take(text: string): boolean {
    if (this.textAt() !== text) return false;
    this.at++;
    return true;
  }

  /** The next `count` items, which are then behind. */
  protected advance(count: number): Item[] {
    this.at += count;
    return this.items.slice(this.at - count, this.at);
  }

  /** Whether an item stands on the line where the one before it ends. */
  protected continuesLine(ahead = 0): boolean {
    return this.peek(ahead) !== undefined && this.peek(ahead)?.line === this.peek(ahead - 1)?.lastLine;
  }

  /** How far ahead the first item that is `wanted` stands, or −1 if the statement ends first. */
  protected distanceTo(wanted: (item: Item, ahead: number) => boolean): number {
    for (let ahead = 0; ahead < HORIZON; ahead++) {
      const item = this.peek(ahead);
      if (item && wanted(item, ahead)) return ahead;
      if (!item || item.text === ";") break;
    }
    return -1;
  }

  /** Passes `<Type, 4>` and gives its text, if that is what follows. */
  protected takeTypeArguments(): string {
    let depth = 0;
    for (let ahead = 0; ahead < HORIZON && this.textAt() === "<"; ahead++) {
      const text = this.textAt(ahead);
      if (!/^(?:[\w$]+|::|[<,*&.[]|>>?)$/.test(text)) break;
      depth += text === "<" ? 1 : text.startsWith(">") ? -text.length : 0;
      if (depth <= 0) return textOf(this.advance(ahead + 1));
    }
    return "";
  }

  /** Reads other items, and comes back. */
  protected within<Result>(items: Item[], read: () => Result): Result {
    const outer = { items: this.items, at: this.at };
    [this.items, this.at] = [items, 0];
    const result = read();
    [this.items, this.at] = [outer.items, outer.at];
    return result;
  }

  /** Reads one level deeper, or gives null where that would risk the stack. */
  protected nested<Result>(read: () => Result): Result | null {
    if (this.depth >= DEEPEST) return null;
    this.depth++;
    const result = read();
    this.depth--;
    return result;
  }
}
