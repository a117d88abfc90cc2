// A change to pasted code, line by line.
import type { Api } from "../../../model/code-reading";
import type { Key, Settings } from "../../../model/settings/settings";
import type { Dialect } from "../../diagnosis/apis/statements";
import type { Log } from "../read/log";
import type { ReadState } from "../read/states/list";
import type { Layout } from "./layout";

/** The state that a fix is for, in its text. */
export interface Target extends ReadState {
  layout: Layout;
  log: Log;
  api: Api;
  dialect: Dialect;
  /** What state is set on, with its dot or arrow. */
  owner: string;
  /** The state, with the lab's values for what the text does not give. */
  settings: Settings;
}

/** With no `place`, the lab does not know where the code goes. */
export interface Edit {
  code: string;
  /** Whether it puts state back after a draw. */
  isRestore?: boolean;
  /** It takes the place of the lines `from` to `to`. If `to` is `from` − 1, it goes between the two. */
  place?: { from: number; to: number; indentOf: number };
}

export const replacing = (from: number | undefined, code: string, to = from): Edit =>
  from && to ? { code, place: { from, to, indentOf: from } } : { code };

type Lines = { first: number; last: number } | undefined | false;

export const before = (lines: Lines, code: string): Edit =>
  lines ? { code, place: { from: lines.first, to: lines.first - 1, indentOf: lines.first } } : { code };

export const after = (lines: Lines, code: string): Edit =>
  lines ? { code, place: { from: lines.last + 1, to: lines.last, indentOf: lines.first } } : { code };

/** The line that sets a setting, unless it is too long to show. */
export function sourceOf({ layout, sources }: Target, key: Key): string | undefined {
  const text = layout.lines[(sources[key] ?? 0) - 1]?.trim();
  return text?.length < 240 ? text : undefined;
}

/** The text with a word changed, if the word is there just once. */
export function withWord(text: string | undefined, pattern: string, word: string): string | undefined {
  const parts = text?.split(new RegExp(`(?<![\\w-])${pattern}(?![\\w.-])`, "i"));
  return parts?.length === 2 ? parts.join(word) : undefined;
}

/** The text with the edits made. None if one has no place, two overlap, or a line has marks such as a diff's. */
export function edited({ text, lines }: Layout, edits: Edit[]): string | undefined {
  const written = text.split(/\r\n|\r|\n/);
  const placed = edits.flatMap(({ code, place }) => (place ? { code, ...place } : []));
  if (placed.length < edits.length || written.length !== lines.length) return undefined;
  const result: string[] = [];
  let next = 1;
  for (const { code, from, to, indentOf } of placed.sort((a, b) => a.from - b.from || a.to - b.to)) {
    const [start, end] = [Math.min(from, indentOf) - 1, Math.max(to, indentOf)];
    if (from < next || written.slice(start, end).join() !== lines.slice(start, end).join()) return undefined;
    const indent = /^\s*/.exec(lines[indentOf - 1])![0];
    result.push(
      ...written.slice(next - 1, from - 1),
      ...code.split("\n").map((line) => line && indent + line),
    );
    next = to + 1;
  }
  return [...result, ...written.slice(next - 1)].join(/\r\n?/.exec(text)?.[0] ?? "\n");
}
