// What a text says of the whole frame, in any API: its camera, its clear colour and its canvas.
import type { Call } from "../evaluate/builtins";
import { type Value, listAt, structOf } from "../evaluate/values";
import { NAMED } from "../guesses";
import type { Vocabulary } from "../vocabulary";
import { type Datum, type Decoder, type Param, color, isRejection } from "./params";
import type { Fact, State } from "./state";

const NO_WORDS: Vocabulary = { title: "", families: {}, claims: () => false };

const numberIn = (value: Value | undefined): number | undefined =>
  value?.kind === "number" ? value.number : undefined;

export class Surroundings {
  /** Every value that the text gives a param. One that is not known has no datum. */
  private readonly facts = new Map<Param, Fact[]>();
  private drawsToTextures = false;

  private add(param: Param, line: number, datum: Datum | undefined): void {
    const known = this.facts.get(param) ?? [];
    known.push({ line, datum });
    this.facts.set(param, known);
  }

  watch({ name, args, line, isNew }: Call): void {
    if (NAMED.projection.test(name) && args.length >= 4) {
      // Every library's projection takes near and far last.
      this.add("near", line, numberIn(args.at(-2)));
      this.add("far", line, numberIn(args.at(-1)));
    } else if (/^(?:gl)?clear_?color$/i.test(name) && args.length === 4) this.clear(listAt(line, args));
    else if (name === "ClearRenderTargetView" && args[1]) this.clear(args[1]);
    else if (name === "Clear" && args.length === 6) this.clear(args[3]);
    else if (name === "getContext" && !isNew) this.canvas(args, line);
    else if (NAMED.sky.test(name)) this.coverClear();
    else if (name === "createFramebuffer" || name === "bindFramebuffer") this.drawsToTextures = true;
  }

  clear(value: Value, decode: Decoder = color): void {
    const result = decode(value, NO_WORDS);
    const channels = !isRejection(result) && Array.isArray(result) ? result : undefined;
    this.add("clearColor", value.line, channels?.slice(0, 3));
    // A packed colour's top byte is mostly left 0, for a target that has no alpha.
    if (decode === color && value.kind !== "number") this.add("clearAlpha", value.line, channels?.[3]);
  }

  /** Forgets the clear colour, because fog has to match the sky that is drawn over it. */
  coverClear(): void {
    this.add("clearColor", 0, undefined);
  }

  private canvas([kind, options]: Value[], line: number): void {
    if (kind?.kind !== "text" || !kind.text.includes("webgl")) return;
    const members = options ? structOf(options)?.members : new Map<string, Value>();
    const [alpha, premultiplied] = ["alpha", "premultipliedAlpha"].map((key) =>
      members?.has(key) === false ? 1 : numberIn(members?.get(key)),
    );
    const laidOn = premultiplied ? "premultiplied" : "straight";
    const isKnown = alpha !== undefined && premultiplied !== undefined;
    const datum = alpha === 0 ? "ignored" : isKnown ? laidOn : undefined;
    this.add("canvas", members?.get("premultipliedAlpha")?.line ?? line, datum);
  }

  /** Only the params that have one value throughout, since a second camera or clear may be a shadow map's. */
  finish(): State {
    const state: State = new Map();
    for (const [param, [first, ...rest]] of this.facts)
      if (first.datum !== undefined && rest.every(({ datum }) => String(datum) === String(first.datum)))
        state.set(param, first);
    const [near, far] = [Number(state.get("near")?.datum ?? 1), Number(state.get("far")?.datum)];
    if (!(near >= 0.001 && Math.min(far, 1e6) > 1.001 * near))
      for (const param of ["near", "far"] as const) state.delete(param);
    if (this.drawsToTextures) state.delete("canvas");
    return state;
  }
}
