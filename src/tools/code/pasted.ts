// The pasted text, which outlives the tool. It is open for as long as it is the lab's program.
import { batch, computed, signal } from "@preact/signals-core";
import { warningsOnState, diagnosisOf } from "./diagnose";
import { type Reading, readText } from "./read";
import type { Gesture, Lab } from "../../ui/lab";
import { notify } from "../../ui/notices";
import { openDiagnosis } from "../diagnosis/open";

interface Pasted extends Reading {
  text: string;
}

const latest = signal<Pasted | null>(null);
/** A line to bring into view. Each request is a new object. */
export const wantedLine = signal<{ line: number } | null>(null);

export const pastedIn = (lab: Lab): { readonly value: Pasted | null } =>
  computed(() => (lab.diagnosis.value?.source === "code" ? latest.value : null));

function open(lab: Lab, text: string, reading: Reading, gesture?: Gesture): void {
  batch(() => {
    openDiagnosis(lab, diagnosisOf(text, reading), gesture);
    latest.value = { ...reading, text };
  });
}

/** Applies the text's likeliest state as one step, and shows the text. Throws, and changes nothing, if it is too long. */
export function openCode(lab: Lab, text: string): void {
  const reading = readText(text);
  const { api, states, likeliest, log } = reading;
  // A stray paste must not cost anyone the text or the recording that they were working on.
  const isInUse = lab.diagnosis.peek()?.source === "recording" || pastedIn(lab).value?.api;
  if (!api && log.unread.size === 0 && isInUse)
    return notify("code", "brief", "That text holds no blend, fog or depth-write state.");
  open(lab, text, reading);
  const line =
    log.problems[0]?.line ?? (likeliest === null ? [...log.unread][0] : states[likeliest].lines[0]);
  batch(() => {
    wantedLine.value = line ? { line } : null;
    lab.tool.value = "paste";
  });
}

/** Follows an edit of the text. Throws, and changes nothing, if it is too long. */
export function editCode(lab: Lab, text: string): void {
  open(lab, text, readText(text), "code");
  if (text.trim() === "") closeCode(lab);
}

export function chooseState(lab: Lab, chosen: number): void {
  const [pasted, diagnosis] = [pastedIn(lab).value, lab.diagnosis.peek()];
  if (!pasted || !diagnosis) return;
  openDiagnosis(lab, { ...diagnosis, chosen, warnings: warningsOnState(pasted.text, pasted, chosen) });
  const [line] = pasted.states[chosen].lines;
  if (line) wantedLine.value = { line };
}

/** Forgets the text and its findings, and keeps the picture. */
export function closeCode(lab: Lab): void {
  if (pastedIn(lab).value) lab.diagnosis.value = null;
}
