// Finds experiments from a description of a fault. Phrases decide what fits, and a text search breaks their ties.
import { distance } from "fastest-levenshtein";
import MiniSearch from "minisearch";
import { memoize } from "../../../model/objects";
import { EXPERIMENTS, type Experiment, findExperiment } from "../experiments";
import { LISTED_WORDS, termsOf, wordsOf } from "./terms";

const LONGEST_QUERY = 300;
const MOST_RESULTS = 12;
/** The best text match counts for about as much as one common term of a phrase. */
const TEXT_WEIGHT = 2;
const FIELDS = ["title", "subtitle", "phrases", "text"] as const;

const termsIn = (text: string): string[] => termsOf(wordsOf(text));

/** Built at the first search, since the gallery should open at once. */
const textIndex = memoize(() => {
  const index = new MiniSearch<Experiment>({
    fields: [...FIELDS],
    tokenize: (text) => termsIn(text.replaceAll("/", " , ")),
    searchOptions: { boost: { title: 3, subtitle: 3, phrases: 2 }, tokenize: (terms) => terms.split(" ") },
  });
  index.addAll(EXPERIMENTS);
  return index;
});

const knownWords = memoize((): string[] => {
  const texts = EXPERIMENTS.flatMap((experiment) => FIELDS.map((field) => experiment[field] ?? ""));
  return [...new Set([...LISTED_WORDS, ...texts.flatMap(wordsOf)])];
});

/** Corrects a slip of one letter, which rarely hits the first, and completes a last word that is still being typed. */
function corrected(word: string, at: number, words: string[]): string {
  if (knownWords().includes(word)) return word;
  const isMeant = (known: string): boolean =>
    (at === words.length - 1 && word.length > 2 && known.startsWith(word)) ||
    (word.length > 5 && known[0] === word[0] && distance(known, word) === 1);
  return knownWords().find(isMeant) ?? word;
}

/** A term says more, the fewer experiments have it. */
const weightOf = (term: string): number => Math.log(1 + EXPERIMENTS.length / textIndex().search(term).length);

/** The query's terms that are in some phrase which it has whole. */
function termsThatFit({ phrases = "" }: Experiment, query: string[]): Set<string> {
  const found = phrases.split(", ").flatMap((phrase) => {
    const slots = phrase.split(" ").map((slot) =>
      slot
        .split("/")
        .flatMap(termsIn)
        .filter((term) => query.includes(term)),
    );
    return slots.every((terms) => terms.length > 0) ? slots.flat() : [];
  });
  return new Set(found);
}

function fitOf(experiment: Experiment, query: string[]): number {
  const isInName = [experiment.title, experiment.subtitle].some((name) =>
    query.every((term) => termsIn(name).includes(term)),
  );
  const terms = [...termsThatFit(experiment, query), ...(isInName ? query : [])];
  return terms.reduce((sum, term) => sum + weightOf(term), 0);
}

/** The best first, and none if none fits. */
export function searchExperiments(description: string): Experiment[] {
  const query = [...new Set(termsOf(wordsOf(description.slice(0, LONGEST_QUERY)).map(corrected)))];
  if (query.length === 0) return [];
  const hits = textIndex().search(query.join(" "));
  const ranked = hits.flatMap(({ id, score, queryTerms }) => {
    const experiment = findExperiment(String(id));
    if (!experiment) return [];
    const fit = fitOf(experiment, query);
    // A keyword or two may be anywhere in the text. The words of a sentence would be there by chance.
    const hasKeywords = query.length <= 2 && queryTerms.length === query.length;
    return fit > 0 || hasKeywords ? { experiment, rank: fit + (TEXT_WEIGHT * score) / hits[0].score } : [];
  });
  return ranked
    .sort((a, b) => b.rank - a.rank)
    .slice(0, MOST_RESULTS)
    .map(({ experiment }) => experiment);
}
