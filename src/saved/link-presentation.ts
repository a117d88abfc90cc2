// The link parameters that say how a picture is presented.
import { InputError, messageOf, refuse, shorten } from "../model/errors";
import { saturate, significant } from "../model/math";
import { SCHEMA } from "../model/settings/schema";
import { KEYS, type Key, findName } from "../model/settings/settings";
import { parametersOf, writePair } from "./link";
import { TYPED, readTyped } from "./typed";

/** A setting, or the three mode buttons. */
export type Control = Key | "mode";

export interface Presentation {
  experiment: string | null;
  /** The pixel to explain, as shares of the picture's width and height. */
  inspect: [number, number] | null;
  embed: boolean;
  controls: Control[];
}

function readPlace(text: string): [number, number] {
  const parts = text.trim().split(/\s*[,;\s]\s*/);
  const [x, y] = parts.map((part) => (part ? Number(part) : NaN));
  const fits = parts.length === 2 && [x, y].every((share) => share >= 0 && share <= 1);
  return fits ? [x, y] : refuse("inspect", "x,y as shares of the picture, each from 0 to 1", text);
}

function readControl(name: string): Control {
  const control = findName<Control>([...KEYS, "mode"], name, TYPED);
  if (!control) throw new InputError(`controls: ${shorten(name)} is not a setting.`);
  return control;
}

/** Never throws: what cannot be used is reported, and the rest stays. */
export function readPresentation(query: string): Presentation & { problems: string[] } {
  const given = new Map([...parametersOf(query)].map(([name, text]) => [TYPED.fold(name), text]));
  const problems: string[] = [];
  const attempt = <Value>(text: string | undefined, read: (text: string) => Value): Value | null => {
    try {
      return text === undefined ? null : read(text);
    } catch (error) {
      problems.push(`${messageOf(error)} It was left out.`);
      return null;
    }
  };

  const names = given.get("controls")?.split(/[,\s]+/) ?? [];
  return {
    experiment: given.get("experiment")?.trim().toLowerCase() || null,
    inspect: attempt(given.get("inspect"), readPlace),
    embed:
      attempt(given.get("embed"), (text) => text === "" || readTyped("embed", SCHEMA.paused, text)) === true,
    controls: [...new Set(names.filter(Boolean).flatMap((name) => attempt(name, readControl) ?? []))],
    problems,
  };
}

/** What to add to the end of a link. */
export function writePresentation({ inspect, embed, controls = [] }: Partial<Presentation>): string {
  const shares = inspect?.map((share) => significant(saturate(share), 5));
  const texts = { inspect: shares?.join(), embed: embed ? "1" : "", controls: controls.join() };
  return Object.entries(texts)
    .map(([name, text]) => (text ? `&${writePair(name, text)}` : ""))
    .join("");
}
