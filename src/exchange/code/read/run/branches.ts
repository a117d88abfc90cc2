// Which way to go where the text branches.
import type { Findings } from "../findings";
import type { Arm } from "../syntax/nodes";
import type { Token } from "../syntax/tokens";

const SWITCHES_OFF = /disable|^(?:GL_|VK_)?false$|none$|^NoBlending$/i;

/** Counts a pattern's tokens in any span, in constant time. */
function counter(tokens: Token[], pattern: RegExp): (arm: Arm) => number {
  const before = new Uint32Array(tokens.length + 1);
  for (const [index, { kind, text }] of tokens.entries())
    before[index + 1] = before[index] + Number(kind === "name" && pattern.test(text));
  return ({ span: [first, last] }) => Math.max(before[last + 1] - before[first], 0);
}

export class Branches {
  private readonly stateWords: (arm: Arm) => number;
  private readonly offWords: (arm: Arm) => number;

  /** `sign` matches the names by which the API sets state. */
  constructor(
    tokens: Token[],
    sign: RegExp,
    private readonly findings: Findings,
  ) {
    this.stateWords = counter(tokens, sign);
    this.offWords = counter(tokens, SWITCHES_OFF);
  }

  /** Notes that the text itself rules these arms out. */
  ruleOut(arms: Arm[]): void {
    for (const arm of arms.filter(this.stateWords))
      this.findings.remark(arm.line, "Not taken, by the values that the text gives.");
  }

  /** Of arms that the text does not choose between, the first that switches something on. Null if none holds state. */
  choose(arms: Arm[]): Arm | null {
    const rivals = arms.filter(this.stateWords);
    const taken = rivals.find((arm) => this.stateWords(arm) > 2 * this.offWords(arm)) ?? rivals.at(0);
    if (!taken) return null;
    const others = rivals.filter((arm) => arm !== taken);
    if (others.length === 0)
      this.findings.remark(taken.line, "The text does not settle this condition. The lab took the branch.");
    else {
      const passed = others.length > 1 ? `the other ${others.length}` : `the one on line ${others[0].line}`;
      const message = `The text does not settle this condition. The lab took the branch on line ${taken.line}, and not ${passed}. To choose, give what is tested a value above it.`;
      this.findings.problem(taken.line, "not-a-constant", message);
      this.findings.remark(taken.line, "Took this branch.");
    }
    for (const { line } of others)
      this.findings.remark(line, `Not taken: the lab follows line ${taken.line}.`);
    return taken;
  }
}
