import type { BlendState, Equation, Factor, Operation } from "../pipeline/blend";
import { keysOf } from "../objects";
import { DEFAULTS, type Patch, type Settings } from "./settings";

interface Preset {
  label: string;
  equation: Equation;
  /** Whether the equation expects colour that is already multiplied by alpha. */
  premultiplied: boolean;
}

const preset = (label: string, src: Factor, dst: Factor, op: Operation, premultiplied = false): Preset => ({
  label,
  equation: { src, dst, op },
  premultiplied,
});

export const PRESETS = {
  opaque: preset("Opaque", "one", "zero", "add"),
  alpha: preset("Alpha", "src-alpha", "inv-src-alpha", "add"),
  premultiplied: preset("Premultiplied", "one", "inv-src-alpha", "add", true),
  additive: preset("Additive", "one", "one", "add", true),
  subtractive: preset("Subtractive", "one", "one", "rev-subtract", true),
  multiply: preset("Multiply", "zero", "src-color", "add"),
  screen: preset("Screen", "one", "inv-src-color", "add", true),
  min: preset("Min", "one", "one", "min"),
  max: preset("Max", "one", "one", "max"),
  "tinted-glass": preset("Tinted glass", "one", "src1-color", "add", true),
};
export type PresetName = keyof typeof PRESETS;

export const presetState = (name: PresetName): BlendState => ({
  ...DEFAULTS.blend,
  ...PRESETS[name].equation,
});

export const presetPatch = (name: PresetName): Patch => ({
  blend: { enabled: true, ...PRESETS[name].equation },
  premultiplied: PRESETS[name].premultiplied,
});

const presetOf = ({ blend }: Settings): PresetName | undefined =>
  keysOf(PRESETS).find((name) => {
    const { src, dst, op } = PRESETS[name].equation;
    return src === blend.src && dst === blend.dst && op === blend.op;
  });

export const NO_BLEND: BlendState = { ...presetState("opaque"), enabled: false };
/** Alpha blending that leaves the target's alpha as it is. */
export const COLOR_OVER: BlendState = { ...presetState("alpha"), writeMask: "rgb" };

/** The preset's label, and how the colour that the equation is given differs from the preset's. */
export function presetLabel(settings: Settings): string {
  const name = presetOf(settings);
  if (!name) return "Custom";
  const { label, premultiplied } = PRESETS[name];
  if (premultiplied === settings.premultiplied) return label;
  if (name === "premultiplied") return "Custom";
  return `${label}, ${settings.premultiplied ? "premultiplied" : "straight alpha"}`;
}
