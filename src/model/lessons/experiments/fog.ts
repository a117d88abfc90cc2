import { type Experiment, versus } from "./experiment";

export const FOG: Experiment[] = [
  {
    id: "linear-exp",
    title: "Linear or exp",
    text: "Linear fog has a start and an end that you choose. Exp fog is how real air behaves: it begins at the eye, and never quite ends.",
    tryThis: "Raise the density until the far hills match, then compare the near shore.",
    settings: { fog: { formula: "exp", start: 60, range: 100 } },
    sides: versus("linear", "exp", { fog: { formula: "linear" } }),
  },
  {
    id: "exp-exp2",
    title: "Exp or exp2",
    text: "Squaring the exponent leaves near things clearer and closes in faster on far ones. The two agree at the distance 1 / density, here 100.",
    tryThis: "Click a near pixel and a far one, and watch the dot on the curve.",
    settings: { fog: { formula: "exp2" } },
    sides: versus("exp", "exp2", { fog: { formula: "exp" } }),
  },
  {
    id: "table-size",
    title: "A fog table",
    text: "Old hardware looked f up in a table and did not work it out. With only 8 entries there are only 8 amounts of fog, and they show as bands.",
    tryThis: "Under More fog, raise the table size until the bands go.",
    settings: {
      scene: "plain",
      camera: { phi: 76, radius: 95 },
      fog: { start: 40, range: 130, stage: "table", tableSize: 8 },
    },
    sides: versus("per pixel", "8 entries", { fog: { stage: "pixel" } }),
  },
  {
    id: "haze",
    title: "Haze on a clear day",
    text: "Even clear air scatters a little blue. Thin exp fog in the sky's colour leaves near things almost alone, and turns far ones pale and blue.",
    tryThis: "Give the fog a warm colour for an evening.",
    settings: { fog: { formula: "exp", density: 0.003, color: [0.64, 0.78, 0.94] }, camera: { far: 2000 } },
    sides: versus("no fog", "haze", { fog: { enabled: false } }),
  },
  {
    id: "layered",
    title: "A layer of mist",
    text: "Only the part of each ray that runs through the layer counts. The lake is lost in mist, while the hilltops stand clear above it.",
    tryThis: "Under More fog, move the top. Then orbit down into the layer.",
    settings: {
      fog: { formula: "exp", density: 0.12, medium: "layered", base: 1, top: 9, color: [0.86, 0.87, 0.9] },
    },
  },
  {
    id: "height",
    title: "Height fog",
    text: "The air thins smoothly with altitude, as the real atmosphere does. Low ground is foggier than a hilltop at the same distance.",
    tryThis: "Under More fog, lower the falloff toward uniform fog.",
    settings: { fog: { formula: "exp", density: 0.05, medium: "height", base: 0, falloff: 0.15 } },
  },
  {
    id: "volume",
    title: "A ball of fog",
    text: "The fog fills a sphere round the wire crate, and the rest of the valley is clear. A ray through the middle crosses the most fog, so the edge is soft.",
    tryThis: "Under More fog, move the centre, or zoom into the ball.",
    settings: { fog: { formula: "exp2", density: 0.065, medium: "volume", center: [8, 0, -8], radius: 24 } },
  },
  {
    id: "supplied",
    title: "Fog painted on the vertices",
    text: "Direct3D let a program give each vertex its own f, as a byte. Here it paints mist by altitude. It takes no notice of where you stand.",
    tryThis: "Zoom in and out: the mist stays as it is.",
    settings: { fog: { formula: "supplied" } },
  },
  {
    id: "ramp",
    title: "The legacy ramp",
    text: "The oldest Direct3D renderer had no fog colour. It multiplied by f, so things faded to black, which passes for fog only at night.",
    tryThis: "Take the note's cure, and make the sky black.",
    settings: { fog: { apply: "ramp" } },
    sides: versus("mix", "ramp", { fog: { apply: "mix" } }),
  },
];
