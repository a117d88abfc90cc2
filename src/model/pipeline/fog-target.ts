import { type BlendState, FACTORS, factorColor } from "./blend";
import type { FogState } from "./fog";
import { type Rgb, type Rgba, mix, rgbOf } from "../math";

/** The colour a surface fades toward. */
export interface FogTarget {
  color: Rgb;
  /** Whether it is multiplied by how much of the background the draw hides: one minus the destination factor. */
  timesCoverage: boolean;
}

const grey = (level: number, timesCoverage = false): FogTarget => ({
  color: [level, level, level],
  timesCoverage,
});

/** The source colour that leaves a fully fogged background as it is, under this blend state. */
function neutralSource({ src, dst, op }: BlendState, fogColor: Rgb): FogTarget {
  if (op === "min") return grey(1);
  if (op === "max" || dst === "one" || dst === "inv-src-color") return grey(0);
  if (op === "add") {
    if (dst === "src-color" && src === "zero") return grey(1);
    if (dst === "src-color" && src === "dest-color") return grey(0.5);
    const coverageIsKnown = dst !== "src-color" && FACTORS[dst].reads !== "dest";
    if (coverageIsKnown && src === "dest-color") return grey(1, true);
    if (coverageIsKnown && src === "one") return { color: fogColor, timesCoverage: true };
  }
  return { color: fogColor, timesCoverage: false };
}

export function fogTarget(fog: FogState, blend: BlendState): FogTarget {
  if (fog.apply === "ramp") return grey(0);
  if (fog.apply === "blend-aware" && blend.enabled) return neutralSource(blend, fog.color);
  return { color: fog.color, timesCoverage: false };
}

/** The target for a fragment of the given alpha. It is linear in alpha. */
export function fogTargetColor(fog: FogState, blend: BlendState, source1: Rgba, alpha: number): Rgb {
  const { color, timesCoverage } = fogTarget(fog, blend);
  if (!timesCoverage) return color;
  const kept = factorColor(blend.dst, {
    source: [0, 0, 0, alpha],
    source1,
    dest: [0, 0, 0, 0],
    constant: blend.constant,
  });
  return rgbOf((channel) => color[channel] * (1 - kept[channel]));
}

export const applyFog = (lit: Rgba, target: Rgb, factor: number): Rgba => [
  ...rgbOf((channel) => mix(target[channel], lit[channel], factor)),
  lit[3],
];
