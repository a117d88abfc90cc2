import { type Experiment, versus } from "./experiment";

export const FOG: Experiment[] = [
  {
    id: "haze",
    title: "Haze on a clear day",
    subtitle: "Aerial perspective",
    text: "Even clear air scatters a little blue. Thin exp fog in the sky's colour leaves near things almost alone, and turns far ones pale and blue.",
    tryThis: "Give the fog a warm colour for an evening.",
    phrases: "atmosphere, aerial",
    settings: { fog: { formula: "exp", density: 0.003, color: [0.64, 0.78, 0.94] }, camera: { far: 2000 } },
    sides: versus("no fog", "haze", { fog: { enabled: false } }),
  },
  {
    id: "layered",
    title: "A layer of mist",
    subtitle: "Layered fog",
    text: "Only the part of each ray that runs through the layer counts. The lake is lost in mist, while the hilltops stand clear above it.",
    tryThis: "Under More fog, move the top height. Then orbit down into the layer.",
    phrases: "fog layer, fog ground",
    settings: {
      fog: { formula: "exp", density: 0.12, medium: "layered", base: 1, top: 9, color: [0.86, 0.87, 0.9] },
    },
  },
  {
    id: "height",
    title: "Height fog",
    subtitle: "Exponential height fog",
    text: "The air thins smoothly with altitude, as the real atmosphere does. Low ground is foggier than a hilltop at the same distance.",
    tryThis: "Under More fog, lower the falloff toward uniform fog.",
    phrases: "fog height",
    settings: { fog: { formula: "exp", density: 0.05, medium: "height", base: 0, falloff: 0.15 } },
  },
  {
    id: "volume",
    title: "A ball of fog",
    subtitle: "A fog volume",
    text: "The fog fills a sphere round the wire crate, and the rest of the valley is clear. A ray through the middle crosses the most fog, so the edge is soft.",
    tryThis: "Under More fog, move the centre, or zoom into the ball.",
    phrases: "fog volume/sphere/local",
    settings: { fog: { formula: "exp2", density: 0.065, medium: "volume", center: [8, 0, -8], radius: 24 } },
  },
];
