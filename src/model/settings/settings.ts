import { clipPlaneProblem } from "../pipeline/camera";
import { InputError, refuse, shorten } from "../errors";
import { type Field, type Value, type ValueReader, checkValue } from "./field";
import { isRecord, keysOf, mapValues } from "../objects";
import { SCENE_DEFAULTS } from "./scene-defaults";
import { type Patch, SCHEMA, type SceneName, type Settings } from "./schema";

type Schema = typeof SCHEMA;

export type { Patch, SceneName, Settings };

/** A dotted key, such as "fog.start". */
export type Key = {
  [Name in keyof Schema]: Schema[Name] extends { kind: string }
    ? Name
    : `${Name}.${keyof Schema[Name] & string}`;
}[keyof Schema];

/** Checked values by dotted key. */
export type Changes = Partial<Record<Key, Value>>;

export const FIELDS = Object.fromEntries(
  Object.entries(SCHEMA).flatMap(([name, node]) =>
    "kind" in node
      ? [[name, node]]
      : Object.entries<Field>(node).map(([member, field]) => [`${name}.${member}`, field]),
  ),
) as Record<Key, Field>;
export const KEYS = keysOf(FIELDS);
export const GROUPS: string[] = keysOf(SCHEMA).filter((name) => !(name in FIELDS));

export function valueAt(settings: Settings, key: Key): Value {
  const [name, member] = key.split(".");
  const node = (settings as Record<string, unknown>)[name];
  return (isRecord(node) ? node[member] : node) as Value;
}

/** Dotted keys to nested objects. */
export function nest(changes: Changes): Patch {
  const nested: Record<string, Value | Record<string, Value>> = {};
  for (const [key, value] of Object.entries(changes)) {
    const [name, member] = key.split(".");
    if (member) ((nested[name] ??= {}) as Record<string, Value>)[member] = value;
    else nested[name] = value;
  }
  return nested as Patch;
}

export const flatten = (settings: Settings): Record<Key, Value> =>
  mapValues(FIELDS, (_, key) => valueAt(settings, key));

/** How forgiving a reader of outside input is. */
export interface Dialect {
  value: ValueReader;
  /** Two names mean the same if they fold to the same text. */
  fold(name: string): string;
}
export const STRICT: Dialect = { value: checkValue, fold: (name) => name };

export const findName = <Name extends string>(
  names: Name[],
  typed: string,
  dialect: Dialect,
): Name | undefined => names.find((name) => dialect.fold(name) === dialect.fold(typed));

/** Checks a nested patch. `prefix` goes before the key in messages. */
export function readPatch(patch: unknown, dialect = STRICT, prefix = ""): Changes {
  const changes: Changes = {};
  const visit = (node: unknown, group: string): void => {
    if (!isRecord(node)) refuse(prefix + (group || "settings"), "an object", node);
    for (const [name, value] of Object.entries(node)) {
      const path = group ? `${group}.${name}` : name;
      const key = findName(KEYS, path, dialect);
      const innerGroup = findName(GROUPS, path, dialect);
      if (!key && !innerGroup) throw new InputError(`${prefix}${shorten(path)} is not a setting.`);
      if (value === undefined) continue;
      if (key) changes[key] = dialect.value(prefix + key, FIELDS[key], value);
      if (innerGroup) visit(value, innerGroup);
    }
  };
  visit(patch, "");
  return changes;
}

const BASE = mapValues(FIELDS, (field) => field.default);
const SCENE_CHANGES = mapValues(SCENE_DEFAULTS, (patch) => readPatch(patch));

export const defaultsOf = (scene: SceneName): Settings =>
  nest({ ...BASE, ...SCENE_CHANGES[scene], scene }) as Settings;
export const DEFAULTS = defaultsOf(SCHEMA.scene.default);

export const VIEWPOINT_KEYS: Key[] = [
  "camera.theta",
  "camera.phi",
  "camera.radius",
  "camera.yaw",
  "camera.travel",
];

export function defaultValues(scene: SceneName, keys: Key[]): Changes {
  return Object.fromEntries(keys.map((key) => [key, SCENE_CHANGES[scene][key] ?? BASE[key]]));
}

/** Choosing a scene sets what it brings, and takes away what the last one brought. */
function sceneChanges(from: Settings, to: SceneName): Changes {
  const keys = [...VIEWPOINT_KEYS, ...keysOf(SCENE_CHANGES[from.scene]), ...keysOf(SCENE_CHANGES[to])];
  if (to === from.scene) return defaultValues(to, keys);
  // Fog figures and clip planes only make sense together with their units and their partner.
  if (keys.includes("fog.start")) keys.push("fog.distance", "fog.density");
  if (keys.includes("camera.far")) keys.push("camera.near");
  return defaultValues(to, [...keys, "drawLimit"]);
}

export function applyChanges(settings: Settings, changes: Changes): Settings {
  const brought = changes.scene ? sceneChanges(settings, changes.scene as SceneName) : {};
  const next = nest({ ...flatten(settings), ...brought, ...changes }) as Settings;
  const fault = clipPlaneProblem(next.camera.projection, next.camera.near, next.camera.far, "camera");
  if (fault) throw new InputError(fault);
  return next;
}

/** All or nothing: throws an error that names the key. */
export const applyPatch = (settings: Settings, patch: unknown): Settings =>
  applyChanges(settings, readPatch(patch));

export const differingKeys = (a: Settings, b: Settings): Key[] =>
  KEYS.filter((key) => String(valueAt(a, key)) !== String(valueAt(b, key)));
