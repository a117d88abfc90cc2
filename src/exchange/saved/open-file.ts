import { refuse } from "../../model/errors";
import { isRecord } from "../../model/objects";
import type { Moment } from "../../model/settings/setup";
import { type Card, readCard } from "./card";
import { readJson } from "./json-file";
import { memberOf, readSettingsFile } from "./settings-file";
import { TYPED_CARD } from "./typed";

type Contents = { kind: "settings"; moment: Moment } | { kind: "card"; card: Card };

/** `warning` says what may have come out wrong in a file that did open. */
export type OpenedFile = Contents & { warning?: string };

/** Tells a card from a settings file by what it holds, whatever its name. */
function readContents(json: unknown): Contents {
  if (!isRecord(json)) refuse("The file", "a settings object or a card", json);
  const isCard = ["draws", "size", "projection"].some((name) => memberOf(json, name) !== undefined);
  if (isCard) return { kind: "card", card: readCard(json, TYPED_CARD) };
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
