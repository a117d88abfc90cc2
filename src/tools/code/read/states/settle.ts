// Turns a state into the lab's settings.
import { clamp, significant } from "../../../../model/math";
import { type Value, checkValue } from "../../../../model/settings/field";
import { type Changes, FIELDS, type Key } from "../../../../model/settings/settings";
import { EQUATION } from "../../../diagnosis/apis/names";
import type { Log } from "../log";
import { type Datum, SLOTS, type Slot } from "./parts";
import { type State, fogs } from "./state";

const FACTOR_SLOTS = ["src", "dst", "srcAlpha", "dstAlpha"] as const;

/** What the text, or its API's defaults, give for one state. */
export interface Given {
  changes: Changes;
  /** The line that gave each setting. A default has none. */
  sources: Partial<Record<Key, number>>;
  /** A context's defaults, which hold only if no other code has changed them. */
  defaults: Changes;
  /** Those of the defaults whose state the text sets up. */
  setUp: Key[];
}

/** For a text of which nothing was left: what it sets up has its defaults. */
export function giveDefaults({ changes, defaults, setUp }: Given): void {
  for (const key of setUp) {
    changes[key] = defaults[key];
    delete defaults[key];
  }
}

/** A slot's value. From here on, not knowing it is a problem. */
export function need(state: State, slot: Slot, log: Log): Datum | undefined {
  const { datum, doubt, line } = state.get(slot) ?? {};
  if (doubt) log.problem(line, doubt.kind, doubt.message);
  return datum;
}

/** The lab has no constant-alpha factor for colour, so the constant takes that alpha four times. */
function constantOf(state: State, log: Log): number[] | undefined {
  const uses = (slots: readonly Slot[], pattern: RegExp): boolean =>
    slots.some((slot) => pattern.test(String(state.get(slot)?.datum)));
  const { line, datum, doubt } = state.get("constant") ?? {};
  if (uses(FACTOR_SLOTS, /blend-factor|constant-alpha/)) need(state, "constant", log);
  else if (doubt && line) log.remark(line, "The constant is not known, and no factor reads it.");
  if (!Array.isArray(datum)) return undefined;
  const spreadsAlpha = uses(["src", "dst"], /constant-alpha/);
  if (spreadsAlpha && uses(["src", "dst"], /blend-factor/) && line)
    log.remark(line, "The lab cannot read the constant's colour and its alpha at once, and takes the alpha.");
  return spreadsAlpha ? datum.map(() => datum[3]) : datum;
}

export function settle(state: State, log: Log): Given {
  const given: Given = { changes: {}, sources: {}, defaults: {}, setUp: [] };
  /** A value beyond the lab's limits is brought inside them, with a word. */
  const put = (slot: Slot, value: Value | undefined): void => {
    const key = SLOTS[slot][1];
    const { line, defaultIn } = state.get(slot) ?? {};
    if (!key || value === undefined) return;
    const field = FIELDS[key];
    const { min, max } = "min" in field ? field : { min: 0, max: 1 };
    const limit = (number: number): number => clamp(number, min, max);
    const limited =
      typeof value === "number" ? limit(value) : Array.isArray(value) ? value.map(limit) : value;
    given[defaultIn ? "defaults" : "changes"][key] = checkValue(key, field, limited);
    if (defaultIn === "set-up") given.setUp.push(key);
    if (line === undefined) return;
    given.sources[key] = line;
    if (String(limited) !== String(value)) log.remark(line, `Clamped: ${key} runs from ${min} to ${max}.`);
  };
  const give = (slot: Slot, convert = (datum: Datum): Datum | undefined => datum): void => {
    const datum = need(state, slot, log);
    put(slot, datum === undefined ? undefined : convert(datum));
  };

  if (state.has("enabled")) give("enabled");
  else if (FACTOR_SLOTS.some((slot) => state.has(slot))) put("enabled", true);
  for (const part of EQUATION) {
    give(part, (datum) => {
      const name = String(datum).replace("constant-alpha", "blend-factor");
      return part.endsWith("Alpha") ? name.replace("-color", "-alpha") : name;
    });
  }
  put("constant", constantOf(state, log));
  // Most programs pass all ones from wherever they keep them, so a sample mask that is not known is no problem.
  const samples = state.get("sampleMask")?.datum;
  if (typeof samples === "number") put("sampleMask", samples & 15);
  for (const slot of ["writeMask", "depthWrite", "opacity", "premultiplied"] as const) give(slot);

  if (state.has("fog")) give("fog");
  else if (fogs(state)) put("fog", true);
  for (const slot of ["formula", "expression", "start", "density", "distance", "apply", "skips"] as const)
    give(slot);
  const { datum: hint, line: hintLine } = state.get("stage") ?? {};
  if (hint === "any" && hintLine) log.remark(hintLine, "Leaves the fog's stage to the driver.");
  give("stage", (stage) => (stage === "any" ? undefined : stage));
  const rgb = (color: Datum): Datum | undefined => (Array.isArray(color) ? color.slice(0, 3) : undefined);
  give("fogColor", rgb);
  const start = state.get("start")?.datum;
  give("end", (end) => (typeof start === "number" ? significant(Number(end) - start, 15) : undefined));

  for (const slot of ["near", "far", "clearAlpha", "canvas"] as const) give(slot);
  give("clearColor", rgb);
  if ("background.color" in given.changes) given.changes["background.linked"] = false;
  return given;
}
