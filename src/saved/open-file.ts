import { InputError, refuse } from "../model/errors";
import { isRecord } from "../model/objects";
import { DEFAULTS, findName } from "../model/settings/settings";
import type { Moment } from "../model/settings/setup";
import { type Card, readCard } from "./card";
import { readJson } from "./json-file";
import { memberOf, readSettingsFile } from "./settings-file";
import { TYPED, TYPED_CARD } from "./typed";

type Contents = { kind: "settings"; moment: Moment } | { kind: "card"; card: Card };

/** `warning` says what may have come out wrong in a file that did open. */
export type OpenedFile = Contents & { warning?: string };

/** Most of its names are those of settings. */
function looksLikeSettings(json: unknown): boolean {
  const names = isRecord(json) ? Object.keys(json) : [];
  const known = names.filter((name) => findName(Object.keys(DEFAULTS), name.split(".")[0], TYPED));
  return known.length > names.length / 2;
}

/** Whether JSON was meant for the lab, sound or not. Other programs' files have versions and settings too. */
export function isOurs(json: unknown): boolean {
  if (!isRecord(json)) return false;
  const [format, draws, card, settings] = ["format", "draws", "card", "settings"].map((name) =>
    memberOf(json, name),
  );
  if (typeof format === "string" && TYPED.fold(format).startsWith("blend-lab")) return true;
  return Array.isArray(draws) || isOurs(card) || looksLikeSettings(settings ?? json);
}

/** Tells a card from a settings file by what it holds, whatever its name. */
function readContents(json: unknown): Contents {
  if (!isRecord(json)) refuse("The file", "a settings object or a card", json);
  const isCard = ["draws", "size", "projection"].some((name) => memberOf(json, name) !== undefined);
  if (isCard) return { kind: "card", card: readCard(json, TYPED_CARD) };
  if (memberOf(json, "version") !== undefined && memberOf(json, "settings") === undefined && !isOurs(json))
    throw new InputError("It is JSON, but not a settings file or a card.");
  // A case from a reference file holds its card beside the expected pixels.
  const wrapped = memberOf(json, "card");
  return wrapped === undefined
    ? { kind: "settings", moment: readSettingsFile(json) }
    : { kind: "card", card: readCard(wrapped, TYPED_CARD) };
}

export function readFile(bytes: Uint8Array): OpenedFile {
  const { json, warning } = readJson(bytes);
  return { ...readContents(json), ...(warning && { warning }) };
}
