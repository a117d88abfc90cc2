// Tests that compare one variable with a constant: `mode == ADD`, `!isOpaque`.
import { type Arm, type Node, pathOf, rootOf, variableOf } from "./nodes";

export interface Comparison {
  subject: string;
  constant: string;
  isEqual: boolean;
}

/** Keeps the time for a long run of branches linear. */
const MOST_ARMS = 64;

/** A literal, or a variable with its members, as one string. Empty for anything else. */
export function spelling(node: Node): string {
  if (node.kind === "number") return String(node.value);
  if (node.kind === "text") return node.text;
  const root = rootOf(node);
  return root.kind === "name" ? [variableOf(root), ...pathOf(node).slice(1)].join(".") : "";
}

/** A bare `flag` is `flag != 0`. */
export function comparisonOf(test: Node | null): Comparison | undefined {
  if (!test) return undefined;
  if (test.kind === "unary" && test.operator === "!") {
    const inner = comparisonOf(test.operand);
    return inner && { ...inner, isEqual: !inner.isEqual };
  }
  const [subject, constant, isEqual] =
    test.kind === "binary" && /^[=!]==?$/.test(test.operator)
      ? [spelling(test.left), spelling(test.right), test.operator.startsWith("=")]
      : [spelling(test), "0", false];
  return subject && constant ? { subject, constant, isEqual } : undefined;
}

function excludes(earlier: Arm, later: Arm): boolean {
  const [a, b] = [comparisonOf(earlier.test), comparisonOf(later.test)];
  if (!a?.isEqual || !b?.isEqual || a.subject !== b.subject || a.constant === b.constant) return false;
  return !earlier.body.some((node) => node.kind === "assign" && spelling(node.target) === a.subject);
}

/**
 * Joins branches in a row into one, where at most one of them can hold:
 *     if (mode == ADD) glBlendFunc(GL_ONE, GL_ONE);
 *     if (mode == MULTIPLY) glBlendFunc(GL_DST_COLOR, GL_ZERO);
 */
export function joinExclusiveBranches(nodes: Node[]): Node[] {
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
