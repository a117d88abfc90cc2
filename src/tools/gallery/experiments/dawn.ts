import type { Patch } from "../../../model/settings/settings";
import { type Experiment, type Words, versus } from "./experiment";

/** Dawn as it is, beside Dawn with one effect switched off. */
const effect = (id: string, name: string, off: Patch, words: Words): Experiment => ({
  id: `dawn-${id}`,
  ...words,
  settings: { scene: "dawn" },
  sides: versus("without", name, off),
});

export const DAWN: Experiment[] = [
  {
    id: "dawn",
    title: "Dawn",
    subtitle: "Everything together",
    text: "The book's lake as a game might show it today. There is nothing here but fog, blending and clipping, in ordinary draws. The next steps switch its effects off one at a time.",
    tryThis: "Press 1, 2 and 3 to take it apart. Click any pixel.",
    settings: { scene: "dawn" },
  },
  effect(
    "glow",
    "glow",
    { fog: { glow: 0 } },
    {
      title: "Mist that glows",
      subtitle: "Sun in-scattering",
      text: "Mist scatters light mostly forward. So the fog's colour turns warm toward the sun, and the sky, which is only fog, turns with it.",
      tryThis: "Under More fog, change the glow's colour.",
      phrases: "fog sun, scatter",
    },
  ),
  effect(
    "height",
    "height fog",
    { fog: { medium: "uniform" } },
    {
      title: "Ridge behind ridge",
      subtitle: "Height fog in a landscape",
      text: "This fog lies low and thins with altitude. Each ridge is pale at its foot and clear at its crest, which parts it from the next. Uniform fog swallows them all.",
      tryThis: "Under More fog, drag the falloff.",
      phrases: "fog height",
    },
  ),
  effect(
    "mist",
    "mist banks",
    { dawn: { mist: false } },
    {
      title: "Wisps of mist",
      subtitle: "Fog cards",
      text: "A formula makes smooth fog. The wisps are alpha-blended sheets whose colour is all fog, so they take its glow and always match it.",
      tryThis: "Change the fog's colour, and the wisps follow.",
      phrases: "fog card",
    },
  ),
  effect(
    "reflections",
    "reflections",
    { dawn: { reflections: false } },
    {
      title: "A mirror made by blending",
      subtitle: "Planar reflection",
      text: "The world is drawn a second time, upside down, under the lake. The lake bed is then alpha-blended over that picture.",
      tryThis: "Open Views, and build the frame draw by draw.",
      phrases: "reflection",
    },
  ),
  effect(
    "fresnel",
    "Fresnel",
    { dawn: { fresnel: false } },
    {
      title: "Clear looking down, a mirror looking across",
      subtitle: "Fresnel alpha",
      text: "Water reflects more the flatter you look at it. So the lake bed's alpha follows the angle: it hides the reflection at your feet, and gives way to it far off.",
      tryThis: "Click near water and far water, and compare the bed's alpha.",
      phrases: "fresnel",
    },
  ),
  effect(
    "ripples",
    "ripples",
    { dawn: { ripples: false } },
    {
      title: "Ripples and glitter",
      subtitle: "Blended highlights",
      text: "A flat mirror looks like ice. Thin blended slivers of sky break it up, and bright ones make the sun's path.",
      tryThis: "Orbit, and watch the path stay under the sun.",
    },
  ),
  effect(
    "lanterns",
    "lanterns",
    { dawn: { lanterns: false } },
    {
      title: "Lanterns add their light",
      subtitle: "Additive halos in fog",
      text: "Each halo is added with ONE and ONE. Its fog is blend-aware, so it fades to nothing with distance, and not to a grey square.",
      tryThis: "Under Light, sky and colour, raise the intensity.",
      phrases: "fog additive",
    },
  ),
  effect(
    "cutouts",
    "cut out by alpha",
    { cutout: { enabled: false } },
    {
      title: "Trees cut out by alpha",
      subtitle: "Alpha to coverage",
      text: "Conifers and reeds are flat pictures. Alpha to coverage cuts them out with soft edges, and they need no sorting.",
      tryThis: "Under Cut-out, choose Alpha test, and look at the edges.",
      phrases: "coverage, cutout antialias/jagged",
    },
  ),
  effect(
    "tone-map",
    "a tone map",
    { display: { toneMap: "none" } },
    {
      title: "Room for the sun",
      subtitle: "Tone mapping",
      text: "The float target holds light far above 1. A tone map bends it into range, and deepens the shadows. Without one it is simply cut off.",
      tryThis: "Under Light, sky and colour, drag the exposure.",
      phrases: "tonemap",
    },
  ),
  effect(
    "linear-light",
    "linear light",
    { linearLight: false },
    {
      title: "Light that adds up",
      subtitle: "Linear vs gamma lighting",
      text: "Colours are written in sRGB, which is not proportional to light. Dawn decodes them first, so that lighting, fog and blending do their sums on real light.",
      tryThis: "Click a pixel on each side, and compare the steps.",
      phrases: "linear light/gamma",
    },
  ),
];
