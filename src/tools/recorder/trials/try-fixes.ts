// Tries each candidate on a held frame, and ranks those that change the pixel or end a finding there.
import { type Found, findIn } from "../findings";
import type { RecordedTrial, Recording } from "../recording/format";
import type { ChangedFrame, DrawChange, HeldFrame, WhenToMeasure } from "../recording/held-frame";
import { type Candidate, candidatesOf } from "./candidates";

export interface Trial extends RecordedTrial, Pick<ChangedFrame, "picture" | "sharedBy"> {
  change: DrawChange;
  ends: string[];
  /** The titles of the findings that it brings. */
  raises: string[];
}

export interface Trials {
  /** The likeliest first. */
  tried: Trial[];
  untried: Candidate[];
  /** The share of the candidates that is done. */
  progress: number;
}

const lacking = (findings: Found[], others: Found[]): Found[] =>
  findings.filter(({ id }) => !others.some((other) => other.id === id));

/** A draw that is left out ends its finding, but is no fix. */
function rankOf({ change, ends, raises }: Trial): number {
  const skips =
    "state" in change
      ? change.state.skip
      : change.three.some((step) => step.do === "set" && step.values.visible === false);
  if (ends.length > 0 && !skips) return raises.length > 0 ? 1 : 0;
  return raises.length > 0 ? 4 : skips ? 3 : 2;
}

/** The first way that the page could try. */
export async function attempt(
  frame: HeldFrame,
  ways: Candidate["ways"],
  measure: WhenToMeasure,
): Promise<(ChangedFrame & Candidate["ways"][number]) | undefined> {
  for (const way of ways) {
    const changed = await frame.attempt(way.change, measure).catch(() => undefined);
    if (changed) return { ...changed, ...way };
  }
  return undefined;
}

/** Yields all that is known so far, after each candidate. With no frame, nothing is tried. */
export async function* tryFixes(recording: Recording, frame?: HeldFrame): AsyncGenerator<Trials> {
  const findings = findIn(recording);
  const candidates = candidatesOf(recording, findings);
  const [tried, untried, pictures]: [Trial[], Candidate[], Set<number>] = [[], [], new Set()];
  for (const [index, candidate] of candidates.entries()) {
    const result =
      frame && (await attempt(frame, candidate.ways, candidate.isForFinding ? "always" : "if-changed"));
    if (!result) untried.push(candidate);
    else if (!result.recording || pictures.has(result.hash)) result.picture.close();
    else {
      const { recording: changed, hash, picture, sharedBy, change, code } = result;
      const now = findIn(changed);
      const [ends, raises] = [
        lacking(findings, now).map(({ id }) => id),
        lacking(now, findings).map(({ title }) => title),
      ];
      // Clearing to the fog's colour mends a fogged pixel by changing what lies beside it.
      if (result.changesPixel || ends.length > 0) {
        pictures.add(hash);
        tried.push({
          draw: candidate.draw,
          label: candidate.label,
          code,
          after: changed.pixel.final,
          ends,
          raises,
          picture,
          sharedBy,
          change,
        });
      }
    }
    yield {
      tried: tried.toSorted((a, b) => rankOf(a) - rankOf(b)),
      untried: [...untried],
      progress: (index + 1) / candidates.length,
    };
  }
}

/** What a file keeps of them. */
export const recordedTrials = (trials: Trial[]): RecordedTrial[] =>
  trials.map(({ draw, label, code, after, ends }) => ({ draw, label, code, after, ends }));
