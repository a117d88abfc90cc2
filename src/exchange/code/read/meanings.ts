// What each line of a text came to, in a few words.
import { toHex } from "../../../model/math";
import { keysOf } from "../../../model/objects";
import { FACTORS, type Factor, OPERATIONS, type Operation } from "../../../model/pipeline/blend";
import type { Value } from "../../../model/settings/field";
import { type Changes, FIELDS, type Key } from "../../../model/settings/settings";
import type { ProblemKind } from "../public";
import type { Findings } from "./findings";

export interface Meaning {
  status: "understood" | "remark" | "passed" | "problem";
  /** If it is understood, an underscore starts a subscript. */
  text: string;
}

const PROBLEMS: Record<ProblemKind, string> = {
  "unknown-name": "unknown name",
  "wrong-argument": "wrong argument",
  "not-a-constant": "not a constant",
  "invalid-state": "the API refuses this",
  "never-enabled": "never switched on",
  unsupported: "beyond the lab",
};

const onOff = (subject: string) => (value: Value) => `${subject} ${value ? "on" : "off"}`;
const times = (term: string) => (value: Value) => `${term} × ${FACTORS[value as Factor].maths}`;
const joins = (source: string, dest: string) => (value: Value) =>
  OPERATIONS[value as Operation].write(source, dest);
const figure = (value: Value): string => String(Number(Number(value).toPrecision(6)));

const PHRASES: Partial<Record<Key, (value: Value, changes: Changes) => string>> = {
  "blend.enabled": onOff("blending"),
  "blend.src": times("source"),
  "blend.dst": times("dest"),
  "blend.op": joins("source", "dest"),
  "blend.srcAlpha": times("source alpha"),
  "blend.dstAlpha": times("dest alpha"),
  "blend.opAlpha": (value) => `alpha: ${joins("source", "dest")(value)}`,
  "blend.constant": (value) => `K = ${[value].flat().map(figure).join(", ")}`,
  "blend.writeMask": (value) => `writes ${String(value).toUpperCase() || "nothing"}`,
  "blend.sampleMask": (value) => (value === 15 ? "all samples" : `sample mask ${figure(value)}`),
  depthWrite: onOff("depth write"),
  premultiplied: onOff("premultiplied"),
  "fog.enabled": onOff("fog"),
  "fog.formula": (value) => `${String(value)} fog`,
  "fog.start": (value) => `fog starts at ${figure(value)}`,
  "fog.range": (value, changes) => `fog ends at ${figure(Number(changes["fog.start"]) + Number(value))}`,
  "fog.color": (value) => `fog colour #${toHex(value as number[])}`,
  "fog.stage": (value) => `per ${String(value)}`,
  "fog.distance": (value) => (value === "range" ? "by range" : "by camera z"),
};

/** Whether an alpha setting only repeats the colour's, from the same line. */
function repeatsColor(key: Key, { changes, lines }: Findings): boolean {
  const twin = key.replace(/Alpha$/, "") as Key;
  return (
    twin !== key &&
    lines[twin] === lines[key] &&
    String(changes[twin]).replace("-color", "-alpha") === changes[key]
  );
}

const asPhrase = (sentence: string): string => sentence[0].toLowerCase() + sentence.slice(1, -1);

/** By line, from 1. A line with no code has none. */
export function meaningsOf(findings: Findings): Map<number, Meaning> {
  const { changes, lines, statements, remarks, uses, codeLines } = findings;
  const meanings = new Map<number, Meaning>();
  const say = (line: number, status: Meaning["status"], text: string): void => {
    if (!meanings.has(line)) meanings.set(line, { status, text });
  };

  for (const { line = 0, kind } of findings.problems) {
    const remark = kind === "not-a-constant" && remarks.get(line);
    if (line) say(line, "problem", remark ? asPhrase(remark) : PROBLEMS[kind]);
  }
  const phrases = new Map<number, string[]>();
  for (const key of keysOf(lines).filter((each) => !repeatsColor(each, findings))) {
    const [line = 0, value = ""] = [lines[key], changes[key]];
    const phrase = PHRASES[key]?.(value, changes) ?? `${FIELDS[key].label.toLowerCase()} ${figure(value)}`;
    phrases.set(line, [...(phrases.get(line) ?? []), phrase]);
  }
  for (const [line, parts] of phrases)
    say(line, "understood", parts.join(", ") + (remarks.has(line) ? `. ${remarks.get(line)}` : ""));
  for (const [line, text] of remarks) say(line, "remark", asPhrase(text));
  // Entries added on the way are visited too, so definitions are followed to their own sources.
  for (const [line] of meanings)
    for (const source of uses.get(line) ?? [])
      if (!statements.has(source)) say(source, "remark", `used by line ${line}`);
  for (const [line, key] of statements) {
    const winner = key && lines[key];
    say(line, "remark", winner ? `line ${winner} counts instead` : "not part of the state that counts");
  }
  for (const line of codeLines) say(line, "passed", "passed over");
  return meanings;
}
