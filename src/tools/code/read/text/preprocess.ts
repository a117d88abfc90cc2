// As much of C's preprocessor as state code needs: #define of a value, and the #if family.
import { type Token, tokenize, touches } from "./tokens";

interface Conditional {
  live: boolean;
  /** Whether no later arm may be taken. */
  settled: boolean;
  /** Whether it is skipped only because an earlier arm `isAssumed`, as `#else` is after `#ifdef UNKNOWN`. */
  isDoubted: boolean;
  isAssumed: boolean;
}

/** Undefined if the text does not settle it. */
function holds(word: string, condition: string, defined: Map<string, string>): boolean | undefined {
  const [, not, asks, name] = /^(!?)\s*(defined)?[\s(]*(\w+)[\s)]*$/.exec(condition.slice(0, 200)) ?? [];
  const inverted = (word === "ifndef") !== (not === "!");
  if (word.endsWith("def") || asks) return defined.has(name) ? !inverted : undefined;
  const value = defined.get(name) ?? name;
  return /^(?:\d+|true|false)$/.test(value) ? !/^(?:0+|false)$/.test(value) !== inverted : undefined;
}

/**
 * The tokens that a compiler would see, where `#define A b` becomes `A = b;`. Of arms that the text does not choose
 * between it takes the first, and the others' tokens go to `doubted`.
 */
export function preprocess(tokens: Token[], doubted: Token[]): Token[] {
  // In a text with no #endif, "# if" is a Python comment.
  const spaced = tokens.some(({ text }) => /^#\s*endif\b/.test(text));
  const defined = new Map<string, string>();
  const open: Conditional[] = [];
  const result: Token[] = [];

  for (const token of tokens) {
    const inner = open.at(-1);
    const live = inner?.live ?? true;
    if (token.kind !== "directive") {
      if (live) result.push(token);
      else if (inner?.isDoubted) doubted.push(token);
      continue;
    }
    const [head = "", space, word] = /^#(\s*)(\w+)/.exec(token.text) ?? [];
    if (!word || (space && !spaced)) continue;
    const rest = tokenize(token.text.slice(head.length).replaceAll("\\\n", "\n"), token.line);
    const condition = rest.map(({ text }) => text).join(" ");
    const enter = (allowed: boolean, isDoubted: boolean): Conditional => {
      const known = word === "else" || holds(word, condition, defined);
      const taken = allowed && known !== false;
      return { live: taken, settled: taken || !allowed, isDoubted, isAssumed: taken && !known };
    };

    if (/^if(?:n?def)?$/.test(word)) open.push(enter(live, inner?.isDoubted ?? false));
    else if (word === "endif") open.pop();
    else if (inner && (word === "else" || word === "elif"))
      open[open.length - 1] = enter(!inner.settled, inner.isAssumed || inner.isDoubted);
    else if (word === "define" && live && rest.length > 0) {
      const [name, ...value] = rest;
      defined.set(name.text, value[0]?.text ?? "");
      const takesArguments = value[0]?.text === "(" && touches(name, value[0]);
      const mark = (text: string): Token => ({ ...token, kind: "mark", text });
      if (value.length > 0 && !takesArguments) result.push(mark(";"), name, mark("="), ...value, mark(";"));
    }
  }
  return result;
}
