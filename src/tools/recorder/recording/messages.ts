// What the recorder in someone's page and the lab's window say to each other. It is all data, and never code.
// To add a message, add it here: the types then ask for its handler in page/inspect.ts or in held-page.ts.
import type { Recording } from "./format";
import type { HeldFrameCalls } from "./held-frame";

/** From the lab to the page. */
export interface Requests {
  /** Answers `hello`, and asks for the latest recording. */
  ready: object;
  /** In the canvas's own pixels, from its top left. */
  pixel: { x: number; y: number };
  next: object;
  run: object;
  /** One of the held frame's calls, for the recording with this `serial`. It ends in an `answer`, and not in `done`. */
  call: { id: number; serial: number; name: keyof HeldFrameCalls; args: unknown[] };
}

/** `live` is a page that cannot be held, and `waiting` one that has to be moved before it draws. */
export const PAGE_STATES = ["held", "live", "running", "waiting"] as const;
export type PageState = (typeof PAGE_STATES)[number];

export const TEXTURE_SIDE = 64;

/** A square of RGBA bytes, from the row at v = 0. It is shown, and never saved. */
export interface SampledTexture {
  sampler: string;
  pixels: Uint8Array;
  /** Whether the bytes are linear light, decoded from an sRGB texture. */
  isLinear: boolean;
}

/** From the page to the lab. */
export interface Reports {
  /** Sent again and again, so that a lab that loads or reloads finds the page. */
  hello: object;
  state: { state: PageState };
  recording: { serial: number; recording: Recording; textures: (SampledTexture & { draw: number })[] };
  /** Ends each request. */
  done: { error?: string };
  answer: { id: number; result?: unknown; error?: string };
  ended: object;
}

/** A message of a table, as it is posted. */
export type Message<Table> = { [Kind in keyof Table]: { blendLab: Kind } & Table[Kind] }[keyof Table];
