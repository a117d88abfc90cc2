import MiniSearch from "minisearch";
import { EXPERIMENTS, type Experiment } from "./experiments";

const FILLER = new Set(
  "a an and are at be but by do does for has have i in is it its like look looks my not of on or the this to too when why with".split(
    " ",
  ),
);

const index = new MiniSearch<Experiment>({
  fields: ["title", "words", "text"],
  processTerm: (term) =>
    FILLER.has(term.toLowerCase()) ? null : term.toLowerCase().replace(/(?<=\w{3})s$/, ""),
  searchOptions: {
    boost: { title: 3, words: 3 },
    prefix: true,
    fuzzy: (term) => (term.length > 5 ? 1 : false),
  },
});
index.addAll(EXPERIMENTS);

/** The experiments that fit a description, best first. Those that fit far worse than the best are left out. */
export function searchExperiments(description: string): Experiment[] {
  // A slip rarely hits a word's first letter, and "fighting" is not "lighting".
  const initials = new Set(description.toLowerCase().match(/\b\w/g));
  const hits = index.search(description.slice(0, 200), {
    filter: ({ terms }) => terms.some((term) => initials.has(term[0])),
  });
  return hits
    .filter(({ score }) => score > hits[0].score / 6)
    .flatMap(({ id }) => EXPERIMENTS.filter((experiment) => experiment.id === id));
}
