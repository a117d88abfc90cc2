// What a text came to, in one line. It claims no more than was read.
import { API_TITLES } from "../diagnosis/apis/titles";
import type { Reading } from "./read";
import { type Diagnosis, isFinding } from "../../model/warnings/diagnosis";

const count = (number: number, noun: string): string | false =>
  number > 0 && `${number} ${noun}${number === 1 ? "" : "s"}`;

export function summaryOf({ api, log }: Reading, { states, warnings }: Diagnosis): string {
  const unread = log.unread.size > 0 && `${count(log.unread.size, "line")} not read`;
  if (!api) return unread ? `No state found, and ${unread}.` : "No blend, fog or depth-write state found.";
  const parts = [
    count(log.problems.length, "problem"),
    count(warnings.filter(isFinding).length, "finding"),
    count(warnings.filter((warning) => !isFinding(warning)).length, "question"),
    unread,
  ].filter(Boolean);
  const isAllJudged = states.every(({ findings }) => findings !== undefined);
  return `${API_TITLES[api]}: ${parts.join(", ") || (isAllJudged ? "no findings" : "no findings in this state")}`;
}
