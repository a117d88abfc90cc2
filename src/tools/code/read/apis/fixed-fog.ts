// The defaults of fixed-function fog, which OpenGL and Direct3D 9 share.
import { type Candidate, type State, fogs, imply, isOn } from "../states/state";
import type { Timeline } from "../states/timeline";

export const hasFigures = (state: State): boolean =>
  (["start", "end", "density"] as const).some((param) => state.get(param)?.line !== undefined);

/** A function that only enables or colours fog may rely on figures from elsewhere. One that gives a figure sets it up. */
export const setsFogUp = (candidate: Candidate, timeline: Timeline): boolean =>
  isOn(candidate.state, "fog") &&
  (!candidate.name || hasFigures(candidate.state) || timeline.isWhole(candidate));

export function implyFogDefaults(candidate: Candidate, timeline: Timeline): void {
  const { state } = candidate;
  if (state.has("end") && !timeline.sets("start")) imply(state, { start: 0 });
  if (!fogs(state)) return;
  imply(state, { apply: "mix" });
  const { datum: formula, line } = state.get("formula") ?? {};
  // `glFogi(GL_FOG_MODE, GL_LINEAR)` with no glEnable is an excerpt, and gets no default figures.
  if (!formula || (line !== undefined && !isOn(state, "fog"))) return;
  const figures = formula === "linear" ? { start: 0, end: 1 } : { density: 1 };
  timeline.implyDefaults(
    state,
    { ...(formula !== "supplied" && figures), ...(isOn(state, "fog") && { fogColor: [0, 0, 0] }) },
    setsFogUp(candidate, timeline),
  );
}
