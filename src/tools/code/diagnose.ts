// Pasted code as a program: its states, and the warnings on one of them, each with its fix in the text's own API.
import type { Warning } from "../../model/warnings";
import { type Evidence, diagnoseEvidence, settingsOf, withDefaults } from "../diagnosis/evidence";
import { type Diagnosis, isFinding } from "../../model/warnings/diagnosis";
import { nest } from "../../model/settings/settings";
import { fixOf } from "./edits";
import type { Reading } from "./read";
import { clean } from "./read/text/clean";

/** Each costs a few milliseconds, at every edit of the text. */
const MOST_DIAGNOSED = 24;

const evidenceOf = ({ api, states }: Reading, index: number): Evidence => ({
  ...states[index],
  guesses: api === "webgl" ? { "display.alpha": "premultiplied" } : {},
  isAlone: states.length === 1,
});

/** Beside a state that blends, ONE and ZERO written out is how a program says "none". */
function diagnose(reading: Reading, index: number): Warning[] {
  const isMeant =
    "blend.dst" in reading.states[index].sources &&
    reading.states.some(
      ({ changes: { "blend.enabled": isOn, "blend.src": src = "one", "blend.dst": dst = "zero" } }) =>
        isOn && (src !== "one" || dst !== "zero"),
    );
  return diagnoseEvidence(evidenceOf(reading, index)).filter(({ id }) => !isMeant || id !== "alpha-ignored");
}

export function warningsOnState(text: string, reading: Reading, index: number): Warning[] {
  const { api, states } = reading;
  const settings = settingsOf(withDefaults(evidenceOf(reading, index)));
  const origin = { ...states[index], lines: clean(text).split("\n") };
  return diagnose(reading, index).map((warning) =>
    api && warning.cure
      ? { ...warning, cure: { ...warning.cure, ...fixOf(api, settings, warning.cure.patch, origin) } }
      : warning,
  );
}

export const diagnosisOf = (text: string, reading: Reading): Diagnosis => ({
  source: "code",
  states: reading.states.map(({ name, lines, changes }, index) => ({
    name,
    places: lines,
    settings: nest(changes),
    findings: index < MOST_DIAGNOSED ? diagnose(reading, index).filter(isFinding).length : undefined,
  })),
  chosen: reading.likeliest,
  warnings: reading.likeliest === null ? [] : warningsOnState(text, reading, reading.likeliest),
});
