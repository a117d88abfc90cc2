// What each line of a text came to, in a few words.
import { significant, toHex } from "../../../model/math";
import { keysOf } from "../../../model/objects";
import { FACTORS, type Factor, OPERATIONS, type Operation } from "../../../model/pipeline/blend";
import type { Value } from "../../../model/settings/field";
import { type Changes, FIELDS, type Key } from "../../../model/settings/settings";
import type { ProblemKind } from "../../../model/code-reading";
import type { Reading } from ".";
import { type Remark, isReason, sentenceOf } from "./remarks";
import type { Given } from "./states/settle";

export interface Meaning {
  status: "understood" | "remark" | "passed" | "unread" | "problem";
  /** If it is understood, an underscore starts a subscript. */
  text: string;
}

const PROBLEMS: Record<ProblemKind, string> = {
  "unknown-name": "unknown name",
  "wrong-argument": "wrong argument",
  "not-a-constant": "not a constant",
  "invalid-state": "the API refuses this",
  "never-enabled": "never switched on",
  unsupported: "not supported",
};

const onOff = (subject: string) => (value: Value) => `${subject} ${value ? "on" : "off"}`;
const times = (term: string) => (value: Value) => `${term} × ${FACTORS[value as Factor].maths}`;
const joins = (source: string, dest: string) => (value: Value) =>
  OPERATIONS[value as Operation].write(source, dest);
const figure = (value: Value): string => String(significant(Number(value), 6));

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
  "fog.stage": (value) => (value === "post" ? "from the depth buffer" : `per ${String(value)}`),
  "fog.distance": (value) =>
    value === "range" ? "by range" : value === "eye" ? "by camera z" : "by device z",
  "fog.expression": (value) => `f = ${String(value)}`,
  "fog.skips": () => "takes no fog",
  "background.color": (value) => `clears to #${toHex(value as number[])}`,
  "background.alpha": (value) => `alpha ${figure(value)}`,
  "display.alpha": (value) => (value === "ignored" ? "an opaque canvas" : `a ${String(value)} canvas`),
};

type Sourced = Pick<Given, "changes" | "sources">;

/** Whether an alpha setting only repeats the colour's, from the same line. */
function repeatsColor(key: Key, { changes, sources: lines }: Sourced): boolean {
  const twin = key.replace(/Alpha$/, "") as Key;
  return (
    twin !== key &&
    lines[twin] === lines[key] &&
    String(changes[twin]).replace("-color", "-alpha") === changes[key]
  );
}

const asPhrase = (remark: Remark): string =>
  sentenceOf(remark)
    .slice(0, -1)
    .replace(/^./, (first) => first.toLowerCase());

/** By line, from 1. A line with no code has none. */
export function meaningsOf({ states, likeliest, log }: Reading, chosen = likeliest): Map<number, Meaning> {
  const given: Sourced = chosen === null ? { changes: {}, sources: {} } : states[chosen];
  const { changes, sources: lines } = given;
  const meanings = new Map<number, Meaning>();
  const say = (line: number, status: Meaning["status"], text: string): void => {
    if (!meanings.has(line)) meanings.set(line, { status, text });
  };

  for (const { line = 0, kind } of log.problems) {
    const remark = kind === "not-a-constant" && log.at(line).remark;
    if (line) say(line, "problem", remark ? asPhrase(remark) : PROBLEMS[kind]);
  }
  for (const [line, { remark }] of log.lines)
    if (remark && isReason(remark.kind)) say(line, "unread", asPhrase(remark));
  const phrases = new Map<number, string[]>();
  for (const key of keysOf(lines).filter((each) => !repeatsColor(each, given))) {
    const [line = 0, value = ""] = [lines[key], changes[key]];
    const phrase = PHRASES[key]?.(value, changes) ?? `${FIELDS[key].label.toLowerCase()} ${figure(value)}`;
    phrases.set(line, [...(phrases.get(line) ?? []), phrase]);
  }
  for (const line of new Set([...phrases.keys(), ...log.lines.keys()])) {
    const { remark } = log.at(line);
    const parts = phrases.get(line)?.join(", ");
    if (parts) say(line, "understood", remark ? `${parts}. ${sentenceOf(remark)}` : parts);
    else if (remark) say(line, "remark", asPhrase(remark));
  }
  for (const line of chosen === null ? [] : states[chosen].lines)
    say(line, "remark", "also gives this state");
  for (const state of states) for (const line of state.lines) say(line, "remark", "another state's");
  // The loop also visits the entries that it adds, so a definition's own definitions are marked too.
  for (const [line, { status }] of meanings)
    for (const source of status === "unread" ? [] : (log.at(line).definitions ?? []))
      if (log.at(source).setting === undefined) say(source, "remark", `used by line ${line}`);
  for (const [line, { setting, isGuard, hasCode }] of log.lines) {
    const winner = (setting && lines[setting]) || 0;
    if (setting !== undefined)
      say(line, "remark", winner > line ? `line ${winner} counts instead` : "taken as clean-up");
    else if (isGuard) say(line, "remark", asPhrase({ kind: "earlyExit" }));
    else if (hasCode) say(line, "passed", "ignored");
  }
  return meanings;
}
