// The fixes of the catalogue that could fit the draws at a recording's pixel, the likeliest first.
import { type Facts, type StockFix, fixesFor, fixesToTry } from "../../diagnosis/fixes";
import type { Found } from "../findings";
import { codeOf, factsOf, fogColorOf } from "../findings/facts";
import type { RecordedDraw, Recording } from "../recording/format";
import type { DrawChange } from "../recording/held-frame";

/** Of more draws at one pixel, those nearest the top are tried. */
const MOST_DRAWS = 6;

export interface Candidate {
  draw: number;
  label: string;
  /** Each way to try it with its lines, the better first. Empty if it cannot be tried. */
  ways: { change: DrawChange; code: string }[];
  isForFinding?: boolean;
  /** Its lines, where it is not tried. */
  code: string;
}

/** Equal for draws that one piece of a program most likely makes, such as the sprites of a loop. */
export const kindOf = ({
  shader,
  target,
  blend,
  depthWrite,
  depthTest,
  cull,
  three,
  object,
}: RecordedDraw): string =>
  JSON.stringify([shader, target, blend, depthWrite, depthTest, cull, three, object?.material]);

/** A line such as `gl.depthMask(false)` lands before a loop of blended draws, so it is tried on them all. */
function drawsLike({ draws }: Recording, index: number): number[] {
  if (!draws[index].blend.enabled) return [index];
  const kind = kindOf(draws[index]);
  const others = [...draws.keys()].filter(
    (other) =>
      other !== index && draws[other].shader === draws[index].shader && kindOf(draws[other]) === kind,
  );
  return [index, ...others];
}

function candidateOf(recording: Recording, draw: number, fix: StockFix, facts: Facts): Candidate {
  const { label, three, state } = fix;
  const ways: Candidate["ways"] = [];
  if (three && recording.draws[draw].three)
    ways.push({ change: { draws: [draw], three }, code: fix.print("threejs") });
  // Where three.js has no such change, neither has its user any use for WebGL's.
  if (state && (three || !facts.three)) {
    const draws = state.skip ? [draw] : drawsLike(recording, draw);
    ways.push({ change: { draws, state }, code: fix.print("webgl") });
  }
  return { draw, label, ways, code: codeOf(fix, facts) };
}

/** Those that reached the pixel, from the top, then those that failed there. A pass only if there is nothing else. */
function drawsToTry(recording: Recording): number[] {
  const { draws } = recording;
  const rank = (index: number): number => {
    const { pixel } = draws[index];
    return factsOf(recording, index).isPass && !draws[index].blend.enabled
      ? 2
      : pixel?.outcome === "drawn"
        ? 0
        : 1;
  };
  const here = [...draws.keys()].filter((index) => draws[index].pixel ?? draws[index].missed).reverse();
  const ranked = here.slice(0, 20 * MOST_DRAWS).sort((a, b) => rank(a) - rank(b));
  const worthwhile = ranked.filter((index) => rank(index) < 2 || rank(ranked[0]) === 2);
  // Two of a kind, since the order of one sprite against the next can be the fault.
  const seen: string[] = [];
  return worthwhile
    .filter((index) => {
      const kind = kindOf(draws[index]);
      seen.push(kind);
      return seen.filter((other) => other === kind).length <= 2;
    })
    .slice(0, MOST_DRAWS);
}

/** Where no draw shows, the pixel is the background, which may be meant to have the fog's colour. */
function forBackground(recording: Recording): Candidate[] {
  const { draws } = recording;
  const draw = draws.findLastIndex(fogColorOf);
  if (
    draw < 0 ||
    draws.some(({ pixel }, index) => pixel?.outcome === "drawn" && !factsOf(recording, index).isPass)
  )
    return [];
  const facts = factsOf(recording, draw);
  return fixesFor("fog-unlike-background", facts).map((fix) => candidateOf(recording, draw, fix, facts));
}

export function candidatesOf(recording: Recording, findings: Found[]): Candidate[] {
  const forFindings = findings.flatMap(({ id, draw, facts }) =>
    draw === undefined
      ? []
      : fixesFor(id, facts).map((fix) => ({
          ...candidateOf(recording, draw, fix, facts),
          isForFinding: true,
        })),
  );
  const others = drawsToTry(recording).flatMap((draw, depth) => {
    const facts = factsOf(recording, draw);
    return fixesToTry(facts).map(({ fix, place }) => ({
      candidate: candidateOf(recording, draw, fix, facts),
      // A lower draw's likely fixes come before the top one's unlikely ones. Leaving a draw out fixes nothing.
      rank: fix.id === "skip" ? 1000 + depth : place + 4 * depth,
    }));
  });
  const all = [
    ...forFindings,
    ...forBackground(recording),
    ...others.sort((a, b) => a.rank - b.rank).map(({ candidate }) => candidate),
  ];
  return all.filter(
    ({ draw, code }, index) =>
      code && all.findIndex((other) => other.draw === draw && other.code === code) === index,
  );
}
