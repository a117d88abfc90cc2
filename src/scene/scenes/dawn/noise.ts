import { createNoise2D } from "simplex-noise";
import { type Rgb, mix, rgbOf } from "../../../model/math";
import { Random } from "../../random";

const random = new Random(21);

/** From −1 to 1, with features about one unit across. */
export const noise = createNoise2D(() => random.next() / 32768);

/** Each octave adds detail of half the size. */
export function rough(x: number, y: number, octaves: number): number {
  let sum = 0;
  for (let octave = 0; octave < octaves; octave++)
    sum += noise(x * 2 ** octave + 17 * octave, y * 2 ** octave) / 2 ** (octave + 1);
  return sum;
}

export const mixRgb = (from: Rgb, to: Rgb, share: number): Rgb =>
  rgbOf((channel) => mix(from[channel], to[channel], share));
