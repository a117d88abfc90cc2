// The parser's second layer: operators and casts.
import { type Group, isGroup, textOf } from "./groups";
import { type Arm, type Node, keptAs, pathOf } from "./nodes";
import { OperandParser } from "./operands";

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

interface Spanned {
  node: Node;
  span: Arm["span"];
}

const mayAct = ({ node }: Spanned): boolean =>
  node.kind === "choice" ? node.arms !== undefined : /^(?:call|assign|list)$/.test(node.kind);

/** A choice between plain values is no branch, even where it is returned. */
function choice(line: number, test: Node, yes: Spanned, no: Spanned): Node {
  const arms = [
    { test, line, body: [yes.node], span: yes.span },
    { test: null, line, body: [no.node], span: no.span },
  ];
  return {
    kind: "choice",
    line,
    test,
    yes: yes.node,
    no: no.node,
    arms: [yes, no].some(mayAct) ? arms : undefined,
  };
}

export abstract class ExpressionParser extends OperandParser {
  protected expression(): Node {
    return this.nested(() => this.assignment()) ?? { kind: "unreadable", line: this.peek(-1)?.lastLine ?? 1 };
  }

  private assignment(): Node {
    const target = this.conditional();
    const operator = ASSIGNMENT.exec(this.textAt())?.[1];
    if (operator === undefined) return target;
    const { line } = this.advance(1)[0];
    // The text was cut off here.
    if (!this.peek()) return target;
    const right = this.expression();
    const isPlain = operator === "" || operator === ":";
    return {
      kind: "assign",
      line,
      target,
      value: isPlain
        ? keptAs(pathOf(target).at(-1) ?? "", right)
        : { kind: "binary", line, operator, left: target, right },
    };
  }

  private conditional(): Node {
    const first = this.spanned(() => this.binary(1));
    const { line } = first.node;
    const rest = (): Spanned => this.spanned(() => this.expression());
    if (this.take("?")) {
      const yes = rest();
      return this.take(":") ? choice(line, first.node, yes, rest()) : yes.node;
    }
    const isPythons =
      this.textAt() === "if" &&
      this.continuesLine() &&
      this.textAt(
        this.distanceTo((item) => item.text === "else" || item.text === "{" || item.line !== line),
      ) === "else";
    if (!isPythons) return first.node;
    this.at++;
    const test = this.binary(1);
    return this.take("else") ? choice(line, test, first, rest()) : first.node;
  }

  private spanned(read: () => Node): Spanned {
    const first = this.peek()?.first ?? 0;
    return { node: read(), span: [first, this.peek(-1)?.last ?? 0] };
  }

  private binary(loosest: number): Node {
    let left = this.unary();
    for (;;) {
      const operator = this.textAt();
      const rank = PRECEDENCE.get(operator) ?? 0;
      if (rank < loosest || !this.peek(1)) return left;
      this.at++;
      left = { kind: "binary", line: left.line, operator, left, right: this.binary(rank + 1) };
    }
  }

  private unary(): Node {
    const item = this.peek();
    if (!item) return this.operand();
    const { line, text } = item;
    const inner = (): Node => this.nested(() => this.unary()) ?? { kind: "unreadable", line };
    if (PREFIXES.has(text)) {
      this.at++;
      // At the end of a line it is markdown's, or a rule.
      if (!this.continuesLine()) return { kind: "unreadable", line };
      return text === "::" ? inner() : { kind: "unary", line, operator: text, operand: inner() };
    }
    if (isGroup(item, "(") && this.isCast(item)) {
      this.at++;
      return { kind: "cast", line, type: textOf(item.items), operand: inner() };
    }
    const operand = this.operand();
    if (this.continuesLine() && (this.take("++") || this.take("--")))
      return { kind: "unary", line, operator: "++", operand };
    const isConverted =
      this.textAt() === "as" && this.peek(1)?.kind === "name" && !/^[(.]|->/.test(this.textAt(2));
    return isConverted ? { kind: "cast", line, type: this.advance(2)[1].text, operand } : operand;
  }

  private isCast({ items }: Group): boolean {
    const next = this.peek(1);
    const shape = items.map(({ kind, text }) => (kind === "name" ? "n" : text)).join("");
    if (!next || !/^n(?:n|::n|\.n){0,4}[*&[]{0,3}$/.test(shape)) return false;
    if (!shape.endsWith("n") || SCALAR_TYPE.test(textOf(items)))
      return next.kind !== "mark" || PREFIXES.has(next.text);
    return this.continuesLine(1) && (next.kind !== "mark" || next.text === "~") && next.text !== "[";
  }
}
