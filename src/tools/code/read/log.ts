// What reading turns up beside the states: problems, and a word on each line that bears on them.
import type { Key } from "../../../model/settings/settings";
import type { Problem, ProblemKind } from "../../../model/code-reading";
import type { Cut } from "./text/cuts";

export class Log {
  readonly remarks = new Map<number, string>();
  /** Remarks on the way through a line, which do not account for what it may set. */
  readonly asides = new Map<number, string>();
  /** The lines that seem to be about blending, fog or depth write, and were not read. */
  readonly unread = new Set<number>();
  /** For each line that sets state, the setting that it is about. Not all of them count in the end. */
  readonly statements = new Map<number, Key | null>();
  /** For each line, the lines that define the names in it. */
  readonly uses = new Map<number, Set<number>>();
  /** The lines that only pass one of the text's own structs on. */
  readonly handovers = new Set<number>();
  /** The lines that are more than comments and brackets. */
  codeLines = new Set<number>();
  /** The lines whose values were understood, which tell one API from another. */
  readonly understood = new Set<number>();
  private readonly found = new Map<string, Problem>();
  /** Each cut, under every line that leads up to it. */
  private readonly cuts = new Map<number | undefined, Cut>();

  constructor(
    cuts: Cut[] = [],
    /** The lines that stand for omitted ones. */
    readonly gaps = new Set<number>(),
  ) {
    for (const cut of cuts) {
      const own = { ...cut };
      for (let line = cut.from; line <= cut.last.line; line++) this.cuts.set(line, own);
    }
  }

  /** The cut that leaves half a statement on this very line. */
  cutOn(line: number | undefined): Cut | undefined {
    const cut = this.cuts.get(line);
    return cut && cut.last.line === line && cut.last.text !== ";" ? cut : undefined;
  }

  /** Whether the text stops before it has finished what this line sets up. If so, it owns up to the cut. */
  isUnfinished(line: number | undefined): boolean {
    const cut = this.cuts.get(line);
    if (cut?.isSure) this.leave(cut.last.line, "the text is cut off here");
    return cut?.isSure === true;
  }

  get problems(): Problem[] {
    return [...this.found.values()].sort((a, b) => (a.line ?? Infinity) - (b.line ?? Infinity) || 0);
  }

  /** One report of a kind for a line. Half a line is not the program's fault. */
  problem(line: number | undefined, kind: ProblemKind, message: string): void {
    const cut = this.cutOn(line);
    if (cut?.isUnended) cut.isSure = true;
    if (cut && this.isUnfinished(line)) return;
    const id = `${line} ${kind}`;
    if (!this.found.has(id))
      this.found.set(id, line === undefined ? { kind, message } : { line, kind, message });
  }

  remark(line: number, text: string): void {
    if (!this.remarks.has(line)) this.remarks.set(line, text);
  }

  /** Owns up to a line that was not read. */
  leave(line: number, why: string): void {
    if (!this.remarks.get(line)?.startsWith("Not read")) this.remarks.set(line, `Not read: ${why}.`);
    this.unread.add(line);
  }

  use(line: number, definition: number): void {
    if (line !== definition) this.uses.set(line, (this.uses.get(line) ?? new Set<number>()).add(definition));
  }
}
