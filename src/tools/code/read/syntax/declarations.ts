// `Type name = value`, `let name: Type = value`, and their kin.
import { expression } from "./expressions";
import { type Group, isGroup } from "./groups";
import { type Node, type NodeOf, keptAs } from "./nodes";
import { AFTER_PARAMETERS, braces, hasGap } from "./operands";
import type { Parser } from "./parser";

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

/** Null, with nothing taken, if no declaration starts here. */
export function declaration(parser: Parser): Node | null {
  const { at } = parser;
  const line = parser.peek()?.line ?? 1;
  const type = typeBeforeName(parser);
  if (type === null) {
    parser.at = at;
    return null;
  }
  const args = parser.peek(1);
  if (isGroup(args, "(")) {
    const hasBody = AFTER_PARAMETERS.test(parser.textAt(2));
    // A prototype: `void setFog(float end);`
    if (!hasBody && (type === "void" || hasTypedParameter(args))) {
      parser.at += 2;
      return { kind: "block", line, body: [] };
    }
    if (hasBody || !CONSTRUCTED.test(type) || CALLED.test(type) || CALLED.test(parser.textAt()))
      return expression(parser);
  }
  const isVar = parser.textAt(-1) === "var";
  const body = [{ ...declarator(parser, type, parser.textAt(-1) === "&"), isVar }];
  while (parser.peek(1)?.kind === "name" && /^[=,;:[]$/.test(parser.textAt(2)) && parser.take(","))
    body.push({ ...declarator(parser, type, false), isVar });
  return body.length === 1 ? body[0] : { kind: "block", line, body };
}

/** Takes the words before a declared name. It gives the last that is a type, or "" if none is. */
function typeBeforeName(parser: Parser): string | null {
  let type = "";
  for (
    let count = 0;
    count < 8 && parser.peek()?.kind === "name" && !NO_TYPE.test(parser.textAt());
    count++
  ) {
    if (count > 0 && !parser.continuesLine()) break;
    if (count > 0 && AFTER_NAME.test(parser.textAt(1)) && !(type === "" && parser.textAt(1) === "<"))
      return type;
    let word = parser.advance(1)[0].text;
    while (parser.textAt() === "::" && parser.peek(1)?.kind === "name") word = parser.advance(2)[1].text;
    word += parser.takeTypeArguments();
    if (parser.take("[")) word += "[]";
    while (parser.take("*") || parser.take("&") || parser.take("&&"));
    if (!QUALIFIER.test(word)) type = word;
  }
  return null;
}

function declarator(parser: Parser, written: string, isReference: boolean): NodeOf<"declare"> {
  const { text: name, line } = parser.advance(1)[0];
  let type = written;
  while (parser.take("[")) type = `${written}[]`;
  // `let end: f32 = 9`, or HLSL's `float fog : TEXCOORD1`.
  if (parser.textAt() === ":" && parser.continuesLine(1)) {
    const length = parser.distanceTo((item) => item.text === "=" || item.line !== line);
    const skipped = parser.advance(Math.max(length, 0));
    type ||= skipped.findLast(({ kind }) => kind === "name")?.text ?? "";
  }
  // An effect file's annotations: `float end < string UIName = "End"; > = 9;`
  if (parser.textAt() === "<")
    parser.at += parser.items.slice(parser.at, parser.at + 80).findIndex(({ text }) => text === ">") + 1;
  const value = initialiser(parser, type);
  return { kind: "declare", line, type, name, isReference, value: value && keptAs(name, value) };
}

function initialiser(parser: Parser, type: string): Node | null {
  const next = parser.peek();
  if (parser.take("=")) return expression(parser);
  if (next?.kind !== "group") return null;
  parser.at++;
  if (next.text === "{") return braces(parser, next, type);
  const { line, items } = next;
  const callee: Node = { kind: "name", line, name: type };
  return { kind: "call", line, callee, args: parser.values(items), isNew: true, cutOff: hasGap(items) };
}
