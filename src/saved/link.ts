// The query string: the keys that differ from the scene's defaults, dotted.
import { InputError, describe, messageOf, shorten } from "../model/errors";
import { type Field, type Value, numberField } from "../model/settings/field";
import { toByte, toHex } from "../model/math";
import { MODES, modePatch } from "../model/settings/modes";
import { SCHEMA } from "../model/settings/schema";
import { keysOf } from "../model/objects";
import {
  type Changes,
  DEFAULTS,
  FIELDS,
  GROUPS,
  KEYS,
  type Key,
  type Settings,
  applyChanges,
  defaultsOf,
  differingKeys,
  findName,
  readPatch,
  valueAt,
} from "../model/settings/settings";
import {
  DIVIDER_FIELD,
  FORMAT_VERSION,
  type Moment,
  type Recipe,
  SHOW_FIELD,
  TIME_FIELD,
} from "../model/settings/setup";
import { FOG_END, withFogEnd } from "./fog-end";
import { TYPED, readTyped } from "./typed";

/** Goes before the keys of the pinned settings, which are written as they differ from the present ones. */
const PINNED = "a.";

export const LONGEST_CAPTION = 1000;

/** The parameters that are not settings. */
const EXTRAS = {
  v: numberField({ min: 1, max: 1e6, integer: true }),
  mode: numberField({ min: 1, max: MODES.length, integer: true }),
  time: TIME_FIELD,
  compare: SHOW_FIELD,
  divider: DIVIDER_FIELD,
  leftover: SCHEMA.paused,
};

function writeValue(field: Field, value: Value): string {
  const isExactInHex =
    field.kind === "color" &&
    Array.isArray(value) &&
    value.every((channel) => toByte(channel) / 255 === channel);
  return isExactInHex ? toHex(value) : String(value);
}

/** Any text survives the trip. Commas are safe in a query, and keep lists readable. */
export const writePair = (name: string, text: string): string =>
  String(new URLSearchParams({ [name]: text })).replaceAll("%2C", ",");

const pairsOf = (settings: Settings, keys: Key[], prefix = ""): string[] =>
  keys.map((key) => writePair(prefix + key, writeValue(FIELDS[key], valueAt(settings, key))));

const withKeysOf = (changes: Changes | undefined, keys: Key[]): Key[] => [
  ...new Set([...keys, ...keysOf(changes ?? {})]),
];

/** It names all that an experiment sets too, so it gives this picture even if the experiment changes one day. */
export function writeQuery(moment: Moment): string {
  const { settings, comparison, time, experiment, fromExperiment, caption } = moment;
  const keys = differingKeys(settings, { ...defaultsOf(settings.scene), scene: DEFAULTS.scene });
  const pairs = [`v=${FORMAT_VERSION}`];
  if (experiment) pairs.push(`experiment=${experiment.id}`);
  else if (fromExperiment) pairs.push("leftover=1");
  pairs.push(...pairsOf(settings, withKeysOf(experiment?.changes, keys)));
  // A running picture has no one time, and the address would never rest.
  if (settings.paused && time > 0) pairs.push(`time=${time}`);
  if (comparison) {
    pairs.push(`compare=${comparison.show}`);
    if (comparison.divider !== DIVIDER_FIELD.default) pairs.push(`divider=${comparison.divider}`);
    pairs.push(
      ...pairsOf(comparison.a, withKeysOf(experiment?.pinned, differingKeys(comparison.a, settings)), PINNED),
    );
  }
  if (caption?.trim()) pairs.push(writePair("caption", caption.trim()));
  return `?${pairs.join("&")}`;
}

export interface OpenedLink extends Moment {
  /** What could not be used, each naming its key. */
  problems: string[];
  /** Whether the link says to pause or to play, as opposed to leaving it open. */
  setsPaused: boolean;
}

/** Clip planes that do not fit together are dropped as a pair. */
function applyOrDropPlanes(
  apply: (changes: Changes) => Settings,
  changes: Changes,
  problems: string[],
): Settings {
  try {
    return apply(changes);
  } catch (error) {
    problems.push(`${messageOf(error)} The clip planes keep their defaults.`);
    const { "camera.near": _near, "camera.far": _far, ...rest } = changes;
    const { near, far } = defaultsOf((rest.scene ?? DEFAULTS.scene) as Settings["scene"]).camera;
    return apply({ ...rest, "camera.near": near, "camera.far": far });
  }
}

/** A colour's "#" ends the query and starts the fragment, and mail programs write "&" as "&amp;". */
export const parametersOf = (query: string): URLSearchParams =>
  new URLSearchParams(
    query
      .replace(/=((?:\s|%20|\+)*)#/g, "=$1%23")
      .replace(/#.*/s, "")
      .replaceAll("&amp;", "&"),
  );

/**
 * Never throws: a bad value keeps its default and is reported, and the good ones stay.
 * The link's settings apply on top of `experiment`, to both of its sides.
 */
export function readQuery(query: string, experiment?: Recipe): OpenedLink {
  const problems: string[] = [];
  const present: Changes = {};
  const pinned: Changes = {};
  const extras: Partial<Record<keyof typeof EXTRAS, Value>> = {};
  const fogEnds = new Map<string, string>();
  let characters: string[] = [];
  const leaveOut = (error: unknown): void => void problems.push(`${messageOf(error)} It was left out.`);

  for (const [typedName, text] of parametersOf(query)) {
    const name = TYPED.fold(typedName);
    const prefix = name.startsWith(PINNED) ? PINNED : "";
    const bare = name.slice(prefix.length);
    const key = findName(KEYS, bare, TYPED);
    const extra = findName(keysOf(EXTRAS), name, TYPED);
    try {
      if (key) (prefix ? pinned : present)[key] = readTyped(prefix + key, FIELDS[key], text);
      else if (extra) extras[extra] = readTyped(extra, EXTRAS[extra], text);
      else if (name === "caption") characters = Array.from(text.trim());
      else if (bare === FOG_END) fogEnds.set(prefix, text);
      else if (GROUPS.includes(bare.split(".")[0]))
        throw new InputError(`${shorten(typedName.trim())} is not a setting.`);
    } catch (error) {
      leaveOut(error);
    }
  }
  if (characters.length > LONGEST_CAPTION) problems.push(`caption was cut at ${LONGEST_CAPTION} characters.`);
  if (Number(extras.v) > FORMAT_VERSION) {
    problems.unshift(
      `This link is version ${describe(extras.v)}, from a newer Blend Lab. This one reads version ${FORMAT_VERSION}, so the picture may differ.`,
    );
  }

  const mode = MODES.find(({ digit }) => digit === extras.mode);
  const changes = { ...(mode && readPatch(modePatch(mode))), ...present };
  const settle = (apply: (kept: Changes) => Settings, named: Changes, prefix: string): Settings => {
    const applied = applyOrDropPlanes(apply, named, problems);
    try {
      return withFogEnd(applied, fogEnds.get(prefix), named, prefix);
    } catch (error) {
      leaveOut(error);
      return applied;
    }
  };
  const settings = settle((kept) => applyChanges(DEFAULTS, { ...experiment?.changes, ...kept }), changes, "");
  // A's scene brings no defaults: whatever A does not name is as in B.
  const pin = ({ scene = settings.scene, ...kept }: Changes): Settings => ({
    ...applyChanges(settings, { ...experiment?.pinned, ...kept }),
    scene: scene as Settings["scene"],
  });
  const compares =
    experiment?.pinned || extras.compare !== undefined || keysOf(pinned).length > 0 || fogEnds.has(PINNED);
  const comparison = compares
    ? {
        a: settle(pin, pinned, PINNED),
        show: (extras.compare ?? SHOW_FIELD.default) as typeof SHOW_FIELD.default,
        divider: Number(extras.divider ?? DIVIDER_FIELD.default),
      }
    : null;
  return {
    settings,
    comparison,
    ...(experiment && { experiment }),
    ...(extras.leftover === true && { fromExperiment: true }),
    ...(characters.length > 0 && { caption: characters.slice(0, LONGEST_CAPTION).join("") }),
    time: Number(extras.time ?? 0),
    problems,
    setsPaused: "paused" in present,
  };
}
