// What the reader's tests ask of a text.
import { isFinding } from "../../../model/warnings/diagnosis";
import { type Changes, readPatch } from "../../../model/settings/settings";
import { diagnosisOf } from "../diagnose";
import { readCode, readText } from ".";
import type { Log } from "./log";
import { sentenceOf } from "./remarks";

/** `alarms` are the kinds of its problems, and then the ids of its findings. */
export function read(text: string): { given: Changes; alarms: string[]; unread: number[] } {
  const { settings, problems, unread } = readCode(text);
  const findings = diagnosisOf(text, readText(text)).warnings.filter(isFinding);
  const alarms = [...problems.map(({ kind }) => kind), ...findings.map(({ id }) => id)];
  return { given: readPatch(settings), alarms, unread };
}

/** By line, as sentences. */
export const remarksIn = ({ lines }: Log): Map<number, string> =>
  new Map(
    [...lines].flatMap(([line, { remark }]) =>
      remark && remark.kind !== "unrecognised" ? [[line, sentenceOf(remark)]] : [],
    ),
  );
