// Looks a text's words up in an API's tables, and says what is wrong with those that are not there.
import { distance } from "fastest-levenshtein";
import { shorten } from "../../../model/errors";
import { keysOf, mapValues, onceEach } from "../../../model/objects";
import { type Enum, spell } from "../../diagnosis/apis/names";
import type { ProblemKind } from "../../../model/code-reading";
import { type Value, structOf, whyUnknown } from "./evaluate/values";

const FAMILIES = {
  factor: "a blend factor",
  operation: "a blend operation",
  mask: "a write mask",
  depthMask: "a depth-write value",
  blending: "a blending mode",
  state: "a render state",
  capability: "a capability",
  fogParameter: "a fog parameter",
  fogMode: "a fog mode",
  fogDistance: "a fog distance",
  hintTarget: "a hint's target",
  hint: "a hint",
};
export type Family = keyof typeof FAMILIES;

export interface Vocabulary {
  title: string;
  families: Partial<Record<Family, Enum>>;
  /** Whether a name looks like the API's own, so that one which is not in its tables is a misspelling. */
  claims(path: string[]): boolean;
  /** Whether its words are strings, and not names. */
  isQuoted?: boolean;
  /** Takes off what does not change a word's meaning, such as a suffix or its case. */
  plain?: (word: string) => string;
  /** Real names of families that the lab does not read. */
  others?: RegExp;
  /** Real names of the right family, for what the lab cannot draw. */
  beyond?: RegExp;
}

/** Why a value will not do. It becomes a problem once it has a line. */
export interface Rejection {
  kind: ProblemKind;
  message: string;
}

export const fold = (word: string): string => word.toLowerCase().replace(/[_-]/g, "");

/** Makes ONE_MINUS_SRC_ALPHA and InvSourceAlpha the same, so that one API's word suggests another's. */
const neutral = (word: string): string =>
  fold(word.slice(0, 64))
    .replace("oneminus", "inv")
    .replace("source", "src")
    .replace(/dest(?:ination)?/, "dst")
    .replace("reverse", "rev")
    .replace("colour", "color");

/** The nearest of the names, if it is at most `slips` edits away. */
export function nearest(word: string, names: string[], slips: number): string | undefined {
  const folded = neutral(word);
  const ranked = names.map((name) => ({ name, edits: distance(folded, neutral(name)) }));
  return ranked.sort((a, b) => a.edits - b.edits).find(({ edits }) => edits <= slips)?.name;
}

export const spellings = (family: Enum): string[] =>
  keysOf(family.words).map((meaning) => spell(family, meaning));

export const wordsOf = (value: Value): string[] =>
  value.kind === "name" ? value.path : value.kind === "text" ? [value.text] : [];

/** Each family's meanings by number, by plain spelling, and by folded word after "::". */
const indicesOf = onceEach(({ families, plain }: Vocabulary) =>
  mapValues(families as Record<Family, Enum>, (family) => {
    const entries = Object.entries(family.words).flatMap(([meaning, word = ""]) => {
      const spelling = spell(family, meaning);
      const keys = [
        family.numbers?.[meaning] ?? NaN,
        plain?.(spelling) ?? spelling,
        `::${fold(word.replace(/_BIT$/, ""))}`,
      ];
      return keys.map((key) => [key, meaning] as const);
    });
    return new Map(entries);
  }),
);

/** What a name, a string or a number means in one family. */
export function meaningOf(vocabulary: Vocabulary, name: Family, value: Value): string | undefined {
  const family = vocabulary.families[name];
  if (!family) return undefined;
  const index = indicesOf(vocabulary)[name];
  if (value.kind === "number") return index.get(value.number);
  const path = wordsOf(value);
  const written = path.at(-1) ?? "";
  const word = vocabulary.plain?.(written) ?? written;
  if (index.has(word) && (value.kind === "text") === Boolean(vocabulary.isQuoted)) return index.get(word);
  if (!family.scope) return undefined;
  // A binding's own style: BlendFactor::eSrcAlpha, BlendFactor.SRC_ALPHA or WGPUBlendFactor_SrcAlpha.
  const [scope = "", member = ""] = (path.length > 1 ? path : word.split("_")).slice(-2);
  return family.scope.test(scope) ? index.get(`::${fold(member.replace(/^e(?=[A-Z])/, ""))}`) : undefined;
}

/** The family and meaning of a name, whatever it is used for. */
export function lookUp(vocabulary: Vocabulary, value: Value): [Family, string] | undefined {
  for (const family of value.kind === "number" ? [] : keysOf(vocabulary.families)) {
    const meaning = meaningOf(vocabulary, family, value);
    if (meaning !== undefined) return [family, meaning];
  }
  return undefined;
}

export const notConstant = (value: Value): Rejection => ({
  kind: "not-a-constant",
  message: `The lab cannot know this value: ${whyUnknown(value)}. Write it here, or define it above.`,
});

export const wrongArgument = (message: string): Rejection => ({ kind: "wrong-argument", message });

export function unknownName(title: string, word: string, names: string[]): Rejection {
  const near = nearest(word, names, 5);
  return {
    kind: "unknown-name",
    message: `${title} has no ${shorten(word)}.${near ? ` Did you mean ${near}?` : " Check its spelling."}`,
  };
}

/** Why a value is not what is `needed`. `family` holds the names that would do. */
export function rejectionOf(vocabulary: Vocabulary, value: Value, needed: string, family?: Enum): Rejection {
  const names = family ? spellings(family) : [];
  const advice =
    names.length > 0
      ? `${needed}, such as ${names.find((name) => /SRC_?ALPHA/i.test(name)) ?? names[0]}`
      : needed;
  const path = wordsOf(value);
  const word = path.at(-1) ?? "";
  if (value.kind === "number") return wrongArgument(`${value.number} is not the number of ${advice}.`);
  if (value.kind === "null" || value.kind === "pointer" || structOf(value)?.members.size)
    return wrongArgument(`This must be ${advice}.`);
  if (value.kind === "text" && !vocabulary.isQuoted)
    return wrongArgument(`This must be ${advice}, and not a string.`);
  if (vocabulary.beyond?.test(word))
    return {
      kind: "unsupported",
      message: `${shorten(word)} is not supported: the lab has Direct3D's five operations.`,
    };
  const [other] = lookUp(vocabulary, value) ?? [];
  if (other || vocabulary.others?.test(path.join(".")))
    return wrongArgument(
      `${shorten(word)} is ${other ? FAMILIES[other] : "a name for something else"}. This must be ${advice}.`,
    );
  const isClaimed = value.kind === "text" || (value.kind === "name" && vocabulary.claims(path));
  return isClaimed ? unknownName(vocabulary.title, word, names) : notConstant(value);
}

export const notOneOf = (vocabulary: Vocabulary, family: Family, value: Value): Rejection =>
  rejectionOf(vocabulary, value, FAMILIES[family], vocabulary.families[family]);
