// Text to the ideas that it names.
import { FILLER, SYNONYMS } from "./vocabulary";

const LONGEST_SYNONYM = 5;

/** Takes off a plural or a tense. */
const stem = (word: string): string =>
  word.replace(/(?<=\w{3})(ings?|ed|es|e|s|ly)$/, "").replace(/(\w)\1$/, "$1");

/** Chinese has no spaces, so each of its characters counts as a word. A name in camel case is its words. */
export const wordsOf = (text: string): string[] =>
  text
    .normalize("NFKC")
    .replace(/([a-z]{2})([A-Z][a-z])/g, "$1 $2")
    .toLowerCase()
    .replace(/['’]/g, "")
    .match(/\p{Script=Han}|[a-z\d]+/gu)
    ?.map(stem) ?? [];

const MEANINGS = new Map<string, string[]>([
  ...wordsOf(FILLER).map((word): [string, string[]] => [word, []]),
  ...Object.entries(SYNONYMS).flatMap(([idea, synonyms]) =>
    synonyms.split(",").map((synonym): [string, string[]] => [wordsOf(synonym).join(" "), wordsOf(idea)]),
  ),
]);

export const LISTED_WORDS = [...MEANINGS.keys()].flatMap((synonym) => synonym.split(" "));

export function termsOf(words: string[]): string[] {
  const terms: string[] = [];
  for (let at = 0; at < words.length;) {
    const meaningOf = (count: number): string[] | undefined =>
      MEANINGS.get(words.slice(at, at + count).join(" "));
    let length = Math.min(LONGEST_SYNONYM, words.length - at);
    while (length > 1 && !meaningOf(length)) length--;
    terms.push(...(meaningOf(length) ?? [words[at]]));
    at += length;
  }
  return terms;
}
