// What a blend state does, found by trying it on sample colours. No factor is known here by name.
import { type Rgba, rgbOf, saturate } from "../math";
import { type BlendState, FACTORS, type Factor, blendPixel, factorsInUse } from "../pipeline/blend";
import type { FogState } from "../pipeline/fog";
import { fogTargetColor } from "../pipeline/fog-target";

/** The fragments to try. */
export interface Samples {
  alphas: number[];
  /** The alphas that they meet in the target. */
  destAlphas: number[];
  premultiplied: boolean;
  /** A float target clamps nothing. */
  floatTarget: boolean;
  /** The second source, for a fragment's alpha. */
  source1(alpha: number): Rgba;
}

export const ANY_FRAGMENT: Samples = {
  alphas: [0.15, 0.5, 0.9],
  destAlphas: [1],
  premultiplied: false,
  floatTarget: false,
  source1: (alpha) => [...rgbOf((channel) => (0.55 + 0.2 * channel) * (1 - alpha * alpha)), alpha],
};

const LEVELS = [0.1, 0.45, 0.95];
const grey = (level: number, alpha: number): Rgba => [level, level, level, alpha];
const same = (a: number[], b: number[]): boolean =>
  [0, 1, 2].every((channel) => Math.abs(a[channel] - b[channel]) <= 1 / 255);

const lay = (blend: BlendState, samples: Samples, source: Rgba, dest: Rgba): Rgba =>
  blendPixel(
    blend,
    { source, source1: samples.source1(source[3]), dest, constant: blend.constant },
    samples.floatTarget,
  );

const inRange = ({ floatTarget }: Samples, value: number): number => (floatTarget ? value : saturate(value));

const sourcesOf = ({ alphas, premultiplied }: Samples): Rgba[] =>
  alphas.flatMap((alpha) => LEVELS.map((level) => grey(premultiplied ? level * alpha : level, alpha)));

type Claim = (result: Rgba, dest: Rgba, source: Rgba) => boolean;

/** Whether a claim holds for every fragment, over every background. */
export const always = (blend: BlendState, samples: Samples, claim: Claim): boolean =>
  sourcesOf(samples).every((source) =>
    samples.destAlphas.every((alpha) =>
      LEVELS.every((level) =>
        claim(lay(blend, samples, source, grey(level, alpha)), grey(level, alpha), source),
      ),
    ),
  );

export const changesNothing = (blend: BlendState, samples: Samples): boolean => always(blend, samples, same);

/** Whether nothing of what lay behind is left in the result. */
export const hidesDest = (blend: BlendState, samples: Samples): boolean =>
  always(blend, samples, (result, dest, source) =>
    same(result, lay(blend, samples, source, grey(0.3, dest[3]))),
  );

/** Whether the result is the source's colour as it came, as if blending were off. */
export const replacesDest = (blend: BlendState, samples: Samples): boolean =>
  always(blend, samples, (result, _, source) => same(result, source));

/** Whether a draw can leave more colour than alpha where the target held `dest`. */
export const leavesColorAboveAlpha = (blend: BlendState, samples: Samples, dest: Rgba): boolean =>
  sourcesOf(samples).some((source) => isAboveAlpha(lay(blend, samples, source, dest)));

/** No premultiplied colour is. */
export const isAboveAlpha = ([red, green, blue, alpha]: Rgba): boolean =>
  saturate(Math.max(red, green, blue)) > alpha + 1 / 255;

/** Whether the result is what was there, plus light that does not depend on it. */
export const addsLight = (blend: BlendState, samples: Samples): boolean =>
  always(blend, samples, (result, dest, source) => {
    const light = lay(blend, samples, source, grey(0, dest[3]));
    return same(
      result,
      rgbOf((channel) => inRange(samples, dest[channel] + light[channel])),
    );
  });

/** Whether a factor's value follows the source's alpha, over opaque things. */
export function readsAlpha(blend: BlendState): boolean {
  const weight = (name: Factor, alpha: number): number =>
    FACTORS[name].value(
      { source: grey(0, alpha), source1: grey(0, 0), dest: grey(0, 1), constant: blend.constant },
      0,
    );
  return blend.enabled && factorsInUse(blend).some((name) => weight(name, 0) !== weight(name, 1));
}

export const ignoresSourceColor = (blend: BlendState, samples: Samples): boolean =>
  always(blend, samples, (result, dest, source) =>
    same(result, lay(blend, samples, grey(0, source[3]), dest)),
  );

export const dependsOnOrder = (blend: BlendState, samples: Samples): boolean =>
  !always(blend, samples, (result, dest, first) =>
    sourcesOf(samples).every((second) =>
      same(
        lay(blend, samples, second, result),
        lay(blend, samples, first, lay(blend, samples, second, dest)),
      ),
    ),
  );

/** Whether a fully fogged draw leaves a fully fogged background as it was. */
export const vanishesInFog = (blend: BlendState, samples: Samples, fog: FogState): boolean =>
  fog.apply === "ramp" ||
  samples.alphas.every((alpha) => {
    const target = fogTargetColor(fog, blend, samples.source1(alpha), alpha);
    const source: Rgba = [...rgbOf((channel) => inRange(samples, target[channel])), alpha];
    return samples.destAlphas.every((under) =>
      same(lay(blend, samples, source, [...fog.color, under]), fog.color),
    );
  });

/** The alphas that one layer leaves in the target. */
export const alphasLeft = (blend: BlendState, samples: Samples): number[] =>
  samples.alphas.flatMap((alpha) =>
    samples.destAlphas.map((under) => lay(blend, samples, grey(0, alpha), grey(0, under))[3]),
  );
