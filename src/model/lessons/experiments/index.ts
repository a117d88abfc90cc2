// One-click set-ups, as data. e2e/experiments.spec.ts checks the effect that each text claims.
import { BLENDING } from "./blending";
import type { Experiment } from "./experiment";
import { FOG } from "./fog";
import { MODES } from "./modes";
import { ORDER } from "./order";
import { TROUBLE } from "./trouble";

export { type Experiment, setupOf } from "./experiment";

export const EXPERIMENTS: Record<string, Experiment[]> = {
  "The three modes": MODES,
  "Kinds of fog": FOG,
  "Kinds of blending": BLENDING,
  "Draw order": ORDER,
  "What goes wrong": TROUBLE,
};

export const listExperiments = (): { id: string; title: string }[] =>
  Object.values(EXPERIMENTS).flatMap((group) => group.map(({ id, title }) => ({ id, title })));
