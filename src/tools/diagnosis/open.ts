// Opens someone's program in the lab, and shows its chosen state in the lab's scene.
import { batch, signal } from "@preact/signals-core";
import type { Program } from "../../model/warnings/diagnosis";
import { type Fitted, fitToScene } from "./fit-to-scene";
import { keysOf } from "../../model/objects";
import {
  type Changes,
  type Patch,
  type Settings,
  applyChanges,
  readPatch,
  valueAt,
} from "../../model/settings/settings";
import type { Gesture, Lab } from "../../ui/lab";

/** What the chosen state changed in the lab, and what those settings were before. */
export const illustration = signal<(Fitted & { before: Changes }) | null>(null);

const givenOf = ({ states, chosen }: Program): Changes =>
  readPatch(chosen === null ? {} : states[chosen].settings);

/** What the last state set goes back to what it was, unless someone has changed it since. */
function restoration(lab: Lab): Changes {
  const last = lab.program.peek() && illustration.peek();
  if (!last) return {};
  const untouched = keysOf(last.changes).filter(
    (key) => String(valueAt(lab.settings.peek(), key)) === String(last.changes[key]),
  );
  return Object.fromEntries(untouched.map((key) => [key, last.before[key]]));
}

/** Makes this the open program, and applies its chosen state, as one step to undo. */
export function openProgram(lab: Lab, program: Program, gesture?: Gesture): void {
  const restored = restoration(lab);
  // Clip planes are valid only as a pair, so they go back together or not at all.
  if (!("camera.near" in restored && "camera.far" in restored)) {
    delete restored["camera.near"];
    delete restored["camera.far"];
  }
  const settings = applyChanges(lab.settings.peek(), restored);
  const fitted = fitToScene(givenOf(program), settings);
  const earlier = (lab.program.peek() && illustration.peek()?.before) ?? {};
  const before = Object.fromEntries(
    keysOf(fitted.changes).map((key) => [key, earlier[key] ?? valueAt(settings, key)]),
  );
  batch(() => {
    if (program.states.length > 0 && lab.card.peek()) lab.showCard(null);
    lab.change({ ...restored, ...fitted.changes }, gesture);
    illustration.value = { ...fitted, before };
    lab.program.value = program;
  });
}

/** Whether the lab's settings still are the chosen state's. It reads signals. */
export function showsChosenState(lab: Lab): boolean {
  const changes = illustration.value?.changes ?? {};
  return keysOf(changes).every((key) => String(valueAt(lab.settings.value, key)) === String(changes[key]));
}

/** Shows the chosen state with a cure, whose distances are the program's and need the same fitting. */
export function tryCure(lab: Lab, patch: Patch): void {
  const program = lab.program.peek();
  lab.change(
    fitToScene({ ...(program && givenOf(program)), ...readPatch(patch) }, lab.settings.peek()).changes,
  );
}

/** The lab's settings with the program's own distances, unless someone has moved the fitted ones. It reads signals. */
export function inProgramsUnits(lab: Lab): Settings | null {
  const [program, settings] = [lab.program.value, lab.settings.value];
  const fitted = illustration.value?.changes ?? {};
  const given = program ? givenOf(program) : {};
  const figures = keysOf(given).filter((key) =>
    /^(?:fog\.(?:start|range|density|expression)|camera\.)/.test(key),
  );
  if (figures.some((key) => key in fitted && valueAt(settings, key) !== fitted[key])) return null;
  const keepsPlanes = !("camera.near" in given);
  return applyChanges(
    settings,
    Object.fromEntries(
      figures.filter((key) => !keepsPlanes || key.startsWith("fog.")).map((key) => [key, given[key]]),
    ),
  );
}
