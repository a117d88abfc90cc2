// The pasted text, which outlives the tool, and its hold on the settings.
import { batch, signal } from "@preact/signals-core";
import { type Reading, readText } from "../../../exchange/code/read";
import { keysOf } from "../../../model/objects";
import { type Changes, valueAt } from "../../../model/settings/settings";
import type { Gesture, Lab } from "../../lab";
import { notify } from "../../notices";

interface Pasted extends Reading {
  text: string;
  /** What the settings were before the text set them. */
  before: Changes;
}

export const pasted = signal<Pasted | null>(null);
/** A line to bring into view. Each request is a new object. */
export const wantedLine = signal<{ line: number } | null>(null);

function apply(lab: Lab, text: string, reading: Reading, earlier: Pasted | null, gesture?: Gesture): void {
  const settings = lab.settings.peek();
  const { changes, lines } = reading.findings;
  // A setting that the text no longer gives goes back to what it was, unless someone has changed it since.
  const held = keysOf(earlier?.before ?? {}).filter(
    (key) => String(valueAt(settings, key)) === String(earlier?.findings.changes[key]),
  );
  const restored: Changes = Object.fromEntries(held.map((key) => [key, earlier?.before[key]]));
  const before = Object.fromEntries(
    keysOf(changes).map((key) => [key, restored[key] ?? valueAt(settings, key)]),
  );
  batch(() => {
    if (reading.api && lab.card.peek()) lab.showCard(null);
    lab.change({ ...restored, ...changes }, gesture);
    lab.pastedLines.value = lines;
    pasted.value = { ...reading, text, before };
  });
}

/** Applies the text's state as one step, and shows it in the Code tool. Throws, and changes nothing, if it is too long. */
export function openCode(lab: Lab, text: string): void {
  const reading = readText(text);
  // A stray paste must not cost anyone the text that they were working on.
  if (!reading.api && pasted.peek()?.api)
    return notify("code", "brief", "That text holds no blend, fog or depth-write state.");
  apply(lab, text, reading, null);
  const { problems, lines } = reading.findings;
  showLine(lab, problems[0]?.line ?? Math.min(...Object.values(lines), Infinity));
}

/** Follows an edit of the text. Throws, and changes nothing, if it is too long. */
export const editCode = (lab: Lab, text: string): void =>
  apply(lab, text, readText(text), pasted.peek(), "code");

/** Forgets the text, and keeps the picture. */
export function forgetCode(lab: Lab): void {
  batch(() => {
    pasted.value = null;
    lab.pastedLines.value = {};
  });
}

export function showLine(lab: Lab, line: number): void {
  batch(() => {
    wantedLine.value = Number.isFinite(line) ? { line } : null;
    lab.tool.value = "code";
  });
}
