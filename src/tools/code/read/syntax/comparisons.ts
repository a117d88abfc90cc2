// The simple tests, which compare one thing with a constant.
import { type Node, pathOf } from "./nodes";

export interface Claim {
  subject: string;
  constant: string;
  isEqual: boolean;
}

export function spelling(node: Node): string {
  if (node.kind === "number") return String(node.value);
  if (node.kind === "text") return node.text;
  let root: Node = node;
  while (root.kind === "member") root = root.of;
  return root.kind === "name" ? pathOf(node).join(".") : "";
}

/** A bare `flag` says that it is not 0. */
export function claimOf(test: Node | null): Claim | undefined {
  if (!test) return undefined;
  if (test.kind === "unary" && test.operator === "!") {
    const claim = claimOf(test.operand);
    return claim && { ...claim, isEqual: !claim.isEqual };
  }
  const isComparison = test.kind === "binary" && /^[=!]==?$/.test(test.operator);
  const claim = isComparison
    ? { subject: spelling(test.left), constant: spelling(test.right), isEqual: test.operator.startsWith("=") }
    : { subject: spelling(test), constant: "0", isEqual: false };
  return claim.subject && claim.constant ? claim : undefined;
}
