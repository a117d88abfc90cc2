import { type PresetName, presetPatch } from "../../settings/blend-presets";
import { type Experiment, versus } from "./experiment";

/** A preset on the glass panes, beside ordinary alpha blending. */
const presetExperiment = (name: PresetName, title: string, text: string, tryThis: string): Experiment => ({
  id: name,
  title,
  text,
  tryThis,
  settings: { scene: "panes", camera: { yaw: -11 }, fog: { apply: "blend-aware" }, ...presetPatch(name) },
  sides: versus("alpha blending", title.split(":")[0].toLowerCase(), presetPatch("alpha")),
});

export const BLENDING: Experiment[] = [
  presetExperiment(
    "additive",
    "Additive: light on light",
    "The source is added to what is there, so it can only brighten. It suits fire and glows, and it needs no sorting.",
    "Under Draw order, choose Front to back: nothing changes.",
  ),
  presetExperiment(
    "subtractive",
    "Subtractive: taking light away",
    "The source is taken from what is there, so it can only darken. A red pane removes red, and leaves its opposite.",
    "Switch the operation to SUBTRACT, which turns the sum round.",
  ),
  presetExperiment(
    "multiply",
    "Multiply: a filter",
    "What is there is multiplied by the source. White changes nothing and every other colour darkens, as with slides laid on each other.",
    "Look where the red and green panes overlap.",
  ),
  presetExperiment(
    "screen",
    "Screen: soft light",
    "Screen brightens as additive does, but less where the picture is bright already. It nears white without ever clipping.",
    "Choose the Additive preset, and compare the overlaps.",
  ),
  presetExperiment(
    "max",
    "Max: the brighter wins",
    "Each channel keeps the larger of source and destination, so nothing gets darker. Both factors are ignored, and so is the opacity.",
    "Switch the operation to MIN.",
  ),
  presetExperiment(
    "tinted-glass",
    "Tinted glass: two sources",
    "Real glass adds its own reflection, and filters what is behind it by colour. One alpha cannot say both, so the shader writes a second colour for the destination's factor.",
    "Click a pane: its destination factor differs by channel.",
  ),
];
