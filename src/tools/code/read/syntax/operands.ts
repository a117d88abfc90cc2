// The parser's first layer: literals and names, with the calls, members and indices that follow them.
import { Cursor } from "./parser";
import { type Group, type Item, isGroup, splitAt, textOf } from "./groups";
import { type Node, pathOf } from "./nodes";
import { GAP } from "../text/tokens";

const ACCESSORS = new Set([".", "->", "::", "?."]);
const AFTER_PARAMETERS = /^(?:\{|const|noexcept|override|final|throws|->|:)$/;

function numberNode(text: string, line: number): Node {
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

/** Whether brackets hold `Type name, Type name`, as where prose quotes a manual. */
const isSignature = ({ items }: Group): boolean =>
  splitAt(items, ",").every(
    (part) =>
      part.length > 1 &&
      /^(?:const|GL[a-z]+|[A-Z]\w*|float|int|bool)$/.test(part[0].text) &&
      part.length < 4 &&
      part.every(({ kind }) => kind === "name"),
  );

export const hasGap = (items: Item[]): boolean => items.some(({ text }) => text === GAP);

export abstract class OperandParser extends Cursor {
  protected abstract expression(): Node;
  protected abstract statements(items: Item[]): Node[];
  /** The values in a call's or an initialiser's brackets. */
  protected abstract values(items: Item[]): Node[];

  /** Rust's `if` and `match`, which give a value. Null, with nothing taken, if neither starts here. */
  protected abstract branchValue(): Node | null;

  protected braces({ items, line }: Group, type: string): Node {
    return items.some(({ text }, index) => text === ";" && items[index - 1]?.text !== ",")
      ? { kind: "block", line, type, body: this.statements(items) }
      : { kind: "list", line, type, items: this.values(items), braces: true, hasGap: hasGap(items) };
  }

  protected operand(): Node {
    const branch = this.branchValue();
    if (branch) return branch;
    const isNew = this.peek(1)?.kind === "name" && this.take("new");
    let node = this.primary();
    let typeArguments = "";
    for (let item = this.peek(); item; item = this.peek()) {
      const { line } = item;
      const isName = node.kind === "name" || node.kind === "member";
      if (ACCESSORS.has(item.text) && this.peek(1)?.kind === "name") {
        node = { kind: "member", line, of: node, name: this.advance(2)[1].text };
      } else if (isGroup(item, "(") && (isName || this.continuesLine())) {
        this.at++;
        node = (!isNew && this.definition(node, item)) || this.call(node, item, typeArguments, isNew);
        if (node.kind === "function") break;
      } else if (isGroup(item, "[") && this.continuesLine()) {
        this.at++;
        const [index] = this.values(item.items);
        if (index && !isNew) node = { kind: "index", line, of: node, index };
      } else if (isGroup(item, "{") && (isName || (isNew && node.kind === "call"))) {
        this.at++;
        node = this.braces(item, pathOf(node.kind === "call" ? node.callee : node).at(-1) + typeArguments);
      } else if (item.text === "!" && /^[.[]$/.test(this.textAt(1)) && this.continuesLine()) {
        // TypeScript's "not null", or a macro of Rust's.
        this.at++;
        if (node.kind === "name" && node.name === "vec") node = this.primary();
      } else if (!isName || !(typeArguments = this.takeTypeArguments())) break;
    }
    return node;
  }

  private call(callee: Node, args: Group, typeArguments: string, isNew: boolean): Node {
    if (isSignature(args)) return { kind: "unreadable", line: callee.line };
    const values = this.values(args.items);
    const name = pathOf(callee).at(-1) ?? "";
    const line = callee.line;
    if (name.endsWith("_cast") && values.length === 1) {
      const type = name === "bit_cast" ? "&" : typeArguments.slice(1, -1);
      return { kind: "cast", line, type, operand: values[0] };
    }
    const cutOff = args.cutOff || hasGap(args.items);
    return { kind: "call", line, callee, args: values, isNew, cutOff };
  }

  /** A function, if a body follows these brackets. */
  private definition(head: Node, parameters: Group): Node | null {
    if (!AFTER_PARAMETERS.test(this.textAt()) || (this.textAt() !== "{" && !this.continuesLine()))
      return null;
    const distance = this.distanceTo((item) => isGroup(item, "{") || item.text === "=");
    const body = this.peek(distance);
    if (distance < 0 || !isGroup(body, "{")) return null;
    this.at += distance + 1;
    const { line } = parameters;
    return {
      kind: "function",
      line,
      name: pathOf(head).at(-1) ?? "",
      parameters: parameterNames(parameters),
      body: this.statements(body.items),
    };
  }

  private primary(): Node {
    const item = this.peek();
    if (!item) return { kind: "unreadable", line: this.peek(-1)?.lastLine ?? 1 };
    const { line, text } = item;
    if (text === "." && this.peek(1)?.kind === "name") return { kind: "self", line };
    // An effect file writes a variable as <name>.
    if (text === "<" && this.textAt(2) === ">")
      return {
        kind: "cast",
        line,
        type: "<>",
        operand: { kind: "name", line, name: this.advance(3)[1].text },
      };
    if (item.kind === "mark" || item.kind === "directive") return { kind: "unreadable", line };
    this.at++;
    if (this.take("=>")) return this.arrow(item);
    if (item.kind === "number") return numberNode(text, line);
    if (item.kind === "text") return { kind: "text", line, text: text.slice(1, -1) };
    if (item.kind !== "group") return { kind: "name", line, name: text };
    if (text === "{") return this.braces(item, "");
    const items = this.values(item.items);
    return text === "(" && items.length === 1
      ? items[0]
      : { kind: "list", line, type: "", items, braces: false };
  }

  private arrow(head: Item): Node {
    const parameters = head.kind === "group" ? parameterNames(head) : [textOf([head])];
    const next = this.peek();
    const body = isGroup(next, "{") && this.take("{") ? this.statements(next.items) : [this.expression()];
    return { kind: "function", line: head.line, name: "", parameters, body };
  }
}
