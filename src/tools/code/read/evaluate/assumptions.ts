// The tests that one path has taken to hold or to fail, so that a later test of the same flag agrees:
//     if (isGlass) glEnable(GL_BLEND);
//     if (isGlass) glDepthMask(GL_FALSE);
import { type Comparison, comparisonOf } from "../syntax/comparisons";
import type { Arm } from "../syntax/nodes";

/** Keeps the time for a long switch linear. */
const MOST_KEPT = 64;

export class Assumptions {
  /** Whether one has decided a test or a value. If so, an arm that is skipped may still run on another path. */
  hasDecided = false;
  readonly bySubject = new Map<string, (Comparison & { onUse: () => void })[]>();

  /** `varies` tells the variables that may change between two tests. */
  constructor(private readonly varies: (variable: string) => boolean) {}

  /** `onUse` is called whenever this decides a later test. */
  add({ test }: Arm, holds: boolean, onUse: () => void): void {
    const made = comparisonOf(test);
    if (!made || made.subject.split(".").some(this.varies)) return;
    const known = this.bySubject.get(made.subject)?.slice(-MOST_KEPT) ?? [];
    this.bySubject.set(made.subject, [...known, { ...made, isEqual: made.isEqual === holds, onUse }]);
  }

  /** Whether an arm's test holds, if that follows from the assumptions. */
  decide({ test }: Arm): boolean | undefined {
    const asked = comparisonOf(test);
    const known = this.bySubject.get(asked?.subject ?? "") ?? [];
    const same = known.find(({ constant }) => constant === asked?.constant);
    // `mode == ADD` rules out `mode == MULTIPLY`. It does not decide `mode != 0`, since ADD may be 0.
    const used =
      same ?? known.find(({ isEqual, constant }) => isEqual && constant !== "0" && asked?.constant !== "0");
    if (!asked || !used) return undefined;
    used.onUse();
    this.hasDecided = true;
    return (same?.isEqual ?? false) === asked.isEqual;
  }
}
