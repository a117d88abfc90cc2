import { InputError, refuse, shorten } from "../model/errors";
import { type Field, type Value, numberField } from "../model/settings/field";
import { isRecord } from "../model/objects";
import { DEFAULTS, type Settings, applyChanges, findName, readPatch } from "../model/settings/settings";
import {
  type Comparison,
  DIVIDER_FIELD,
  FORMAT_VERSION,
  type Moment,
  SHOW_FIELD,
  TIME_FIELD,
} from "../model/settings/setup";
import { FOG_END, withFogEnd } from "./fog-end";
import { LONGEST_CAPTION } from "./link";
import { TYPED, readTyped } from "./typed";

const FORMAT = "blend-lab-settings";
const VERSION_FIELD = numberField({ min: 1, max: 1e6, integer: true });

/** Every setting is written out, so a file does not lean on any default. */
export function writeSettingsFile({ settings, comparison, time, caption }: Moment): string {
  const file = {
    format: FORMAT,
    version: FORMAT_VERSION,
    time,
    settings,
    ...(comparison && { comparison }),
    ...(caption && { caption }),
  };
  return `${JSON.stringify(file, null, 2)}\n`;
}

/** The member of an object with this name, in any letter case. */
export function memberOf(node: Record<string, unknown>, name: string, fallback?: unknown): unknown {
  const found = findName(Object.keys(node), name, TYPED);
  return found === undefined ? fallback : node[found];
}

function checkMembers(node: Record<string, unknown>, names: string[], prefix: string): void {
  const unknown = Object.keys(node).find((name) => !findName(names, name, TYPED));
  if (unknown !== undefined)
    throw new InputError(`${prefix}${shorten(unknown)} is not part of a settings file.`);
}

function readSettings(node: unknown, prefix = ""): Settings {
  let fogEnd: unknown;
  const withoutFogEnd = (members: Record<string, unknown>, group: string): Record<string, unknown> =>
    Object.fromEntries(
      Object.entries(members).flatMap(([name, member]) => {
        const path = group + TYPED.fold(name);
        if (path !== FOG_END)
          return [[name, path === "fog" && isRecord(member) ? withoutFogEnd(member, "fog.") : member]];
        fogEnd = member;
        return [];
      }),
    );
  const changes = readPatch(isRecord(node) ? withoutFogEnd(node, "") : node, TYPED, prefix);
  return withFogEnd(applyChanges(DEFAULTS, changes), fogEnd, changes, prefix);
}

/** A member that is read as a field's value, and has that field's default if it is left out. */
const valueOf = (node: Record<string, unknown>, name: string, field: Field, prefix = ""): Value =>
  readTyped(prefix + name, field, memberOf(node, name, field.default));

function readComparison(node: unknown): Comparison {
  if (!isRecord(node)) refuse("comparison", "an object", node);
  checkMembers(node, ["a", "show", "divider"], "comparison.");
  return {
    a: readSettings(memberOf(node, "a"), "comparison.a."),
    show: valueOf(node, "show", SHOW_FIELD, "comparison.") as Comparison["show"],
    divider: Number(valueOf(node, "divider", DIVIDER_FIELD, "comparison.")),
  };
}

/** All or nothing. Bare settings, as `getSettings` gives them, are a file too. */
export function readSettingsFile(file: Record<string, unknown>): Moment {
  const [format, version, settings] = ["format", "version", "settings"].map((name) => memberOf(file, name));
  if ([format, version, settings].every((member) => member === undefined)) {
    return { settings: readSettings(file), comparison: null, time: 0 };
  }
  if (format !== undefined && (typeof format !== "string" || TYPED.fold(format) !== FORMAT))
    refuse("format", `"${FORMAT}"`, format);
  const number = Number(readTyped("version", VERSION_FIELD, version ?? 1));
  if (number > FORMAT_VERSION) {
    throw new InputError(
      `The file is version ${number}, from a newer Blend Lab. This one reads version ${FORMAT_VERSION}.`,
    );
  }
  checkMembers(file, ["format", "version", "time", "settings", "comparison", "caption"], "");
  const comparison = memberOf(file, "comparison", null);
  const caption = memberOf(file, "caption", "");
  if (typeof caption !== "string" || Array.from(caption).length > LONGEST_CAPTION)
    refuse("caption", `text of at most ${LONGEST_CAPTION} characters`, caption);
  return {
    ...(caption && { caption }),
    settings: readSettings(settings),
    comparison: comparison === null ? null : readComparison(comparison),
    time: Number(valueOf(file, "time", TIME_FIELD)),
  };
}
