// The pasted text, which is part of the lab's state and so outlives the tool.
import { batch, computed, signal } from "@preact/signals-core";
import { diagnosisOf } from "./diagnose";
import { type Reading, readText } from "./read";
import { splitLines } from "./read/text/clean";
import type { Gesture, Lab } from "../../ui/lab";
import { notify } from "../../ui/notices";
import { closeDiagnosis, openDiagnosis } from "../diagnosis/open";

interface Pasted extends Reading {
  text: string;
}

/** A line to bring into view. Each request is a new object. */
export const wantedLine = signal<{ line: number } | null>(null);

export const pastedIn = (lab: Lab): { readonly value: Pasted | null } =>
  computed(() => (lab.diagnosisFrom("code")?.subject as Pasted | undefined) ?? null);

/** Applies the text's likeliest state as one step, and shows the text. Throws, and changes nothing, if it is too long. */
export function openCode(lab: Lab, text: string): void {
  const reading = readText(text);
  const { states, likeliest, log } = reading;
  // A stray paste, or a README that only mentions `depthWrite`, must not push aside what someone is working on.
  const isInUse = lab.diagnosisFrom("recording") ?? pastedIn(lab).value?.api;
  if (states.length === 0 && log.problems.length === 0 && isInUse)
    return notify(
      "code",
      "brief",
      `No blend, fog or depth-write state was read in that text, so it was not opened.`,
    );
  if (pastedIn(lab).value?.api) notify("code", "brief", "Undo brings back the code that was here.");
  openDiagnosis(lab, { ...diagnosisOf(text, reading), subject: { ...reading, text } });
  const line =
    log.problems[0]?.line ?? (likeliest === null ? [...log.unread][0] : states[likeliest].lines[0]);
  batch(() => {
    wantedLine.value = line ? { line } : null;
    lab.tool.value = "paste";
  });
}

/** The state that someone chose, in the edited text: the one of its name, or else in its place. */
function chosenAfterEdit(lab: Lab, { states, likeliest }: Reading): number | null {
  const [before, chosen = null] = [pastedIn(lab).value, lab.diagnosisFrom("code")?.chosen];
  if (!before || chosen === null) return likeliest;
  const { name } = before.states[chosen];
  const isNamed = (index: number): boolean => states[index].name === name;
  if (states.length === before.states.length && isNamed(chosen)) return chosen;
  const named = name ? [...states.keys()].find(isNamed) : undefined;
  return named ?? (chosen !== before.likeliest && chosen < states.length ? chosen : likeliest);
}

function showEdited(lab: Lab, text: string, gesture?: Gesture): void {
  const reading = readText(text);
  const diagnosis = diagnosisOf(text, reading, chosenAfterEdit(lab, reading));
  openDiagnosis(lab, { ...diagnosis, subject: { ...reading, text } }, gesture);
}

/** Follows an edit of the text. Throws, and changes nothing, if it is too long. */
export function editCode(lab: Lab, text: string): void {
  if (text.trim() === "") closeDiagnosis(lab, "code", "code");
  else showEdited(lab, text, "code");
}

/** Puts the text with a fix in place of the pasted one, as one step to undo. Gives the first line that changed. */
export function applyFix(lab: Lab, text: string): number {
  const old = splitLines(pastedIn(lab).value?.text ?? "");
  showEdited(lab, text);
  // A new import is the least of the change.
  const lines = splitLines(text);
  return lines.findIndex((line, at) => line !== old[at] && !line.startsWith("import ")) + 1 || 1;
}

export function chooseState(lab: Lab, chosen: number): void {
  const [pasted, diagnosis] = [pastedIn(lab).value, lab.diagnosisFrom("code")];
  if (!pasted || !diagnosis) return;
  openDiagnosis(lab, { ...diagnosis, ...diagnosisOf(pasted.text, pasted, chosen) });
  const [line] = pasted.states[chosen].lines;
  if (line) wantedLine.value = { line };
}
