// The warnings on pasted code, each with its fix in the text's own API and, where that is safe, made in the text.
import { nest } from "../../model/settings/settings";
import type { Warning } from "../../model/warnings";
import { type Diagnosis, isFinding } from "../../model/warnings/diagnosis";
import type { Fix } from "../../model/warnings/warning";
import { type Evidence, diagnoseEvidence, settingsOf, withDefaults } from "../diagnosis/evidence";
import { type Cause, causesIn } from "./causes";
import { listingOf, proposalsFor, targetOf } from "./edits";
import { type Target, edited } from "./edits/edit";
import { Layout } from "./edits/layout";
import { type Reading, readText } from "./read";

/** Each costs a few milliseconds, at every edit of the text. */
const MOST_DIAGNOSED = 24;
/** A fix is checked by reading the text again. This limits the characters that one diagnosis reads for that. */
const MOST_REREAD = 200_000;
const MOST_CHECKS = 12;

interface Found extends Cause {
  state: number;
  target: Target;
}

function warningsOn(layout: Layout, { api, states, log }: Reading, index: number): Found[] {
  const state = states[index];
  // In a text with no word of fog, a ShaderMaterial has none, whatever its scene has.
  const isUnfogged =
    state.materials.some(({ type }) => type.endsWith("ShaderMaterial")) && !/fog/i.test(layout.text);
  const guesses = {
    ...(api === "webgl" && { "display.alpha": "premultiplied" }),
    ...(isUnfogged && { "fog.skips": "blended" }),
  };
  const evidence: Evidence = { ...state, guesses, isAlone: states.length === 1 };
  const target = targetOf({ ...state, layout, log, api: api!, settings: settingsOf(withDefaults(evidence)) });
  // Beside a state that blends, ONE and ZERO written out is how a program says "none".
  const isMeantOpaque =
    "blend.dst" in state.sources &&
    states.some(
      ({ changes: { "blend.enabled": isOn, "blend.src": src = "one", "blend.dst": dst = "zero" } }) =>
        isOn && (src !== "one" || dst !== "zero"),
    );
  const causes = causesIn(target);
  const hasNoFog = causes.some(({ meansNoFog }) => meansNoFog);
  const others = diagnoseEvidence(evidence).filter(
    ({ id, keys = [] }) =>
      !(isMeantOpaque && id === "alpha-ignored") && !(hasNoFog && keys.some((key) => key.startsWith("fog."))),
  );
  return [...causes, ...others].map((warning) => ({ ...warning, state: index, target }));
}

/** The warnings on each state that is diagnosed: the first few, and the chosen one. */
const warningsByState = (layout: Layout, reading: Reading, chosen: number | null): (Found[] | undefined)[] =>
  reading.states.map((_, index) =>
    index < MOST_DIAGNOSED || index === chosen ? warningsOn(layout, reading, index) : undefined,
  );

/** Whether the text has the warning in fewer places, and no new finding or problem. */
function isCured(text: string, warning: Found, reading: Reading, all: Found[]): boolean {
  const reread = readText(text);
  const left = warningsByState(new Layout(text), reread, null).flatMap((each) => each ?? []);
  const count = (list: Found[], id: string): number =>
    new Set(list.filter((each) => each.id === id).map(({ line }) => line)).size;
  const [findings, earlier] = [left.filter(isFinding), all.filter(isFinding)];
  return (
    reread.api === reading.api &&
    reread.log.problems.length <= reading.log.problems.length &&
    count(left, warning.id) < count(all, warning.id) &&
    findings.every(({ id }) => count(findings, id) <= count(earlier, id))
  );
}

/** A finding in any state comes before a question on the chosen one. */
export function diagnosisOf(text: string, reading: Reading, chosen = reading.likeliest): Diagnosis {
  const layout = new Layout(text);
  const byState = warningsByState(layout, reading, chosen);
  const [all, own] = [byState.flatMap((each) => each ?? []), byState[chosen ?? -1] ?? []];
  let checks = Math.min(MOST_CHECKS, MOST_REREAD / text.length);

  /** The first fix that can be made in the text and ends the warning, or else the likeliest. */
  function cureOf(warning: Found): Fix | undefined {
    const proposals = warning.proposals?.() ?? proposalsFor(warning.target, warning, warning.fix);
    const fixes = proposals.map(({ edits, ...fix }) => ({ ...fix, ...listingOf(layout, edits) }));
    for (const [index, fix] of fixes.entries()) {
      const mended = !fix.placeholders && edited(layout, proposals[index].edits);
      if (mended && checks-- >= 1 && isCured(mended, warning, reading, all)) return { ...fix, text: mended };
    }
    return fixes[0] ?? warning.cure;
  }

  const listed = [...own.filter(isFinding), ...all.filter(isFinding), ...own].filter(
    ({ id, line }, at, list) => list.findIndex((other) => other.id === id && other.line === line) === at,
  );
  return {
    source: "code",
    states: reading.states.map(({ name, lines, changes }, index) => ({
      name,
      places: lines,
      settings: nest(changes),
      findings: byState[index]?.filter(isFinding).length,
    })),
    chosen,
    warnings: listed.map((found): Warning => {
      const { id, title, cause, keys, line, state, assumes } = found;
      const cure = cureOf(found);
      return {
        id,
        title,
        cause,
        state,
        assumes,
        ...(keys && { keys }),
        ...(line && { line }),
        ...(cure && { cure }),
      };
    }),
  };
}
