// The defaults of fixed-function fog, which OpenGL and Direct3D 9 share.
import { type Candidate, type State, fogs, imply, isOn } from "../states/state";
import type { Timeline } from "../states/timeline";

const hasFigures = (state: State): boolean =>
  (["start", "end", "density"] as const).some((slot) => state.get(slot)?.line !== undefined);

/** Any function may switch fog, or tint it. One that also gives a figure sets the fog up. */
export const setsFogUp = (candidate: Candidate, timeline: Timeline): boolean =>
  isOn(candidate.state, "fog") &&
  (!candidate.name || hasFigures(candidate.state) || timeline.isWhole(candidate));

export function implyFogDefaults(candidate: Candidate, timeline: Timeline): void {
  const { state } = candidate;
  if (state.has("end") && !timeline.sets("start")) imply(state, { start: 0 });
  if (!fogs(state)) return;
  imply(state, { apply: "mix" });
  const { datum: formula, line } = state.get("formula") ?? {};
  // A lone line out of a larger program says nothing of the figures that the rest sets.
  if (!formula || (line !== undefined && !isOn(state, "fog"))) return;
  const figures = formula === "linear" ? { start: 0, end: 1 } : { density: 1 };
  timeline.implyDefaults(
    state,
    { ...(formula !== "supplied" && figures), ...(isOn(state, "fog") && { fogColor: [0, 0, 0] }) },
    setsFogUp(candidate, timeline),
  );
}
