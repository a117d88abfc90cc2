// JSX writes a material or a fog as a tag, whose attributes only look like assignments.
import type { Token } from "./tokens";

/** In tokens. */
const LONGEST_TAG = 400;

/** The tokens outside such tags, and the lines on which those begin. */
export function withoutTags(tokens: Token[]): { rest: Token[]; tagLines: number[] } {
  const [rest, tagLines]: [Token[], number[]] = [[], []];
  for (let at = 0; at < tokens.length; at++) {
    const isTag =
      tokens[at].text === "<" && /^(?:[a-z]\w*Material|fog|fogExp2)$/.test(tokens[at + 1]?.text ?? "");
    const ahead = isTag && tokens[at + 2]?.kind === "name" ? tokens.slice(at, at + LONGEST_TAG) : [];
    const length = ahead.findIndex(({ text }, step) => text === ">" && ahead[step - 1].text === "/");
    if (length < 0) rest.push(tokens[at]);
    else {
      tagLines.push(tokens[at].line);
      at += length;
    }
  }
  return { rest, tagLines };
}
