// The parser's third layer: `Type name = value`, `let name: Type = value`, and their kin.
import { ExpressionParser } from "./expressions";
import { type Group, isGroup } from "./groups";
import { type Node, keptAs } from "./nodes";
import { hasGap } from "./operands";

const QUALIFIER =
  /^(?:const|constexpr|static|inline|extern|final|readonly|public|private|protected|export|uniform|struct|auto|let|mut|var|val|local)$/;
const NO_TYPE =
  /^(?:return|new|else|await|throw|delete|do|try|case|if|not|and|or|in|of|as|class|namespace|enum|impl|unsafe)$/;
const AFTER_NAME = /^(?:[=;,({[:<]|)$/;
/** Tells `XMFLOAT4 tint(…)` from the prose in "and then glBlendFunc(…)". */
const CONSTRUCTED = /.[A-Z_\d]|^Color|^float$/;
const CALLED = /^(?:gl[A-Z]|OM|Set|Create|[dD]raw)/;

const hasTypedParameter = ({ items }: Group): boolean =>
  items.some(
    (item, index) => item.kind === "name" && items[index + 1]?.kind === "name" && !NO_TYPE.test(item.text),
  );

export abstract class DeclarationParser extends ExpressionParser {
  /** Null, with nothing taken, if no declaration starts here. */
  protected declaration(): Node | null {
    const { at } = this;
    const line = this.peek()?.line ?? 1;
    const type = this.typeBeforeName();
    if (type === null) {
      this.at = at;
      return null;
    }
    const args = this.peek(1);
    if (isGroup(args, "(")) {
      const hasBody = /^(?:\{|const|noexcept|override|throws|->|:)$/.test(this.textAt(2));
      if (!hasBody && (type === "void" || hasTypedParameter(args))) {
        this.at += 2;
        return { kind: "block", line, type: "", body: [] };
      }
      if (hasBody || !CONSTRUCTED.test(type) || [type, this.textAt()].some((word) => CALLED.test(word)))
        return this.expression();
    }
    const body = [this.declarator(type, this.textAt(-1) === "&")];
    while (this.textAt() === "," && this.peek(1)?.kind === "name" && /^[=,;:[]$/.test(this.textAt(2))) {
      this.at++;
      body.push(this.declarator(type, false));
    }
    return body.length === 1 ? body[0] : { kind: "block", line, type: "", body };
  }

  /** Passes the words before a declared name. It gives the last that is a type, or "" if none is. */
  private typeBeforeName(): string | null {
    let type = "";
    for (let count = 0; count < 8 && this.peek()?.kind === "name" && !NO_TYPE.test(this.textAt()); count++) {
      if (count > 0 && !this.continuesLine()) break;
      if (count > 0 && AFTER_NAME.test(this.textAt(1)) && !(type === "" && this.textAt(1) === "<"))
        return type;
      let word = this.advance(1)[0].text;
      while (this.textAt() === "::" && this.peek(1)?.kind === "name") word = this.advance(2)[1].text;
      word += this.takeTypeArguments();
      if (this.take("[")) word += "[]";
      while (this.take("*") || this.take("&") || this.take("&&"));
      if (!QUALIFIER.test(word)) type = word;
    }
    return null;
  }

  private declarator(written: string, isReference: boolean): Node {
    const { text: name, line } = this.advance(1)[0];
    let type = written;
    while (this.take("[")) type = `${written}[]`;
    if (this.textAt() === ":" && this.continuesLine(1)) {
      // A type of TypeScript's or Rust's, or a semantic of HLSL's.
      const skipped = this.advance(
        Math.max(
          this.distanceTo((item) => item.text === "=" || item.line !== line),
          0,
        ),
      );
      type ||= skipped.findLast(({ kind }) => kind === "name")?.text ?? "";
    }
    if (this.textAt() === "<") {
      // An effect file's annotations.
      const end = this.items.slice(this.at, this.at + 80).findIndex(({ text }) => text === ">");
      this.at += end + 1;
    }
    const value = this.initialiser(type);
    return { kind: "declare", line, type, name, isReference, value: value && keptAs(name, value) };
  }

  private initialiser(type: string): Node | null {
    const next = this.peek();
    if (this.take("=")) return this.expression();
    if (next?.kind !== "group") return null;
    this.at++;
    if (next.text === "{") return this.braces(next, type);
    const callee: Node = { kind: "name", line: next.line, name: type };
    return {
      kind: "call",
      line: next.line,
      callee,
      args: this.values(next.items),
      isNew: true,
      cutOff: hasGap(next.items),
    };
  }
}
