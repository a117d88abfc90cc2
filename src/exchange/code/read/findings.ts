// Everything that reading turns up: settings, problems, and a word on each line that bears on them.
import { checkValue, type Value } from "../../../model/settings/field";
import { clamp } from "../../../model/math";
import { type Changes, FIELDS, type Key } from "../../../model/settings/settings";
import type { Problem, ProblemKind } from "../public";

export class Findings {
  readonly changes: Changes = {};
  /** The line that gave each setting. */
  readonly lines: Partial<Record<Key, number>> = {};
  readonly remarks = new Map<number, string>();
  /** For each line that sets state, the setting that it is about. Not all of them count in the end. */
  readonly statements = new Map<number, Key | null>();
  /** For each line, the lines that define the names in it. */
  uses = new Map<number, Set<number>>();
  /** The lines that are more than comments and brackets. */
  codeLines = new Set<number>();
  /** The last word, if the text stops in mid-statement. */
  cut: { text: string; line: number } | null = null;
  /** How many statements were understood, which tells one API from another. */
  understood = 0;
  private readonly found = new Map<string, Problem>();

  get problems(): Problem[] {
    return [...this.found.values()].sort((a, b) => (a.line ?? Infinity) - (b.line ?? Infinity) || 0);
  }

  /** One report of a kind for a line. */
  problem(line: number | undefined, kind: ProblemKind, message: string): void {
    const id = `${line} ${kind}`;
    if (!this.found.has(id))
      this.found.set(id, line === undefined ? { kind, message } : { line, kind, message });
  }

  remark(line: number, text: string): void {
    if (!this.remarks.has(line)) this.remarks.set(line, text);
  }

  /** A value beyond the lab's limits is brought inside them, with a word. */
  give(key: Key, value: Value, line?: number): void {
    const field = FIELDS[key];
    const { min, max } = "min" in field ? field : { min: 0, max: 1 };
    const limit = (number: number): number => clamp(number, min, max);
    const limited =
      typeof value === "number" ? limit(value) : Array.isArray(value) ? value.map(limit) : value;
    this.changes[key] = checkValue(key, field, limited);
    if (line === undefined) return;
    this.lines[key] = line;
    if (String(limited) !== String(value)) this.remark(line, `Clamped: ${key} runs from ${min} to ${max}.`);
  }
}
