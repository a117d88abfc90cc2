// What a texture's alpha is like. The margins allow for block compression, which moves levels a little.
import type { AlphaFacts, AlphaKind } from "../../../model/pipeline/assets";
import type { Bitmap } from "../../../model/pipeline/frame";

/** Alpha up to CLEAR counts as none, and from SOLID on as full. */
const [CLEAR, SOLID] = [4, 251];
/** A cut-out's antialiased edge changes faster than this from one texel to the next. */
const GENTLE_STEP = 24;
/** How far a premultiplied texel's colour may stray above its alpha. */
const MARGIN = 12;

const brightness = (pixels: Uint8ClampedArray, at: number): number =>
  Math.max(pixels[at], pixels[at + 1], pixels[at + 2]);

export function alphaKindOf({ width, pixels }: Bitmap): AlphaKind {
  const row = 4 * width;
  const step = (at: number, by: number): number => Math.abs((pixels[at + by] ?? pixels[at]) - pixels[at]);
  let [solid, partial, gentle] = [0, 0, 0];
  for (let at = 3; at < pixels.length; at += 4) {
    if (pixels[at] >= SOLID) solid++;
    else if (pixels[at] > CLEAR) {
      partial++;
      if (Math.max(step(at, -4), step(at, 4), step(at, -row), step(at, row)) < GENTLE_STEP) gentle++;
    }
  }
  if (solid === pixels.length / 4) return "none";
  if (solid + partial === 0) return "clear";
  return partial > solid || gentle > 0.02 * (solid + partial) ? "smooth" : "cutout";
}

/** Colour above alpha proves a texture straight. Colour that keeps under a falling alpha suggests the opposite. */
function storageOf({ pixels }: Bitmap): AlphaFacts["storage"] {
  let [light, weight] = [0, 0];
  for (let at = 0; at < pixels.length; at += 4) {
    light += brightness(pixels, at) * pixels[at + 3];
    weight += pixels[at + 3];
  }
  const usual = light / weight;
  let [clear, clearAbove, partial, partialAbove, telling] = [0, 0, 0, 0, 0];
  for (let at = 0; at < pixels.length; at += 4) {
    const alpha = pixels[at + 3];
    if (alpha >= SOLID) continue;
    const level = brightness(pixels, at);
    const above = level > alpha + MARGIN ? 1 : 0;
    if (alpha <= CLEAR) {
      clear++;
      clearAbove += above;
    } else {
      partial++;
      partialAbove += above;
      // Straight colour of the usual brightness would be above this alpha, and would not just meet it.
      if (alpha + MARGIN < usual || (alpha > 2 * MARGIN && Math.abs(level - alpha) <= 1)) telling++;
    }
  }
  if (clearAbove > 0.05 * clear || partialAbove > 0.05 * partial) return "straight";
  return telling > 0.1 * partial ? "premultiplied" : "either";
}

/** Filtering mixes only neighbours, so only the clear texels beside visible ones count. */
function isDarkUnderClear({ width, pixels }: Bitmap): boolean {
  let [pairs, under, beside] = [0, 0, 0];
  const compare = (first: number, second: number): void => {
    if ((pixels[first + 3] === 0) === (pixels[second + 3] === 0)) return;
    const firstIsClear = pixels[first + 3] === 0;
    pairs++;
    under += brightness(pixels, firstIsClear ? first : second);
    beside += brightness(pixels, firstIsClear ? second : first);
  };
  const row = 4 * width;
  for (let at = 0; at < pixels.length; at += 4) {
    if ((at + 4) % row !== 0) compare(at, at + 4);
    if (at + row < pixels.length) compare(at, at + row);
  }
  return under < beside / 3 && beside - under > 24 * pairs;
}

export function alphaFacts(bitmap: Bitmap, saidPremultiplied = false): AlphaFacts {
  const kind = alphaKindOf(bitmap);
  if (kind === "none" || kind === "clear") return { kind, storage: "either", darkUnderClear: false };
  return {
    kind,
    storage: saidPremultiplied ? "premultiplied" : storageOf(bitmap),
    darkUnderClear: isDarkUnderClear(bitmap),
  };
}
