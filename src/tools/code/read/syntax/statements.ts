// The parser's top layer: statements. It never fails: what it cannot place, it steps over.
import { BranchParser } from "./branches";
import { type Group, type Item, isGroup, splitAt } from "./groups";
import type { Node } from "./nodes";
import { parameterNames } from "./operands";

/** Words that add nothing to the statement after them. */
const PLAIN = /^(?:else|do|try|finally|unsafe|loop|await|async|export|default|case|function|fn|func|pub)$/;
/** One language's keyword is another's variable. */
const AFTER_VARIABLE = /^(?:[-+*/|&]?=|\.|->)$/;

const isWalk = ({ text }: Item): boolean => /^(?::|of|in)$/.test(text);

/** The variable in the first part of a loop's head. */
function counterOf(start: Item[]): string | undefined {
  const walk = start.findIndex(isWalk);
  return start[(walk < 0 ? start.findIndex(({ text }) => text === "=") : walk) - 1]?.text;
}

class Parser extends BranchParser {
  statements(items: Item[]): Node[] {
    return this.within(items, () => this.collect(() => this.statement()));
  }

  protected values(items: Item[]): Node[] {
    return this.within(items, () => this.collect(() => this.value()));
  }

  /** Braces without a semicolon may still hold branches, or an effect's passes. */
  private value(): Node | null {
    const isStatement =
      this.textAt() === "if" || (this.peek(1)?.kind === "name" && /^[{<]$/.test(this.textAt(2)));
    return isStatement ? this.statement() : (this.entry(() => this.expression()) ?? this.expression());
  }

  protected statement(): Node | null {
    return this.nested(() => {
      const item = this.peek();
      if (!item) return null;
      if (isGroup(item, "{") && !/^[:.]$/.test(item.items[item.items[0]?.text === "." ? 0 : 1]?.text ?? ""))
        return { kind: "block", line: item.line, type: "", body: this.body(item) };
      if (this.take("return")) {
        const value = this.textAt() === ";" ? null : this.statement();
        return { kind: "return", line: item.line, value: value ?? { kind: "unreadable", line: item.line } };
      }
      if (this.isStray() && this.take(item.text)) return { kind: "stray", line: item.line };
      const cases = item.text === "case" && this.looseCases(item);
      if (cases) return cases;
      if (PLAIN.test(item.text) && !AFTER_VARIABLE.test(this.textAt(1)) && this.take(item.text))
        return this.statement();
      return (
        this.control(item) ?? this.entry(() => this.statement()) ?? this.declaration() ?? this.expression()
      );
    });
  }

  /** A piece of a branch whose start is not in sight, or is in Pascal's, Lua's or Basic's form. */
  private isStray(): boolean {
    const [item, before] = [this.peek(), this.peek(-1)];
    // What a text holds before its first label is the end of a case whose own was left behind.
    if (item?.text === "break") return this.textAt(2) === "case" && !this.isInCase;
    if (!/^else(?:if)?$/i.test(this.textAt()) || !before) return false;
    return before.lastLine < (item?.line ?? 0) || /^(?:end$|\()/i.test(before.text);
  }

  /** `name: value`, as an assignment to a member. */
  private entry(read: () => Node | null): Node | null {
    const key = this.peek();
    if (!key || this.textAt(1) !== ":" || (key.kind !== "name" && key.kind !== "text")) return null;
    const { line, text } = key;
    this.at += 2;
    const value = isGroup(this.peek(), "{") ? this.expression() : read();
    const name = key.kind === "text" ? text.slice(1, -1) : text;
    return (
      value && {
        kind: "assign",
        line,
        target: { kind: "member", line, of: { kind: "self", line }, name },
        value,
      }
    );
  }

  private control(head: Item): Node | null {
    if (head.text === "if") return this.branch();
    // Python's star is no multiplication.
    if (head.text === "import" && this.textAt(1) === "*") this.at += 2;
    const brackets = this.peek(head.text === "def" ? 2 : 1);
    if (!isGroup(brackets, "(")) return /^(?:for|enum)$/.test(head.text) ? this.headedBlock(head) : null;
    const { line } = head;
    if (head.text === "def") {
      const name = this.textAt(1);
      this.at += Math.max(
        this.distanceTo(({ text }) => text === ":"),
        3,
      );
      return { kind: "function", line, name, parameters: parameterNames(brackets), body: this.body(head) };
    }
    if (head.text === "switch") return this.cases(brackets);
    if (!/^(?:for|foreach|while)$/.test(head.text)) return null;
    this.at += 2;
    const counter = counterOf(splitAt(brackets.items, ";")[0]);
    return {
      kind: "block",
      line,
      type: "",
      isLoop: true,
      counter,
      body: [...this.loopHead(brackets), ...this.body(head)],
    };
  }

  /** An enum, or Rust's and Go's `for`, whose head has no brackets. */
  private headedBlock(head: Item): Node | null {
    const distance = this.distanceTo(({ text, line }) => text === "{" || line !== head.line);
    if (distance < 0 || this.textAt(distance) !== "{") return null;
    this.at += distance;
    return { kind: "block", line: head.line, type: "", isLoop: true, body: this.body(head) };
  }

  /** A loop runs once: from its start, or on the first element if it counts down or walks a list. */
  private loopHead({ items, line }: Group): Node[] {
    const [start, , step] = splitAt(items, ";");
    const [walk, name] = [start.findIndex(isWalk), counterOf(start)];
    const zero: Node = { kind: "number", line, value: 0, whole: true };
    if (name && step?.some(({ text }) => text === "--"))
      return [{ kind: "declare", line, type: "", name, isReference: false, value: zero }];
    const [list] = walk > 0 ? this.values(start.slice(walk + 1)) : [];
    if (!name || !list) return this.statements(start);
    const value: Node = { kind: "index", line, of: list, index: zero };
    return [{ kind: "declare", line, type: "", name, isReference: true, value }];
  }
}

export const parse = (items: Item[]): Node[] => new Parser([]).statements(items);
