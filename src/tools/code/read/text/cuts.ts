// Where code stops short: at the end of the text, at the end of a fence, or at an ellipsis in a word ("GL_ONE_MI…").
import { splitLines } from "./clean";
import { GAP, type Token } from "./tokens";

export interface Cut {
  last: Token;
  /** The line of the last whole statement. A state that is set from there on may be incomplete. */
  from: number;
  /** False where the statement may be whole. */
  isSure: boolean;
  /** Whether it lacks a semicolon that the statements before it have. */
  isUnended: boolean;
}

// These match a line's tokens, with a space between each two.
const SENTENCE = /^[^=(]*?(?:\b[A-Za-z][a-z]*(?: [a-z]+){2} [^=(]*|\b[A-Z]?[a-z]+ [a-z]+)$/;
const HALF_A_NAME = /^\w+(?:(?: \[ \w+ \])? (?:\.|->|::) \w+)+$|(?:[=|]|::|->)$/;
const ONE_WORD = /^\w+$/;

/** `tokens` are one run of code. */
function cutOf(tokens: Token[]): Cut | undefined {
  const last = tokens.at(-1);
  if (!last || last.text === GAP) return undefined;
  let [braces, brackets] = [0, 0];
  const starts = [0];
  for (const [at, { text }] of tokens.entries()) {
    if (text === "{" || text === "}") braces = Math.max(braces + (text === "{" ? 1 : -1), 0);
    if (text === "(" || text === "[") brackets++;
    if (text === ")" || text === "]") brackets = Math.max(brackets - 1, 0);
    if (text === ";" || text === GAP) brackets = 0;
    if (text === ";") starts.push(at + 1);
  }
  const cut = { last, from: tokens[starts.at(-2) ?? 0].line, isSure: true, isUnended: starts.length > 1 };
  if (last.text === ";") return braces > 0 ? cut : undefined;

  const words = tokens.slice(starts.at(-1)).filter(({ line }) => line === last.line);
  const tail = words
    .slice(-24)
    .map(({ text }) => text.slice(0, 40))
    .join(" ");
  const before = tokens.at(-words.length - 1)?.text ?? "";
  if (brackets === 0 && SENTENCE.test(tail)) return undefined;

  // A lone last word is code if it is in camel case ("glBlendF") or starts one of the text's names. "Thanks" is not.
  const isCode = (): boolean =>
    /[a-z][A-Z]/.test(tail) || tokens.some((token) => token !== last && token.text.startsWith(tail));
  const isSure = ONE_WORD.test(tail)
    ? braces + brackets > 0 || (/^[;)}|]$/.test(before) && isCode())
    : brackets > 0 || (braces > 0 && !/^[)}{]$/.test(last.text)) || HALF_A_NAME.test(tail);
  return isSure || last.kind === "name" ? { ...cut, isSure } : undefined;
}

/** The lines that stand for others in the midst of code: an ellipsis, bare or in a comment. */
export function gapsOf(text: string): Set<number> {
  const lines = splitLines(text.slice(0, Math.max(text.lastIndexOf(";"), text.lastIndexOf(")"), 0)));
  const isGap = (line: string): boolean => /^(?:\/\/|\/\*|#)? ?[([]?(?:\.{3}(?![\w.{(])|…)/.test(line.trim());
  return new Set(lines.flatMap((line, at) => (isGap(line) ? at + 1 : [])));
}

/** `input` is the text before it was cleaned, where fences still show. */
export function cutsOf(input: string, text: string, tokens: Token[]): Cut[] {
  const [written, lines] = [splitLines(input), splitLines(text)];
  function stopsCode({ text: mark, line, column }: Token, next: Token | undefined): boolean {
    if (mark === ";")
      return next?.line !== line && /(?:```|~~~)[\w+#-]*\s*$/.test(written[line - 1].slice(-40));
    const around = mark === GAP ? lines[line - 1].slice(Math.max(column - 2, 0), column + 2) : "";
    return /^\w(?:\.\.\.|…)/.test(around);
  }
  const runs: Token[][] = [[]];
  for (const [at, token] of tokens.entries()) {
    if (stopsCode(token, tokens[at + 1])) runs.push([]);
    else runs[runs.length - 1].push(token);
  }
  // ShaderLab's commands are whole where a program block follows them.
  const lastProgram = lines.findLastIndex((line) => /^\s*(?:CG|HLSL|GLSL)PROGRAM\b/.test(line)) + 1;
  return runs
    .flatMap((run) => cutOf(run) ?? [])
    .filter(({ last }, at, all) => at < all.length - 1 || last.line > lastProgram);
}
