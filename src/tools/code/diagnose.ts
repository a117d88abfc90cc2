// Pasted code as a program: its states, and the notes on one of them, each with its fix in the text's own API.
import type { Diagnostic } from "../../model/warnings";
import { type Evidence, diagnoseProgram, settingsOf, withDefaults } from "../diagnosis/evidence";
import { type Program, isFinding } from "../../model/warnings/diagnosis";
import { nest } from "../../model/settings/settings";
import { fixOf } from "../diagnosis/fixes";
import type { Reading } from "./read";
import { clean } from "./read/syntax/clean";

/** Each costs a few milliseconds, at every edit of the text. */
const MOST_DIAGNOSED = 24;

const evidenceOf = ({ api, states }: Reading, index: number): Evidence => ({
  ...states[index],
  guesses: api === "webgl" ? { "display.alpha": "premultiplied" } : {},
  isAlone: states.length === 1,
});

/** Beside a state that blends, ONE and ZERO written out is how a program says "none". */
function diagnose(reading: Reading, index: number): Diagnostic[] {
  const isMeant =
    "blend.dst" in reading.states[index].sources &&
    reading.states.some(
      ({ changes: { "blend.enabled": isOn, "blend.src": src = "one", "blend.dst": dst = "zero" } }) =>
        isOn && (src !== "one" || dst !== "zero"),
    );
  return diagnoseProgram(evidenceOf(reading, index)).filter(({ id }) => !isMeant || id !== "alpha-ignored");
}

export function notesOnState(text: string, reading: Reading, index: number): Diagnostic[] {
  const { api, states } = reading;
  const settings = settingsOf(withDefaults(evidenceOf(reading, index)));
  const origin = { ...states[index], lines: clean(text).split("\n") };
  return diagnose(reading, index).map((note) =>
    api && note.cure
      ? { ...note, cure: { ...note.cure, ...fixOf(api, settings, note.cure.patch, origin) } }
      : note,
  );
}

export const programOf = (text: string, reading: Reading): Program => ({
  source: "code",
  states: reading.states.map(({ name, lines, changes }, index) => ({
    name,
    places: lines,
    settings: nest(changes),
    findings: index < MOST_DIAGNOSED ? diagnose(reading, index).filter(isFinding).length : undefined,
  })),
  chosen: reading.likeliest,
  notes: reading.likeliest === null ? [] : notesOnState(text, reading, reading.likeliest),
});
