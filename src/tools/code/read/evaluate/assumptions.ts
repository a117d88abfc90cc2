// What one way through a function has taken to hold, so that a later test of the same thing agrees with it.
import { type Claim, claimOf } from "../syntax/comparisons";
import type { Arm } from "../syntax/nodes";

interface Assumption extends Claim {
  /** Called when it settles a test. */
  onUse: () => void;
}

/** Keeps a long switch's time linear. */
const MOST_KEPT = 64;

export class Assumptions {
  private readonly bySubject = new Map<string, Assumption[]>();

  /** `varies` tells the names that may change between two tests. */
  constructor(private readonly varies: (name: string) => boolean) {}

  add({ test }: Arm, holds: boolean, onUse: () => void): void {
    const claim = claimOf(test);
    if (!claim || claim.subject.split(".").some(this.varies)) return;
    const known = this.bySubject.get(claim.subject)?.slice(-MOST_KEPT) ?? [];
    this.bySubject.set(claim.subject, [...known, { ...claim, isEqual: claim.isEqual === holds, onUse }]);
  }

  /** Whether an arm's test holds, if that follows. */
  truthOf({ test }: Arm): boolean | undefined {
    const claim = claimOf(test);
    const known = this.bySubject.get(claim?.subject ?? "") ?? [];
    const same = known.find(({ constant }) => constant === claim?.constant);
    // A name that a subject equals may stand for 0.
    const other = known.find(
      ({ isEqual, constant }) => isEqual && constant !== "0" && claim?.constant !== "0",
    );
    (same ?? other)?.onUse();
    return claim && (same ?? other) ? (same?.isEqual ?? false) === claim.isEqual : undefined;
  }

  forget(subject: string): void {
    this.bySubject.delete(subject);
  }

  clear(): void {
    this.bySubject.clear();
  }
}
