// What reading turns up beside the states: problems, and one record for each line.
import type { Problem, ProblemKind } from "../../../model/code-reading";
import type { Key } from "../../../model/settings/settings";
import { type Comment, type Reason, type Remark, isReason } from "./remarks";
import type { Cut } from "./text/cuts";

export interface LineRecord {
  remark?: Remark;
  /** The setting that the line sets, though a later line may overwrite it. Null for one that only its API has. */
  setting?: Key | null;
  /** The lines that define the names in it. */
  definitions?: Set<number>;
  /** Whether it is more than comments and brackets. */
  hasCode?: boolean;
  /** Whether its values were the API's own. The API with most such lines is taken as the text's. */
  isUnderstood?: boolean;
  /** Whether it only passes one of the text's structs on: `pipeline.BlendState = blend;` */
  isHandover?: boolean;
  /** Whether it is a guard such as `if (!visible) return;` */
  isGuard?: boolean;
}

export class Log {
  readonly lines = new Map<number, LineRecord>();
  private readonly found = new Map<string, Problem>();
  /** Each cut, under every line of the statements that lead up to it. */
  private readonly cuts = new Map<number | undefined, Cut>();

  /** `gaps` are the lines that stand for omitted ones. */
  constructor(
    cuts: Cut[] = [],
    readonly gaps = new Set<number>(),
  ) {
    for (const { ...cut } of cuts)
      for (let line = cut.from; line <= cut.last.line; line++) this.cuts.set(line, cut);
  }

  at(line: number): LineRecord {
    const record = this.lines.get(line) ?? {};
    this.lines.set(line, record);
    return record;
  }

  where(test: (record: LineRecord) => unknown): number[] {
    return [...this.lines].flatMap(([line, record]) => (test(record) ? line : [])).sort((a, b) => a - b);
  }

  /** The lines that seem to be about blending, fog or depth write, and were not read. In rising order. */
  get unread(): Set<number> {
    return new Set(this.where(({ remark }) => isReason(remark?.kind)));
  }

  isUnread(line: number): boolean {
    return isReason(this.lines.get(line)?.remark?.kind);
  }

  get problems(): Problem[] {
    return [...this.found.values()].sort((a, b) => (a.line ?? Infinity) - (b.line ?? Infinity) || 0);
  }

  /** The cut that leaves half a statement on this very line. */
  cutOn(line: number | undefined): Cut | undefined {
    const cut = this.cuts.get(line);
    return cut && cut.last.line === line && cut.last.text !== ";" ? cut : undefined;
  }

  /** Whether the text stops before it has finished what this line sets up. If so, its last line is marked unread. */
  isUnfinished(line: number | undefined): boolean {
    const cut = this.cuts.get(line);
    if (cut?.isSure) this.leave(cut.last.line, "cutOff");
    return cut?.isSure === true;
  }

  /** A line gets one problem of each kind, and a line that is cut off gets none. */
  problem(line: number | undefined, kind: ProblemKind, message: string): void {
    const cut = this.cutOn(line);
    if (cut?.isUnended) cut.isSure = true;
    if (cut && this.isUnfinished(line)) return;
    const id = `${line} ${kind}`;
    if (!this.found.has(id)) this.found.set(id, { ...(line && { line }), kind, message });
  }

  /** A line keeps its first remark. A default, which has no line, gets none. */
  remark(line: number | undefined, kind: Comment, detail?: string): void {
    if (line) this.at(line).remark ??= { kind, detail };
  }

  /** Marks a line as not read. It keeps its first reason. */
  leave(line: number, kind: Reason, detail?: string | number): void {
    if (!this.isUnread(line)) this.at(line).remark = { kind, detail };
  }

  use(line: number, definition: number): void {
    if (line !== definition) (this.at(line).definitions ??= new Set()).add(definition);
  }
}
