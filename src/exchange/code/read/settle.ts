// Turns the state that counts into the lab's settings.
import { significant } from "../../../model/math";
import type { Key } from "../../../model/settings/settings";
import { EQUATION } from "../names/names";
import type { Findings } from "./findings";
import { type Datum, SLOTS, type Slot } from "./slots";
import type { State } from "./state";

const FOG_PARAMETERS: Slot[] = ["formula", "start", "end", "density", "fogColor"];
const FACTOR_SLOTS = ["src", "dst", "srcAlpha", "dstAlpha"] as const;

/** A slot's value. From here on, not knowing it is a problem. */
export function need(state: State, slot: Slot, findings: Findings): Datum | undefined {
  const { datum, doubt, line } = state.get(slot) ?? {};
  if (doubt) findings.problem(line, doubt.kind, doubt.message);
  return datum;
}

export function settle(state: State, findings: Findings): void {
  const give = (slot: Slot, convert = (datum: Datum): Datum | undefined => datum): void => {
    const datum = need(state, slot, findings);
    const value = datum === undefined ? undefined : convert(datum);
    const key: Key | null = SLOTS[slot][1];
    if (key && value !== undefined) findings.give(key, value, state.get(slot)?.line);
  };
  const giveSwitch = (slot: "enabled" | "fog", parameters: readonly Slot[]): void => {
    if (state.has(slot)) give(slot);
    else if (parameters.some((other) => state.has(other))) findings.give(SLOTS[slot][1], true);
  };

  giveSwitch("enabled", FACTOR_SLOTS);
  for (const part of EQUATION) {
    give(part, (datum) => {
      const name = String(datum).replace("constant-alpha", "blend-factor");
      return part.endsWith("Alpha") ? name.replace("-color", "-alpha") : name;
    });
  }
  settleConstant(state, findings);
  // Most programs pass all ones from wherever they keep them, so a sample mask that is not known is no problem.
  const { datum: samples, line } = state.get("sampleMask") ?? {};
  if (typeof samples === "number") findings.give("blend.sampleMask", samples & 15, line);
  for (const slot of ["writeMask", "depthWrite", "opacity", "premultiplied"] as const) give(slot);

  giveSwitch("fog", FOG_PARAMETERS);
  for (const slot of ["formula", "start", "density", "distance"] as const) give(slot);
  give("stage", (stage) => (stage === "any" ? undefined : stage));
  give("fogColor", (color) => (Array.isArray(color) ? color.slice(0, 3) : undefined));
  const start = state.get("start")?.datum;
  give("end", (end) => (typeof start === "number" ? significant(Number(end) - start, 15) : undefined));
}

/** The lab has no constant-alpha factor for colour, so the constant takes that alpha four times. */
function settleConstant(state: State, findings: Findings): void {
  const uses = (slots: readonly Slot[], pattern: RegExp): boolean =>
    slots.some((slot) => pattern.test(String(state.get(slot)?.datum)));
  const { line, datum, doubt } = state.get("constant") ?? {};
  if (uses(FACTOR_SLOTS, /blend-factor|constant-alpha/)) need(state, "constant", findings);
  else if (doubt && line) findings.remark(line, "The constant is not known, and no factor reads it.");
  if (!Array.isArray(datum)) return;
  const spreadsAlpha = uses(["src", "dst"], /constant-alpha/);
  findings.give("blend.constant", spreadsAlpha ? datum.map(() => datum[3]) : datum, line);
  if (spreadsAlpha && uses(["src", "dst"], /blend-factor/) && line)
    findings.remark(
      line,
      "The lab cannot read the constant's colour and its alpha at once, and takes the alpha.",
    );
}
