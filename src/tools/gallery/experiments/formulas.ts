import { CURVES } from "../../../model/pipeline/fog";
import { DEFAULTS } from "../../../model/settings/settings";
import { fitLinear } from "../fit-linear";
import { type Experiment, versus } from "./experiment";

const fit = fitLinear((d) => CURVES.exp2.factor(d, DEFAULTS.fog), CURVES.exp2.span(DEFAULTS.fog)[1]);
const [start, range] = [fit.start, fit.range].map(Math.round);

export const FORMULAS: Experiment[] = [
  {
    id: "linear-exp",
    title: "Linear or exp",
    subtitle: "Linear vs exponential fog",
    text: "Linear fog has a start and an end that you choose. Exp fog is how real air behaves: it begins at the eye, and never quite ends.",
    tryThis: "Raise the density until the far hills match, then compare the near shore.",
    phrases: "fog exp, fog linear, fog density",
    settings: { fog: { formula: "exp", start: 60, range: 100 } },
    sides: versus("linear", "exp", { fog: { formula: "linear" } }),
  },
  {
    id: "exp-exp2",
    title: "Exp or exp2",
    subtitle: "Exponential vs squared fog",
    text: "Squaring the exponent leaves near things clearer and closes in faster on far ones. The two agree at the distance 1 / density, here 100.",
    tryThis: "Click a near pixel and a far one, and watch the dot on the curve.",
    phrases: "exp2, fog exp",
    settings: { fog: { formula: "exp2" } },
    sides: versus("exp", "exp2", { fog: { formula: "exp" } }),
  },
  {
    id: "fallback",
    title: "When a driver lacks exp2",
    subtitle: "A linear fit to exp2",
    text: `A driver without a formula falls back on a simpler one. The straight ramp that fits this exp2 best, by least squares, runs from ${start} to ${start + range}. It is close, but it loses the farthest hills.`,
    tryThis: "Under Compare, show the difference.",
    phrases: "exp2 not, exp2 linear",
    settings: { fog: { formula: "linear", start, range } },
    sides: versus("exp2", "the best linear fit", { fog: { formula: "exp2" } }),
  },
  {
    id: "smoothstep",
    title: "What three.js calls linear",
    subtitle: "Smoothstep vs linear fog",
    text: "Its fog has the same start and end, but eases in and out. Near things are clearer and far ones foggier than on a straight ramp, by up to a tenth.",
    tryThis: "Compare the two on the fog curve: they cross half way.",
    phrases: "smoothstep, three linear, fog linear not/differ",
    settings: { fog: { formula: "smoothstep" } },
    sides: versus("linear", "smoothstep", { fog: { formula: "linear" } }),
  },
  {
    id: "own-formula",
    title: "A formula of your own",
    subtitle: "A custom fog curve",
    text: "Fog is any function from a distance to f. This one adds a sine to the distance, so the mist lies in rings round you. The picture follows as you type.",
    tryThis: "Type 1 - pow(saturate((d - start) / range), 2), or step(d, 100).",
    phrases: "fog custom equation/curve",
    settings: {
      camera: { phi: 60, radius: 100 },
      fog: { formula: "custom", expression: "1 - smoothstep(start, end, d + 40 * sin(d / 4))", start: 40 },
    },
  },
];
