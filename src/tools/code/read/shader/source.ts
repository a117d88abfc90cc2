// Finds the shader code in a text: bare, in ShaderLab's program blocks, or in a host program's strings.
import { type Token, tokenize } from "../text/tokens";

const PROGRAM_MARKS = /\b(?:(?:CG|HLSL|GLSL)(?:PROGRAM|INCLUDE)|END(?:CG|HLSL|GLSL))\b/g;

export type ShadingLanguage = "glsl" | "hlsl" | "wgsl";

export function languageOf(text: string): ShadingLanguage {
  if (/\bvec[234](?:f\b|<)|@(?:fragment|location)/.test(text)) return "wgsl";
  // The other two declare by type.
  if (/\b(?:let|fn) \w/.test(text) && !/\b(?:float|half|fixed|vec)[234]?\b/.test(text)) return "wgsl";
  return /\blerp ?\(|\b(?:float|half|fixed)[34]\b/.test(text) && !/\bvec[34]\b/.test(text) ? "hlsl" : "glsl";
}

function unquoted(literal: string): string {
  const [{ length }] = /^(?:R"\(|r#"|"""|'''|.)/.exec(literal) ?? [""];
  return literal.slice(length, /^[Rr]/.test(literal) ? -2 : -length);
}

/** A program's strings, one after the other, as they are joined for the compiler. */
function inStrings({ kind, text, line: first }: Token): Token[] {
  if (kind !== "text" || !/[;{}]|^.#/.test(text)) return [];
  const code = unquoted(text)
    .replace(/\$\{[^}\n]{0,80}\}/g, "inserted")
    .replace(/\\[tr]|\\(?=\n)/g, " ");
  let line = first;
  // An escaped line break ends a comment or a directive, but not a line of the text.
  return code.split("\\n").flatMap((part) => {
    const tokens = tokenize(part, line);
    line += part.split("\n").length - 1;
    return tokens;
  });
}

/** The text's own tokens with ShaderLab's program blocks opened, and then those in its strings. */
export function tokenStreams(text: string, tokens: Token[]): Token[][] {
  const opened = text.replace(PROGRAM_MARKS, ";");
  return [opened === text ? tokens : tokenize(opened), tokens.flatMap(inStrings)];
}
