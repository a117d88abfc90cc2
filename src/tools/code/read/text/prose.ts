// Tells a post's sentences from its code.
import { GAP, type Token } from "./tokens";

export const IN_PROSE = "it seems to be part of a sentence";

const KEYWORD = /^(?:const|static|public|private|float|uniform|new|final|On|Off)$/;

/** A letter of another script is a token by itself. */
const isWord = (text: string): boolean => /^[A-Za-z][a-z]*$|^\p{L}$/u.test(text) && !KEYWORD.test(text);

/** A sentence has four plain words in a row, or quotes two pieces of code. */
export function proseLines(tokens: Token[]): Set<number> {
  const lines = new Set<number>();
  let [words, quoteMarks] = [0, 0];
  for (const [index, { text, line }] of tokens.entries()) {
    if (line !== tokens[index - 1]?.line) [words, quoteMarks] = [0, 0];
    words = isWord(text) ? words + 1 : 0;
    quoteMarks += Number(text === GAP);
    if (words >= 4 || quoteMarks >= 4) lines.add(line);
  }
  return lines;
}
