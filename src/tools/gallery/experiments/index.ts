// One-click set-ups, as data. e2e/claims/ checks the effect that each text claims.
import { BLEND_TROUBLE } from "./blend-trouble";
import { BLENDING } from "./blending";
import { CHAPTER } from "./chapter";
import { COLOUR_TROUBLE } from "./colour-trouble";
import { DAWN } from "./dawn";
import type { Experiment } from "./experiment";
import { FOG } from "./fog";
import { FOG_TROUBLE } from "./fog-trouble";
import { FORMULAS } from "./formulas";
import { HARDWARE } from "./hardware";
import { MODES } from "./modes";
import { ORDER } from "./order";

export { type Experiment, faultAndFix, recipeOf, setupOf } from "./experiment";

/** What the gallery has for one kind of visitor. */
export interface Section {
  title: string;
  about: string;
  /** The experiment whose picture stands for the section. */
  cover: string;
  /** By heading. A section that is one path has none. */
  groups: Record<string, Experiment[]>;
}

export const SECTIONS: Section[] = [
  {
    title: "I am reading the chapter",
    about: "A short path through blending, order, clipping and fog, with the exercises.",
    cover: "draw-order",
    groups: { "": CHAPTER },
  },
  {
    title: "My picture looks like this",
    about: "Find your bug by its symptom, and see its cause and its fix.",
    cover: "glowing-rectangles",
    groups: { Transparency: BLEND_TROUBLE, Fog: FOG_TROUBLE, Colour: COLOUR_TROUBLE },
  },
  {
    title: "Show me more",
    about: "Dawn taken apart, other kinds of fog and glass, and old hardware.",
    cover: "dawn",
    groups: {
      "Dawn, effect by effect": DAWN,
      "Kinds of blending": [...BLENDING, ...ORDER],
      "Kinds of fog": FOG,
      Formulas: FORMULAS,
      "Old hardware, and the modes": [...HARDWARE, ...MODES],
    },
  },
];

export const experimentsIn = ({ groups }: Section): Experiment[] => Object.values(groups).flat();
export const EXPERIMENTS = SECTIONS.flatMap(experimentsIn);

export const findExperiment = (id?: string): Experiment | undefined =>
  EXPERIMENTS.find((experiment) => experiment.id === id);
