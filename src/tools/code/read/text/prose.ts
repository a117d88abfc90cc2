// Tells a post's sentences from its code.
import { GAP, type Token } from "./tokens";

const KEYWORD = /^(?:const|static|public|private|float|uniform|new|final|On|Off)$/;

/** A letter that is not Latin is a token by itself, and counts as a word. */
const isWord = (text: string): boolean => /^[A-Za-z][a-z]*$|^\p{L}$/u.test(text) && !KEYWORD.test(text);

/**
 * The lines that have four plain words in a row, or quote two pieces of code:
 *     then I set the blend mode
 *     `ZWrite Off` or `ZWrite On`
 */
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
