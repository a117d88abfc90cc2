// Ties each name to its declaration through a chain of scopes, and finds the variables that change.
import type { Token } from "../text/tokens";
import { type Arm, type Node, childrenOf, lastName, variableOf } from "./nodes";

/** The evaluator goes no deeper either. */
const DEEPEST = 400;

interface Scope {
  id: number;
  names: Set<string>;
  /** None where the next scope out is the global one. */
  parent?: Scope;
  isFunction?: boolean;
  assignsLocals?: boolean;
}

/** Variables go by `variableOf`, and members by their name alone, since `this.end` is also written `end`. */
export interface Mutations {
  /** Those that are given a value more than once. */
  reassigned: Set<string>;
  /** Those whose address is taken, as in `Checkbox("Fog", &hasFog)`. */
  addressed: Set<string>;
}

const lookUp = (name: string, scope?: Scope): number | undefined =>
  scope?.names.has(name) ? scope.id : scope && lookUp(name, scope.parent);

/** JavaScript's `var` belongs to its function, and not to its block. */
const functionOf = (scope?: Scope): Scope | undefined =>
  scope?.isFunction ? scope : scope && functionOf(scope.parent);

/**
 * The names that a class or a struct declares with a value to start from, other than constants:
 *     class Weather { float end = 0; static const int STEPS = 4; };
 */
export function fieldsIn(tokens: Token[]): Set<string> {
  const names = new Set<string>();
  const inType: boolean[] = [];
  let [isType, isConstant] = [false, false];
  for (const [index, { text }] of tokens.entries()) {
    isType ||= text === "class" || text === "struct";
    isConstant ||= /^(?:const|constexpr|final)$/.test(text);
    if (tokens[index + 1]?.text === "=" && inType.at(-1) && !isConstant) names.add(text);
    if (text === "{") inType.push(isType);
    if (text === "}") inType.pop();
    if (/^[{};(=]$/.test(text)) [isType, isConstant] = [false, false];
  }
  return names;
}

export const mutationKey = (node: Node): string =>
  node.kind === "name" || node.kind === "declare" ? variableOf(node) : lastName(node);

/** Writes `scope` into the nodes. */
export function resolveScopes(nodes: Node[]): Mutations {
  const [assigned, reassigned, addressed] = [new Set<string>(), new Set<string>(), new Set<string>()];
  // Cases that fall through share their statements, and `a += b` has `a` twice.
  const visited = new Set<Node | Arm>();

  function noteWrite(target: Node, isUpdate = false): void {
    const key = mutationKey(target);
    (isUpdate || assigned.has(key) ? reassigned : assigned).add(key);
  }

  function visit(node: Node | Arm, outer: Scope | undefined, depth: number): void {
    if (visited.has(node) || depth > DEEPEST) return;
    const id = visited.add(node).size;
    const visitChildren = (scope = outer): void => {
      for (const child of childrenOf(node)) visit(child, scope, depth + 1);
    };
    // Python has no scopes inside a function.
    if (!("kind" in node) || (node.kind === "block" && node.isScope))
      return visitChildren(outer?.assignsLocals ? outer : { id, names: new Set(), parent: outer });
    if (node.kind === "function") {
      node.scope = id;
      const { parameters, assignsLocals } = node;
      return visitChildren({
        id,
        names: new Set(parameters),
        parent: outer,
        isFunction: true,
        assignsLocals,
      });
    }
    if (node.kind === "assign" && node.target.kind === "name" && outer?.assignsLocals) {
      visit(node.value, outer, depth + 1);
      outer.names.add(node.target.name);
    }
    visitChildren();
    if (node.kind === "declare") (node.isVar ? functionOf(outer) : outer)?.names.add(node.name);
    if (node.kind === "declare" || node.kind === "name") node.scope = lookUp(node.name, outer);

    if (node.kind === "declare" && node.value) noteWrite(node);
    else if (node.kind === "assign" && !(node.target.kind === "member" && node.target.of.kind === "self"))
      noteWrite(node.target, node.value.kind === "binary" && node.value.left === node.target);
    else if (node.kind === "unary" && /^(?:\+\+|--)$/.test(node.operator)) noteWrite(node.operand, true);
    else if (node.kind === "unary" && node.operator === "&") addressed.add(mutationKey(node.operand));
  }

  for (const node of nodes) visit(node, undefined, 0);
  // A target such as `list[i]` has no key.
  for (const keys of [reassigned, addressed]) keys.delete("");
  return { reassigned, addressed };
}
