// What a fix has to work with, and what it makes.
import type { Key, Settings } from "../../../model/settings/settings";
import type { Api } from "../../../model/code-reading";
import type { Dialect } from "../../diagnosis/apis/statements";

/** The pasted code that a fix changes. */
export interface Origin {
  /** The text, line by line. */
  lines: string[];
  /** The line that sets each setting. */
  sources: Partial<Record<Key, number>>;
  /** Of the material or the pipeline. */
  name?: string;
  hasShaderFog: boolean;
}

export interface Change extends Origin {
  api: Api;
  dialect: Dialect;
  /** What state is set on, with its dot or arrow. */
  owner: string;
  before: Settings;
  after: Settings;
  keys: Key[];
}

/** New code, and the line whose place it takes, if any. */
export interface Edit {
  code: string;
  line?: number;
}

/** The line that sets a setting, unless it is too long to show. */
export function sourceOf({ lines, sources }: Origin, key: Key): string | undefined {
  const text = lines[(sources[key] ?? 0) - 1]?.trim();
  return text?.length < 240 ? text : undefined;
}

/** The text with a word changed, if the word is there just once. */
export function withWord(text: string | undefined, pattern: string, word: string): string | undefined {
  const parts = text?.split(new RegExp(`(?<![\\w-])${pattern}(?![\\w.-])`, "i"));
  return parts?.length === 2 ? parts.join(word) : undefined;
}
