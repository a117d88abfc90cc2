// Warnings on one state of someone's program. The lab's scene is no evidence, so each warning says what it assumes.
import { keysOf } from "../../model/objects";
import { readsInput } from "../../model/pipeline/blend";
import { ALL_FEATURES } from "../../model/pipeline/features";
import {
  type Changes,
  type Key,
  type Settings,
  applyChanges,
  defaultsOf,
} from "../../model/settings/settings";
import { ANY_FRAGMENT } from "../../model/warnings/blend-facts";
import { isFinding } from "../../model/warnings/diagnosis";
import { warningsOnSubject } from "../../model/warnings";
import { type Warning, fix } from "../../model/warnings/warning";
import type { Subject } from "../../model/warnings/subject";
import { guessedFormula } from "./fit-to-scene";
import { neutralOf } from "./fixes/fog";

export interface Evidence {
  /** What the program sets, and its API's defaults for what it sets up. */
  changes: Changes;
  /** The line that sets each. A default has none. */
  sources: Partial<Record<Key, number>>;
  /** What is usual in its API where it does not say. */
  guesses?: Changes;
  /** Its API's defaults, where code that was not seen or not read may have changed them. */
  defaults?: Changes;
  /** Whether the program has no other state. */
  isAlone: boolean;
}

/** In the order in which they are worth asking. Any other assumption goes without saying beside these. */
const QUESTIONS: Partial<Record<Key, (settings: Settings, id: string) => string>> = {
  "fog.enabled": () => "Does your scene have fog?",
  "display.alpha": () => "Is this drawn to a canvas that has alpha, as it has by default?",
  depthWrite: () => "Is depth write on, and can a near thing be drawn before a far one?",
  order: () => "Can a near blended thing be drawn before a far one?",
  premultiplied: () => "Does your shader give straight colour, not multiplied by alpha?",
  "target.keepAlpha": () => "Is the target's alpha 1 where this is drawn?",
  "camera.far": ({ camera }) => `Is your far plane at about ${camera.far}, or nearer?`,
  "camera.radius": (_, id) =>
    id === "all-fog" ? "Is your world more than a few units across?" : "Does your world reach the far plane?",
  "fog.start": () => "Are your fog's start and end in world units?",
  "fog.density": () => "Is your fog's density meant for world units?",
  "fog.color": () => "Is your fog's colour other than black?",
  "fog.apply": () => "Does this draw fade to the fog's own colour?",
};
const DEFAULTS_QUESTION = "Does the rest of your program leave this at the API's defaults?";
const ANY_QUESTION = "Is what the lab could not read as it is in the lab?";

/** The lab's plainest scene with layers, and what is likeliest to go wrong where the program does not say. */
export function settingsOf({ changes, guesses }: Pick<Evidence, "changes" | "guesses">): Settings {
  const far = Number(changes["camera.far"]);
  return applyChanges(defaultsOf("panes"), {
    "blend.enabled": false,
    depthWrite: true,
    order: changes.depthWrite === false ? "back-to-front" : "submitted",
    ...(far > 0 && { "camera.radius": Math.min(Math.max(far / 4, 0.1), 1e5) }),
    ...guessedFormula(changes),
    ...guesses,
    ...changes,
  });
}

const subjectUnder = ({ blend, premultiplied, camera }: Settings): Subject => ({
  ...ANY_FRAGMENT,
  ...(!blend.enabled && { alphas: [1] }),
  premultiplied,
  otherDestAlphas: [],
  ownBlends: [],
  layered: blend.enabled,
  holed: false,
  closed: false,
  depths: [Math.min(camera.far / 50, 3)],
});

function figuresOf({ fog }: Settings): Key[] {
  const reads = (names: RegExp, formulas: RegExp): boolean =>
    fog.formula === "custom" ? names.test(fog.expression) : formulas.test(fog.formula);
  return [
    fog.formula === "custom" ? "fog.expression" : "fog.formula",
    ...(reads(/start|end|range/, /linear|smooth/) ? (["fog.start", "fog.range"] as const) : []),
    ...(reads(/density/, /^exp/) ? (["fog.density"] as const) : []),
  ];
}

/** Every setting whose value the warning depends on. */
function groundsOf({ id, keys = [] }: Warning, settings: Settings, { changes, sources }: Evidence): Key[] {
  const { blend, fog } = settings;
  const isFigure = (key: Key): boolean => /^fog\.(?:start|range|density|expression)$/.test(key);
  const grounds = keys.some(isFigure)
    ? [...keys.filter((key) => !isFigure(key)), ...figuresOf(settings)]
    : [...keys];
  const ofEquation = keys.includes("blend.src");
  if (ofEquation && /dest-alpha|-sat/.test(blend.src + blend.dst)) grounds.push("target.keepAlpha");
  if (ofEquation && readsInput(blend, "constant")) grounds.push("blend.constant");
  if (id.endsWith("-under-mix")) grounds.push("fog.color");
  if (id === "visible-at-alpha-zero") return grounds.filter((key) => key !== "premultiplied");
  if (id === "reversed-range" && fog.formula === "custom") return ["fog.expression"];
  // Fog that the API's defaults make solid is a slip in a world of any size.
  const hasOwnFigures = figuresOf(settings).some((key) => isFigure(key) && key in sources);
  if (id === "all-fog" && hasOwnFigures && !("camera.far" in changes)) grounds.push("camera.radius");
  // Exponential fog never ends, and a thin one is haze, which is not meant to hide an edge.
  if (id === "fog-past-far-plane" && grounds.includes("fog.density")) grounds.push("camera.radius");
  return grounds;
}

/** Whether a warning is about something that the program shows at all. */
function concerns({ id, keys = [] }: Warning, { changes, sources, isAlone }: Evidence): boolean {
  const blends = changes["blend.enabled"] === true;
  // A pass that writes only depth or stencil closes the mask on purpose, or blends with ZERO and ONE.
  if (id === "draw-invisible" && keys[0] === "blend.writeMask")
    return !sources["blend.writeMask"] || (blends && isAlone);
  const keepsTarget = changes["blend.src"] === "zero" && changes["blend.dst"] === "one";
  if (id === "draw-invisible" && keepsTarget && !isAlone) return false;
  // One call sets both pairs of factors, and the colour still reads its own.
  const sharesFactors =
    changes["blend.dstAlpha"] === changes["blend.dst"] && sources["blend.dstAlpha"] === sources["blend.dst"];
  if (id === "factors-ignored" && sharesFactors && !/min|max/.test(String(changes["blend.op"]))) return false;
  if (id === "color-above-alpha" && keys[0] === "background.alpha") return true;
  // Black fog round an additive draw, or white round one that multiplies, is the fix and not meant to match the sky.
  const level = blends ? neutralOf({ blend: settingsOf({ changes }).blend })?.level : undefined;
  if (id === "fog-unlike-background" && String(changes["fog.color"]) === String([level, level, level]))
    return false;
  if (keys[0].startsWith("background.")) return changes["fog.enabled"] === true && "fog.color" in changes;
  if (keys[0] === "blend.sampleMask") return true;
  if (keys[0].startsWith("blend.")) return blends && keys[0] in changes;
  if (/^(?:depthWrite|order|fog\.skips)/.test(keys[0])) return blends;
  return id === "post-fog-on-blended" ? blends : keys.some((key) => key.startsWith("fog.") && key in changes);
}

/** What a program's own lines add to a warning's cause or fix. */
function particulars(warning: Warning, { changes, sources }: Evidence): Partial<Warning> {
  if (warning.id === "alpha-ignored" && !sources["blend.src"] && !sources["blend.dst"])
    return {
      cause:
        "The default factors, ONE and ZERO, replace the destination whatever the alpha. The text sets no others.",
    };
  // Converting the figures would take the program's clip planes, and tie its fog to them.
  if (warning.id === "world-units-in-device-z")
    return { cure: fix("Measure in world units", { fog: { distance: "eye" } }) };
  const isRamp = sources["fog.range"] && "fog.range" in changes;
  if (warning.id === "all-fog" && isRamp && changes["fog.formula"] === "exp" && !sources["fog.density"])
    return {
      cause:
        "Start and end count only for linear fog. This fog is exponential, with the default density of 1.",
      cure: fix("Use linear fog", { fog: { formula: "linear" } }),
      line: sources["fog.range"],
    };
  return {};
}

export const asked = (question: string, warning: Warning): Warning => ({
  ...warning,
  cause: `${question} Then ${warning.cause.replace(/^[A-Z](?=[a-z ])(?!irect3D)/, (letter) => letter.toLowerCase())}`,
});

function warningsOn(evidence: Evidence): Warning[] {
  const { changes, sources } = evidence;
  const settings = settingsOf(evidence);
  return warningsOnSubject(settings, subjectUnder, ALL_FEATURES)
    .filter((warning) => concerns(warning, evidence))
    .map((warning): Warning => {
      const grounds = groundsOf(warning, settings, evidence);
      const assumes = [...new Set(grounds.filter((key) => !(key in changes)))];
      const related: Key[] =
        warning.id.startsWith("fog") || warning.id === "all-fog" ? ["fog.enabled"] : ["blend.enabled"];
      const line = [...grounds, ...related].map((key) => sources[key]).find(Boolean);
      const told = { ...warning, ...(line && { line }), assumes, ...particulars(warning, evidence) };
      if (assumes.length === 0) return told;
      const key = keysOf(QUESTIONS).find((each) => assumes.includes(each));
      return asked((key && QUESTIONS[key]?.(settings, warning.id)) ?? ANY_QUESTION, told);
    });
}

export const withDefaults = (evidence: Evidence): Evidence => ({
  ...evidence,
  changes: { ...evidence.defaults, ...evidence.changes },
});

/** What would be a finding if the text were all of the program. */
function notesOnDefaults(evidence: Evidence, findings: Warning[]): Warning[] {
  const assumes = keysOf(evidence.defaults ?? {});
  return (assumes.length > 0 ? warningsOn(withDefaults(evidence)) : [])
    .filter((warning) => isFinding(warning) && !findings.some(({ id }) => id === warning.id))
    .map((warning) => asked(DEFAULTS_QUESTION, { ...warning, assumes }));
}

/** Findings first, and then questions. */
export function diagnoseEvidence(evidence: Evidence): Warning[] {
  const warnings = warningsOn(evidence);
  const findings = warnings.filter(isFinding);
  const leading = [...findings, ...notesOnDefaults(evidence, findings)];
  return [
    ...leading,
    ...warnings.filter((warning) => !isFinding(warning) && !leading.some(({ id }) => id === warning.id)),
  ];
}
