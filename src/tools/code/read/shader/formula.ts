// Writes a mix's weight as one of the lab's own formulas: arithmetic on d, start, end, range and density.
import { shorten } from "../../../../model/errors";
import { ExpressionError } from "../../../../model/pipeline/expression/parse";
import { FUNCTIONS } from "../../../../model/pipeline/expression/tree";
import { UNIFORM_ROLES } from "../guesses";
import type { Reason } from "../remarks";
import { type Fit, fitFormula, isSameCurve, trendOf } from "./curve";
import { type Distance, distanceOf, isNamedDistance } from "./distance";
import { type Term, bare, isLabel, swizzleOf, term } from "./terms";

export interface Formula {
  /** Of f, the surface's share. */
  expression: string;
  fit?: Fit;
  distance: Distance & { line: number };
  /** Whether a vertex shader works out more than the distance. */
  isPerVertex: boolean;
  overshoots: boolean;
}

export class Unreadable extends Error {
  constructor(
    readonly reason: Reason,
    readonly detail = "",
  ) {
    super(reason);
  }
}

const unclear = (names: string[]): Unreadable => new Unreadable("unclearUniform", shorten(names.join(", ")));

const FREE_ROLES = ["density", "start", "end", "range", "(1 / range)"];
/** How tightly each operator binds. */
const RANKS: Partial<Record<string, number>> = {
  "*": 3,
  "/": 3,
  "+": 2,
  "-": 2,
  "<": 1,
  "<=": 1,
  ">": 1,
  ">=": 1,
};
const SAME = /^(?:float|half|f32|(?:vec|float|half)[234]f?)$/;
const MOST_PATHS = 8;

/** "fog.params.x" for an input or one component of it. */
function uniformName(of: Term): string | undefined {
  const [component, whole] = swizzleOf(of) ?? [];
  if (whole) return bare(whole).kind === "input" ? `${bare(whole).name}.${component}` : undefined;
  return bare(of).kind === "input" ? bare(of).name : undefined;
}

class Writer {
  private readonly distances = new Map<Term, Distance>();

  constructor(
    private readonly weight: Term,
    positions: Set<string>,
  ) {
    this.find(weight, (part) => distanceOf(part, positions));
    if (this.distances.size === 0) this.find(weight, (part) => (isNamedDistance(part) ? {} : undefined));
  }

  private find(of: Term, recognise: (part: Term) => Distance | undefined): void {
    const distance = recognise(of);
    if (distance) this.distances.set(of, distance);
    else if (!swizzleOf(of) || isLabel(of)) for (const part of of.parts) this.find(part, recognise);
  }

  private hasDistance = (of: Term): boolean => this.distances.has(of) || of.parts.some(this.hasDistance);

  /** One term for each path through choices that do not depend on the distance: `mode == 1 ? linear : exponential`. */
  private paths(of: Term): Term[] {
    if (this.distances.has(of) || of.kind === "number" || of.parts.length === 0) return [of];
    const { kind, name, line, parts } = of;
    if (name === "?" && !this.hasDistance(parts[0]))
      return parts
        .slice(1)
        .flatMap((part) => this.paths(part))
        .slice(0, MOST_PATHS);
    let lists: Term[][] = [[]];
    for (const part of parts) {
      const paths = this.paths(part);
      lists = lists.flatMap((list) => paths.map((path) => [...list, path])).slice(0, MOST_PATHS);
    }
    return lists.map((list) => term(kind, name, line, ...list));
  }

  private leavesOf(of: Term): Term[] {
    return this.distances.has(of) || (!this.hasDistance(of) && uniformName(of))
      ? [of]
      : of.parts.flatMap((part) => this.leavesOf(part));
  }

  private write(of: Term, roles: Map<string, string>, sign: number, loosest = 0): string {
    const write = (part: Term, rank = 0): string => this.write(part, roles, sign, rank);
    const bracket = (text: string, rank: number): string => (rank < loosest ? `(${text})` : text);
    const distance = this.distances.get(of);
    if (distance) return distance.isSigned && sign < 0 ? bracket("-d", 3) : "d";
    if (isLabel(of)) return write(of.parts[0], loosest);
    if (of.kind === "number") return String(of.value);
    const role = roles.get(uniformName(of) ?? "");
    if (role) return role;
    const { name, parts } = of;
    const rank = RANKS[name];
    if (rank) return bracket(`${write(parts[0], rank)} ${name} ${write(parts[1], rank + 1)}`, rank);
    if (name === "unary-") return write(parts[0]) === "-d" ? "d" : bracket(`-${write(parts[0], 4)}`, 3);
    if (name === "?")
      return bracket(`${write(parts[0], 1)} ? ${write(parts[1], 1)} : ${write(parts[2], 1)}`, 0);
    if (name === "abs" && parts.length === 1 && /^-?d$/.test(write(parts[0]))) return "d";
    if (SAME.test(name) && parts.length === 1) return write(parts[0], loosest);
    if (Object.hasOwn(FUNCTIONS, name.toLowerCase()))
      return `${name.toLowerCase()}(${parts.map((part) => write(part)).join(", ")})`;
    throw new Unreadable("unknownOperation", shorten(name));
  }

  private writeFactor(weight: Term, isFogShare: boolean, roles: Map<string, string>, sign: number): string {
    if (!isFogShare) return this.write(weight, roles, sign);
    const { name, parts } = bare(weight);
    const first = name === "-" && bare(parts[0]);
    const isInverse = first && first.kind === "number" && first.value === 1;
    return isInverse ? this.write(parts[1], roles, sign) : `1 - ${this.write(weight, roles, sign, 3)}`;
  }

  /** Uniforms go to the sliders by their names. One whose name says nothing may be any that gives a known formula. */
  private formulaOf(path: Term, isFogShare: boolean): Formula | undefined {
    const leaves = this.leavesOf(path);
    const measured = leaves.filter((leaf) => this.distances.has(leaf));
    const [first] = measured;
    if (!first) return undefined;
    const kindOf = (leaf: Term): string => this.distances.get(leaf)?.measure ?? leaf.name;
    if (measured.some((leaf) => kindOf(leaf) !== kindOf(first))) throw new Unreadable("severalDistances");

    const names = [
      ...new Set(leaves.flatMap((leaf) => (this.distances.has(leaf) ? [] : (uniformName(leaf) ?? [])))),
    ];
    const roleOf = (name: string): string | undefined =>
      UNIFORM_ROLES.find(([pattern]) => pattern.test(name))?.[1];
    const isShared = (name: string): boolean =>
      names.some((other) => other !== name && roleOf(other) === roleOf(name));
    const unnamed = names.filter((name) => !roleOf(name) || isShared(name));
    if (unnamed.length > 2) throw unclear(unnamed);
    let guesses = [
      new Map(names.filter((name) => !unnamed.includes(name)).map((name) => [name, roleOf(name) ?? ""])),
    ];
    for (const name of unnamed)
      guesses = guesses.flatMap((roles) =>
        FREE_ROLES.filter((role) => ![...roles.values()].includes(role)).map((role) =>
          new Map(roles).set(name, role),
        ),
      );

    const signs = this.isNegated(path) ? [-1, 1] : [1, -1];
    const tried = signs.flatMap((sign) =>
      guesses.flatMap((roles) => {
        const expression = this.writeFactor(path, isFogShare, roles, sign);
        const trend = trendOf(expression);
        return trend === "flat"
          ? []
          : { expression, fit: fitFormula(expression), overshoots: trend === "overshoots", roles, sign };
      }),
    );
    const best = unnamed.length > 0 ? tried.find(({ fit }) => fit && (fit.range ?? 1) > 0) : tried.at(0);
    if (!best) throw unnamed.length > 0 ? unclear(unnamed) : new Unreadable("constantWeight");
    const { roles, sign, ...formula } = best;
    // A uniform that changes nothing when halved has the wrong role: `min(f, maxHaze)` is no fog end.
    const idle = names.filter((name) => {
      const halved = new Map(roles).set(name, `(${roles.get(name)} / 2)`);
      return isSameCurve(formula.expression, this.writeFactor(path, isFogShare, halved, sign));
    });
    if (idle.length > 0) throw unclear(idle);
    return {
      ...formula,
      distance: { ...this.distances.get(first), line: first.line },
      isPerVertex: this.isPerVertex(path),
    };
  }

  private isNegated(of: Term): boolean {
    const isDistance = (part: Term): boolean =>
      this.distances.has(part) || (isLabel(part) && isDistance(part.parts[0]));
    return (of.name === "unary-" && isDistance(of.parts[0])) || of.parts.some((part) => this.isNegated(part));
  }

  private isPerVertex(of: Term): boolean {
    if (this.distances.has(of)) return false;
    const isMore = (part: Term): boolean =>
      !this.distances.has(part) &&
      (isLabel(part) || /^(?:abs|unary-)$/.test(part.name) ? part.parts.some(isMore) : true);
    return of.kind === "varying" && this.hasDistance(of)
      ? isMore(of)
      : of.parts.some((part) => this.isPerVertex(part));
  }

  formulas(isFogShare: boolean): Formula[] {
    try {
      const all = this.paths(this.weight).flatMap((path) => this.formulaOf(path, isFogShare) ?? []);
      if (all.length === 0) throw new Unreadable("noDistance");
      return all;
    } catch (error) {
      throw error instanceof ExpressionError ? new Unreadable("longFormula") : error;
    }
  }
}

/** `weight` is the fog's share, or else the surface's. Throws `Unreadable`. */
export const formulasOf = (weight: Term, isFogShare: boolean, positions: Set<string>): Formula[] =>
  new Writer(weight, positions).formulas(isFogShare);
