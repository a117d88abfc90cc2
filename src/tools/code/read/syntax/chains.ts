// A run of `if (mode == A)`, `if (mode == B)` is a switch without the word: only one of them holds.
import { claimOf, spelling } from "./comparisons";
import type { Arm, Node } from "./nodes";

/** Keeps a long run's time linear. */
const MOST_ARMS = 64;

function excludes(earlier: Arm, later: Arm): boolean {
  const [first, second] = [claimOf(earlier.test), claimOf(later.test)];
  if (
    !first?.isEqual ||
    !second?.isEqual ||
    first.subject !== second.subject ||
    first.constant === second.constant
  )
    return false;
  return !earlier.body.some((node) => node.kind === "assign" && spelling(node.target) === first.subject);
}

/** Joins branches in a row that exclude each other. */
export function chained(nodes: Node[]): Node[] {
  const joined: Node[] = [];
  for (const node of nodes) {
    const last = joined.at(-1);
    if (
      node.kind === "branch" &&
      last?.kind === "branch" &&
      last.arms.length + node.arms.length <= MOST_ARMS &&
      last.arms.every((earlier) => node.arms.every((later) => excludes(earlier, later)))
    )
      last.arms.push(...node.arms);
    else joined.push(node);
  }
  return joined;
}
