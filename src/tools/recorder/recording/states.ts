// A recording's distinct states, as settings that the lab's scene can try.
import { FARTHEST } from "../../../model/limits";
import type { DiagnosedState } from "../../../model/warnings/diagnosis";
import { rgbOf, rgbaOf, saturate, significant } from "../../../model/math";
import { readsInput } from "../../../model/pipeline/blend";
import { encodeSrgb } from "../../../model/pipeline/color";
import type { Patch } from "../../../model/settings/schema";
import { writesDepth } from "./measures";
import { CANVAS, type RecordedDraw, type Recording } from "./format";

const rounded = (value: number): number => significant(value, 4);

/** Factors that are switched off say nothing. */
function blendOf({ blend }: RecordedDraw): Patch["blend"] {
  const { enabled, writeMask, constant, sampleMask: _, ...equations } = blend;
  if (!enabled) return { enabled, writeMask };
  const usesConstant = readsInput(blend, "constant");
  return {
    enabled,
    writeMask,
    ...equations,
    ...(usesConstant && { constant: rgbaOf((channel) => rounded(saturate(constant[channel]))) }),
  };
}

/** Only three.js's uniforms have a known meaning. Of any other shader's fog, the colour alone is known. */
function fogOf({ fog = [], target }: RecordedDraw, isThree: boolean, blockIsRead: boolean): Patch["fog"] {
  const uniform = fog.find(({ isColor, inBlock }) => isColor && (!inBlock || blockIsRead));
  if (!uniform) return isThree ? { enabled: false } : undefined;
  // three.js gives its fog colour in linear light to every target but the canvas.
  const encode = isThree && target !== CANVAS ? encodeSrgb : Number;
  const color = rgbOf((channel) => rounded(saturate(encode(uniform.value[channel] ?? 0))));
  const common = { enabled: true, color, apply: "mix" } as const;
  if (!isThree) return { enabled: true, color };
  const [near, far, density] = ["fogNear", "fogFar", "fogDensity"].map(
    (wanted) => fog.find(({ name }) => name === wanted)?.value[0] ?? NaN,
  );
  if (density >= 0 && density <= FARTHEST)
    return { ...common, distance: "eye", formula: "exp2", density: rounded(density) };
  return Math.abs(near) + Math.abs(far) <= FARTHEST
    ? { ...common, distance: "eye", formula: "smoothstep", start: rounded(near), range: rounded(far - near) }
    : common;
}

export function statesOf({ draws, shaders }: Recording): DiagnosedState[] {
  const fogged = new Set(draws.filter(({ pixel }) => pixel?.sourceInBlackFog).map(({ shader }) => shader));
  const states = new Map<string, DiagnosedState>();
  for (const [index, draw] of draws.entries()) {
    const { name, engine } = shaders[draw.shader];
    const fog = fogOf(draw, engine === "threejs", fogged.has(draw.shader));
    const settings: Patch = { blend: blendOf(draw), depthWrite: writesDepth(draw), ...(fog && { fog }) };
    const key = JSON.stringify(settings);
    const state = states.get(key) ?? { name, places: [], settings };
    if (state.name !== name) delete state.name;
    state.places.push(index);
    states.set(key, state);
  }
  return [...states.values()];
}
