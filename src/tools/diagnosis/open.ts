// Opens someone's program in the lab, and shows its chosen state in the lab's scene.
import { batch } from "@preact/signals-core";
import type { Diagnosis, OpenDiagnosis } from "../../model/warnings/diagnosis";
import { fitToScene } from "./fit-to-scene";
import { keysOf } from "../../model/objects";
import {
  type Changes,
  type Key,
  type Patch,
  type Settings,
  applyChanges,
  readPatch,
  valueAt,
} from "../../model/settings/settings";
import type { Gesture, Lab } from "../../ui/lab";

const givenOf = ({ states, chosen }: Diagnosis): Changes =>
  readPatch(chosen === null ? {} : states[chosen].settings);

const holds = (settings: Settings, changes: Changes, key: Key): boolean =>
  String(valueAt(settings, key)) === String(changes[key]);

/** What the last state set goes back to what it was, unless someone has changed it since. */
function restoration(lab: Lab): Changes {
  const illustration = lab.diagnosis.peek()?.illustration;
  if (!illustration) return {};
  const changes = { ...illustration.changes, ...illustration.tried };
  const untouched = keysOf(changes).filter((key) => holds(lab.settings.peek(), changes, key));
  // Clip planes are valid only as a pair, so they go back together or not at all.
  const hasPlanes = untouched.includes("camera.near") && untouched.includes("camera.far");
  const restorable = untouched.filter((key) => hasPlanes || (key !== "camera.near" && key !== "camera.far"));
  return Object.fromEntries(restorable.map((key) => [key, illustration.before[key]]));
}

/** Makes this the open program, and applies its chosen state, as one step to undo. */
export function openDiagnosis(
  lab: Lab,
  diagnosis: Omit<OpenDiagnosis, "illustration">,
  gesture?: Gesture,
): void {
  const restored = restoration(lab);
  const settings = applyChanges(lab.settings.peek(), restored);
  const fitted = fitToScene(givenOf(diagnosis), settings);
  const earlier = lab.diagnosis.peek()?.illustration.before ?? {};
  const before = Object.fromEntries(
    keysOf(fitted.changes).map((key) => [key, earlier[key] ?? valueAt(settings, key)]),
  );
  batch(() => {
    if (diagnosis.states.length > 0 && lab.card.peek()) lab.showCard(null);
    const illustration = { ...fitted, before };
    lab.bring(diagnosis.source, { ...diagnosis, illustration }, { ...restored, ...fitted.changes }, gesture);
  });
}

/** Takes the program's state out of the scene too, or the next program would inherit it. */
export function closeDiagnosis(lab: Lab, source: Diagnosis["source"], gesture?: Gesture): void {
  lab.bring(source, null, lab.diagnosis.peek()?.source === source ? restoration(lab) : {}, gesture);
}

/** Whether the lab's settings still are the chosen state's. It reads signals. */
export const showsChosenState = (lab: Lab, { illustration: { changes } }: OpenDiagnosis): boolean =>
  keysOf(changes).every((key) => holds(lab.settings.value, changes, key));

/** Shows the chosen state with a fix, whose distances are the program's and need the same fitting. */
export function tryFix(lab: Lab, diagnosis: OpenDiagnosis, patch: Patch): void {
  const { changes } = fitToScene({ ...givenOf(diagnosis), ...readPatch(patch) }, lab.settings.peek());
  const before = Object.fromEntries(keysOf(changes).map((key) => [key, valueAt(lab.settings.peek(), key)]));
  const { illustration } = diagnosis;
  const tried = {
    ...illustration,
    tried: { ...illustration.tried, ...changes },
    before: { ...before, ...illustration.before },
  };
  lab.bring(diagnosis.source, { ...diagnosis, illustration: tried }, changes);
}

/** The lab's settings with the program's own distances, unless someone has moved the fitted ones. It reads signals. */
export function inOwnUnits(lab: Lab): Settings | null {
  const [diagnosis, settings] = [lab.diagnosis.value, lab.settings.value];
  const fitted = diagnosis?.illustration.changes ?? {};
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
