// Direct3D and OpenGL give linear fog an end, where the settings have a range.
import { InputError } from "../model/errors";
import { significant } from "../model/math";
import { checkValue } from "../model/settings/field";
import { type Changes, FIELDS, type Settings } from "../model/settings/settings";
import { readTyped } from "./typed";

export const FOG_END = "fog.end";

/** `settings` with the range that makes the fog end at `typed`. `named` is what the link or file set itself. */
export function withFogEnd(settings: Settings, typed: unknown, named: Changes, prefix: string): Settings {
  if (typed === undefined) return settings;
  const path = prefix + FOG_END;
  const end = Number(readTyped(path, FIELDS["fog.start"], typed));
  const range = significant(end - settings.fog.start, 12);
  if ((named["fog.range"] ?? range) !== range)
    throw new InputError(`${path} (${end}) disagrees with ${prefix}fog.range (${settings.fog.range}).`);
  checkValue(`${path} minus the start`, FIELDS["fog.range"], range);
  return { ...settings, fog: { ...settings.fog, range } };
}
