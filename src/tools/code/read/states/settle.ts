// Turns a state into the lab's settings.
import { clamp, significant } from "../../../../model/math";
import { type Value, checkValue } from "../../../../model/settings/field";
import { type Changes, FIELDS, type Key } from "../../../../model/settings/settings";
import { EQUATION } from "../../../diagnosis/apis/names";
import type { Log } from "../log";
import { type Datum, PARAMS, type Param } from "./params";
import { type State, fogs } from "./state";

const FACTOR_PARAMS = ["src", "dst", "srcAlpha", "dstAlpha"] as const;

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

/** For a text whose every line was read: the defaults of a state that it sets up count as given. */
export function giveDefaults({ changes, defaults, setUp }: Given): void {
  for (const key of setUp) {
    changes[key] = defaults[key];
    delete defaults[key];
  }
}

/** A param's value. If that is not known, this reports it as a problem. */
export function need(state: State, param: Param, log: Log): Datum | undefined {
  const { datum, doubt, line } = state.get(param) ?? {};
  if (doubt) log.problem(line, doubt.kind, doubt.message);
  return datum;
}

/** The lab has no constant-alpha factor for colour, so the constant takes that alpha four times. */
function constantOf(state: State, log: Log): number[] | undefined {
  const uses = (params: readonly Param[], pattern: RegExp): boolean =>
    params.some((param) => pattern.test(String(state.get(param)?.datum)));
  const { line, datum, doubt } = state.get("constant") ?? {};
  if (uses(FACTOR_PARAMS, /blend-factor|constant-alpha/)) need(state, "constant", log);
  else if (doubt) log.remark(line, "unusedConstant");
  if (!Array.isArray(datum)) return undefined;
  const spreadsAlpha = uses(["src", "dst"], /constant-alpha/);
  if (spreadsAlpha && uses(["src", "dst"], /blend-factor/)) log.remark(line, "constantAlpha");
  return spreadsAlpha ? datum.map(() => datum[3]) : datum;
}

export function settle(state: State, log: Log): Given {
  const given: Given = { changes: {}, sources: {}, defaults: {}, setUp: [] };
  /** A value beyond the lab's limits is clamped, with a remark. */
  const put = (param: Param, value: Value | undefined): void => {
    const key = PARAMS[param][1];
    const { line, defaultIn } = state.get(param) ?? {};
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
    if (String(limited) !== String(value)) log.remark(line, "clamped", `${key} runs from ${min} to ${max}`);
  };
  const give = (param: Param, convert = (datum: Datum): Datum | undefined => datum): void => {
    const datum = need(state, param, log);
    put(param, datum === undefined ? undefined : convert(datum));
  };

  if (state.has("enabled")) give("enabled");
  else if (FACTOR_PARAMS.some((param) => state.has(param))) put("enabled", true);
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
  for (const param of ["writeMask", "depthWrite", "opacity", "premultiplied"] as const) give(param);

  if (state.has("fog")) give("fog");
  else if (fogs(state)) put("fog", true);
  for (const param of ["formula", "expression", "start", "density", "distance", "apply", "skips"] as const)
    give(param);
  if (state.get("stage")?.datum === "any") log.remark(state.get("stage")?.line, "anyStage");
  give("stage", (stage) => (stage === "any" ? undefined : stage));
  const rgb = (color: Datum): Datum | undefined => (Array.isArray(color) ? color.slice(0, 3) : undefined);
  give("fogColor", rgb);
  const start = state.get("start")?.datum;
  give("end", (end) => (typeof start === "number" ? significant(Number(end) - start, 15) : undefined));

  for (const param of ["near", "far", "clearAlpha", "canvas"] as const) give(param);
  give("clearColor", rgb);
  if ("background.color" in given.changes) given.changes["background.linked"] = false;
  return given;
}
