import { InputError } from "../../../model/errors";
import type { CodeReading } from "../public";

export function readCode(_text: unknown): CodeReading {
  throw new InputError("Pasted code cannot be read yet.");
}
