import { type PresetName, presetPatch } from "../../../model/settings/blend-presets";
import { type Experiment, type Words, versus } from "./experiment";

/** A preset on the glass panes, beside ordinary alpha blending. */
const presetExperiment = (name: PresetName, words: Words): Experiment => ({
  id: name,
  ...words,
  settings: { scene: "panes", camera: { yaw: -11 }, fog: { apply: "blend-aware" }, ...presetPatch(name) },
  sides: versus("alpha blending", words.title.split(":")[0].toLowerCase(), presetPatch("alpha")),
});

export const BLENDING: Experiment[] = [
  presetExperiment("additive", {
    title: "Additive: light on light",
    subtitle: "ONE, ONE",
    text: "The source is added to the destination, so it can only brighten. It suits fire and glows, and it needs no sorting.",
    tryThis: "Under Draw order and depth, choose Front to back: nothing changes.",
    phrases: "additive, sprite fire, add blend mode",
  }),
  presetExperiment("subtractive", {
    title: "Subtractive: taking light away",
    subtitle: "REV_SUBTRACT",
    text: "The source is taken from the destination, so it can only darken. A red pane removes red, and leaves its opposite.",
    tryThis: "Switch the operation to SUBTRACT, which turns the sum round.",
    phrases: "subtract",
  }),
  presetExperiment("multiply", {
    title: "Multiply: a filter",
    subtitle: "ZERO, SRC_COLOR",
    text: "The destination is multiplied by the source. White changes nothing and every other colour darkens, as with slides laid on each other.",
    tryThis: "Look where the red and green panes overlap.",
    phrases: "multiply",
  }),
  presetExperiment("screen", {
    title: "Screen: soft light",
    subtitle: "The screen blend mode",
    text: "Screen brightens as additive does, but less where the picture is bright already. It nears white without ever clipping.",
    tryThis: "Choose the Additive preset, and compare the overlaps.",
    phrases: "screen blend",
  }),
  presetExperiment("max", {
    title: "Max: the brighter wins",
    subtitle: "MIN and MAX",
    text: "Each channel keeps the larger of source and destination, so nothing gets darker. Both factors are ignored, and so is the opacity.",
    tryThis: "Switch the operation to MIN.",
    phrases: "max/min blend",
  }),
  presetExperiment("tinted-glass", {
    title: "Tinted glass: two sources",
    subtitle: "Dual-source blending",
    text: "Real glass adds its own reflection, and filters what is behind it by colour. One alpha cannot say both, so the shader writes a second colour for the destination's factor.",
    tryThis: "Click a pane: its destination factor differs by channel.",
    phrases: "dual source, color/tint glass",
  }),
];
