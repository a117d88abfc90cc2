// Tokens nested by their brackets, which need not balance.
import { GAP, type Token, touches } from "../text/tokens";

/** Where an item stands among the tokens. */
interface Extent {
  first: number;
  last: number;
  lastLine: number;
}

export interface Group extends Extent, Omit<Token, "kind"> {
  kind: "group";
  items: Item[];
  /** Whether the text ends inside it. */
  cutOff: boolean;
}

export type Item = (Token & Extent) | Group;

const OPENERS: Partial<Record<string, string>> = { ")": "(", "]": "[", "}": "{" };
/** Deeper brackets count for nothing, which keeps every recursion over them shallow. */
const DEEPEST = 48;

/** `matched` gets the place of each bracket that finds its partner. */
function nest(tokens: Token[], matched: Set<number>, ends: Set<Token>): Item[] {
  const top: Item[] = [];
  const open: (Group & { isLoopHead: boolean })[] = [];

  for (const [index, { kind, text, line, column }] of tokens.entries()) {
    if (ends.has(tokens[index - 1])) for (const cut of open.splice(0)) cut.last = index - 1;
    const item = { kind, text, line, column, first: index, last: index, lastLine: line };
    const items = open.at(-1)?.items ?? top;
    const closeFrom = (depth: number): void => {
      for (const closed of open.splice(depth))
        Object.assign(closed, { last: index, lastLine: line, cutOff: false });
    };

    if (kind !== "mark") items.push(item);
    else if ("([{".includes(text) && open.length < DEEPEST) {
      const isLoopHead = text === "(" && /^(?:for|foreach)$/.test(items.at(-1)?.text ?? "");
      const last = tokens.length - 1;
      const inner = { ...item, kind: "group" as const, items: [], cutOff: true, last, isLoopHead };
      items.push(inner);
      open.push(inner);
    } else if (OPENERS[text]) {
      const depth = open.findLastIndex((outer) => outer.text === OPENERS[text] || outer.text === "{");
      if (open[depth]?.text === OPENERS[text]) {
        matched.add(open[depth].first);
        closeFrom(depth);
      } else items.push({ ...item, text: ";" });
    } else {
      // A semicolon closes round brackets that were left open, other than those of a `for`.
      if (text === ";" && tokens[index + 1]?.text !== ")")
        closeFrom(open.findLastIndex((outer) => outer.text !== "(" || outer.isLoopHead) + 1);
      (open.at(-1)?.items ?? top).push(item);
    }
  }
  return top;
}

/**
 * Every open bracket is closed at one of the `ends`, where code is cut off. One that is never closed and opens no
 * call is dropped, or it would hold all the code after it: "It has been days :( Here is my code".
 */
export function group(tokens: Token[], ends = new Set<Token>()): Item[] {
  const matched = new Set<number>();
  const items = nest(tokens, matched, ends);
  const opensCall = (name: Token | undefined, bracket: Token): boolean =>
    touches(name, bracket) || (name?.kind === "name" && /[A-Z_]/.test(name.text.slice(1)));
  const isStray = (token: Token, at: number): boolean =>
    token.text === "(" && !matched.has(at) && !opensCall(tokens[at - 1], token);
  const cleaned = tokens.map((token, at) => (isStray(token, at) ? { ...token, text: GAP } : token));
  return tokens.some(isStray) ? nest(cleaned, new Set(), ends) : items;
}

export const isGroup = (item: Item | undefined, bracket: string): item is Group =>
  item?.kind === "group" && item.text === bracket;

export function splitAt(items: Item[], separator: string): Item[][] {
  const parts: Item[][] = [[]];
  for (const item of items) {
    if (item.text === separator) parts.push([]);
    else parts[parts.length - 1].push(item);
  }
  return parts;
}

export const textOf = (items: Item[]): string => items.map(({ text }) => text).join("");
