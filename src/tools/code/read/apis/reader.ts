import type { Api } from "../../../../model/code-reading";
import type { Log } from "../log";
import type { Hooks } from "../evaluate/context";
import type { Memory } from "../evaluate/memory";
import type { Struct } from "../evaluate/values";
import type { Candidate } from "../states/state";
import type { Surroundings } from "../states/surroundings";
import type { Item } from "../syntax/groups";
import type { Vocabulary } from "../vocabulary";

export interface Source {
  text: string;
  /** Every distinct name in the text, in order of appearance. */
  names: string[];
  items: Item[];
}

/** Follows one text in one API's terms. */
export interface Reader extends Hooks {
  api: Api;
  vocabulary: Vocabulary;
  /** Whether the language is JavaScript's kind, which shares objects and has no integer division. */
  isScript?: boolean;
  /** Names the members of a struct that was initialised by position: `{ TRUE, D3D11_BLEND_ONE }`. */
  shape?(struct: Struct, memory: Memory): void;
  /** The text's states, once the last statement has been followed. */
  finish(memory: Memory, surroundings: Surroundings): Candidate[];
}

export interface ApiReader {
  /** The names by which the API sets state. A text with none, and no `hint`, is not read as this API's. */
  sign: RegExp;
  /** Calls that may set such state by numbers alone. */
  hint?: RegExp;
  open: (source: Source, log: Log) => Reader;
}
