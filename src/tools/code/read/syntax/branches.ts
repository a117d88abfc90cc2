// The parser's fourth layer: `if`, `switch` and Rust's `match`.
import { chained } from "./chains";
import { DeclarationParser } from "./declarations";
import { type Group, type Item, isGroup } from "./groups";
import type { Arm, Node } from "./nodes";

/** In statements. It keeps a long run of labels linear. */
const LONGEST_FALL = 100;

const stops = (item: Item): boolean =>
  item.kind === "group"
    ? item.text === "{" && item.items.some((inner) => stops(inner))
    : /^(?:break|return|continue|throw|goto)$/.test(item.text);

const equals = (left: Node, right: Node | undefined, line: number): Node | null =>
  right ? { kind: "binary", line, operator: "==", left, right } : null;

export abstract class BranchParser extends DeclarationParser {
  protected isInCase = false;

  protected abstract statement(): Node | null;

  protected collect(read: () => Node | null, goesOn = (): boolean => true): Node[] {
    const nodes: Node[] = [];
    while (this.peek() && goesOn()) {
      const { at } = this;
      const node = this.take(";") || this.take(",") ? null : read();
      if (this.at === at) this.at++;
      else if (node) nodes.push(node);
    }
    return chained(nodes);
  }

  /** Braces, Python's indented lines, or one statement. */
  protected body(head: Item): Node[] {
    const next = this.peek();
    if (isGroup(next, "{") && this.take("{")) return this.statements(next.items);
    if (this.take(":")) {
      const isInside = (): boolean => this.continuesLine() || (this.peek()?.column ?? 0) > head.column;
      return this.collect(() => this.statement(), isInside);
    }
    const only = this.textAt() === ";" ? null : this.statement();
    this.take(";");
    return only ? [only] : [];
  }

  private arm(head: Item, test: Node | null): Arm {
    const first = this.peek()?.first ?? 0;
    const body = this.nested(() => this.body(head)) ?? [];
    return { test, body, line: head.line, span: [first, this.peek(-1)?.last ?? 0] };
  }

  /** Passes `if` and its condition. Null, with nothing taken, if it is an "if" of prose. */
  private condition(): Node | null {
    const [keyword, brackets] = [this.peek(), this.peek(1)];
    const isBracketed = isGroup(brackets, "(") && !/^(?:and|or|[=!<>]=?|&&|\|\|)$/.test(this.textAt(2));
    const opensBody = (item: Item): boolean =>
      item.text === "{" || item.text === ":" || item.line !== keyword?.line;
    const length = isBracketed ? 2 : this.distanceTo(opensBody);
    if (!keyword || length < 2 || (!isBracketed && !/^[{:]$/.test(this.textAt(length)))) return null;
    const parts = this.values(this.advance(length).slice(1));
    return parts.length === 1 ? parts[0] : { kind: "block", line: keyword.line, type: "", body: parts };
  }

  protected branch(): Node | null {
    const arms: Arm[] = [];
    const head = this.peek();
    for (let item = head; head && item; item = this.peek()) {
      const isOuter = item.column < head.column && (item.text === "elif" || this.textAt(1) === ":");
      if (arms.length > 0 && (isOuter || (item.text !== "elif" && !this.take("else")))) break;
      const test = /^(?:el)?if$/.test(this.textAt()) ? this.condition() : null;
      if (!test && (arms.length === 0 || item.text === "elif")) break;
      arms.push(this.arm(item, test));
      if (!test) break;
    }
    return head && arms.length > 0 ? { kind: "branch", line: head.line, arms } : null;
  }

  protected branchValue(): Node | null {
    return this.textAt() === "if" ? this.branch() : this.textAt() === "match" ? this.match() : null;
  }

  private match(): Node | null {
    const distance = this.distanceTo(({ text }) => text === "{");
    const body = this.peek(distance);
    if (distance < 2 || !isGroup(body, "{") || !body.items.some(({ text }) => text === "=>")) return null;
    const [left] = this.values(this.advance(distance + 1).slice(1, -1));
    const arms: Arm[] = [];
    this.within(body.items, () =>
      this.collect(() => {
        const pattern = this.advance(this.distanceTo(({ text }) => text === "=>") + 1);
        if (!left || pattern.length < 2) return null;
        const [right] = pattern[0].text === "_" ? [] : this.values(pattern.slice(0, -1));
        arms.push(this.arm(pattern[0], equals(left, right, pattern[0].line)));
        return null;
      }),
    );
    return { kind: "branch", line: body.line, arms };
  }

  protected cases(brackets: Group): Node | null {
    const body = this.peek(2);
    const [subject] = isGroup(body, "{") ? this.values(brackets.items) : [];
    if (!subject || !isGroup(body, "{")) return null;
    this.at += 3;
    return this.within(body.items, () => this.labelled(subject, false));
  }

  /** Cases that were copied without their `switch`, or whose `switch` has another form. */
  protected looseCases({ line }: Item): Node | null {
    const colon = this.peek(this.distanceTo(({ text }) => text === ":"));
    const isLabel =
      colon?.text === ":" && colon.line === line && (!this.continuesLine() || this.textAt(-1) === ";");
    return isLabel ? this.labelled({ kind: "name", line, name: "switch" }, true) : null;
  }

  /** The labels from here on. Loose ones end at a `break` that no label follows. */
  private labelled(subject: Node, isLoose: boolean): Node {
    const arms: Arm[] = [];
    const falling = new Set<Arm>();
    const { isInCase } = this;
    this.isInCase = true;
    let hasBreaks = false;
    const isLabel = (): boolean => /^(?:case|default)$/.test(this.textAt());
    const isOver = (): boolean => isLoose && this.textAt(-1) === ";" && this.textAt(-2) === "break";
    this.collect(
      () => {
        if (!isLabel()) return null;
        const { line, first } = this.advance(1)[0];
        const label = this.advance(this.distanceTo(({ text }) => text === ":" || text === "->") + 1);
        const test = equals(subject, this.values(label.slice(0, -1))[0], line);
        const { at } = this;
        const body = this.collect(
          () => this.statement(),
          () => !isLabel() && !isOver(),
        );
        const arm: Arm = { test, body, line, span: [first, this.peek(-1)?.last ?? first] };
        const isClosed = label.at(-1)?.text === "->" || this.items.slice(at, this.at).some(stops);
        hasBreaks ||= isClosed;
        if (!isClosed) falling.add(arm);
        arms.push(arm);
        return null;
      },
      () => isLabel() || !isOver(),
    );
    this.isInCase = isInCase;
    for (let at = arms.length - 2; at >= 0; at--) {
      const [arm, next] = [arms[at], arms[at + 1]];
      // Swift, Go and Python need no break.
      const goesOn = arm.body.length === 0 || (hasBreaks && next.body.length < LONGEST_FALL);
      if (!falling.has(arm) || !goesOn) continue;
      arm.body = arm.body.length > 0 ? [...arm.body, ...next.body] : next.body;
      arm.span = [arm.span[0], next.span[1]];
    }
    const isDefault = ({ test }: Arm): number => Number(test === null);
    return { kind: "branch", line: subject.line, arms: arms.sort((a, b) => isDefault(a) - isDefault(b)) };
  }
}
