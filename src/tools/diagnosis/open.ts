// Opens someone's program in the lab, and shows its chosen state in the lab's scene.
import { batch, signal } from "@preact/signals-core";
import type { Diagnosis } from "../../model/warnings/diagnosis";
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

const givenOf = ({ states, chosen }: Diagnosis): Changes =>
  readPatch(chosen === null ? {} : states[chosen].settings);

/** What the last state set goes back to what it was, unless someone has changed it since. */
function restoration(lab: Lab): Changes {
  const last = lab.diagnosis.peek() && illustration.peek();
  if (!last) return {};
  const untouched = keysOf(last.changes).filter(
    (key) => String(valueAt(lab.settings.peek(), key)) === String(last.changes[key]),
  );
  return Object.fromEntries(untouched.map((key) => [key, last.before[key]]));
}

/** Makes this the open program, and applies its chosen state, as one step to undo. */
export function openDiagnosis(lab: Lab, diagnosis: Diagnosis, gesture?: Gesture): void {
  const restored = restoration(lab);
  // Clip planes are valid only as a pair, so they go back together or not at all.
  if (!("camera.near" in restored && "camera.far" in restored)) {
    delete restored["camera.near"];
    delete restored["camera.far"];
  }
  const settings = applyChanges(lab.settings.peek(), restored);
  const fitted = fitToScene(givenOf(diagnosis), settings);
  const earlier = (lab.diagnosis.peek() && illustration.peek()?.before) ?? {};
  const before = Object.fromEntries(
    keysOf(fitted.changes).map((key) => [key, earlier[key] ?? valueAt(settings, key)]),
  );
  batch(() => {
    if (diagnosis.states.length > 0 && lab.card.peek()) lab.showCard(null);
    lab.change({ ...restored, ...fitted.changes }, gesture);
    illustration.value = { ...fitted, before };
    lab.diagnosis.value = diagnosis;
  });
}

/** Whether the lab's settings still are the chosen state's. It reads signals. */
export function showsChosenState(lab: Lab): boolean {
  const changes = illustration.value?.changes ?? {};
  return keysOf(changes).every((key) => String(valueAt(lab.settings.value, key)) === String(changes[key]));
}

/** Shows the chosen state with a fix, whose distances are the program's and need the same fitting. */
export function tryFix(lab: Lab, patch: Patch): void {
  const diagnosis = lab.diagnosis.peek();
  lab.change(
    fitToScene({ ...(diagnosis && givenOf(diagnosis)), ...readPatch(patch) }, lab.settings.peek()).changes,
  );
}

/** The lab's settings with the program's own distances, unless someone has moved the fitted ones. It reads signals. */
export function inOwnUnits(lab: Lab): Settings | null {
  const [diagnosis, settings] = [lab.diagnosis.value, lab.settings.value];
  const fitted = illustration.value?.changes ?? {};
  const given = diagnosis ? givenOf(diagnosis) : {};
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
