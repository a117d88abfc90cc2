import { computed } from "@preact/signals-core";
import { type Diagnostic, diagnose } from "../../model/warnings";
import { diagnoseCard } from "../../model/warnings/cards";
import { isFinding } from "../../model/warnings/diagnosis";
import type { Features } from "../../model/pipeline/features";
import { DEFAULTS, type Settings, applyChanges } from "../../model/settings/settings";
import type { Lab } from "../lab";
import { mountNoteList } from "./warning-list";
import type { LiveView } from "../stage/live-view";

/** The notes on what is open: a card, someone's program, or else the lab's own settings. */
export const notesOn = (lab: Lab, features?: Features): Diagnostic[] =>
  lab.card.value
    ? diagnoseCard(lab.card.value, features)
    : (lab.program.value?.notes ?? diagnose(lab.settings.value, features, lab.assets.value));

/** The notes on the settings that the open experiment starts from, on either side. Its own text explains them. */
export function faultsOfExperiment(lab: Lab): { note: Diagnostic; settings: Settings }[] {
  const recipe = lab.recipe.value;
  if (!recipe || lab.card.value) return [];
  const b = applyChanges(DEFAULTS, recipe.changes);
  const sides = recipe.pinned ? [b, applyChanges(b, recipe.pinned)] : [b];
  return sides.flatMap((settings) => diagnose(settings).map((note) => ({ note, settings })));
}

export function mountNotes(lab: Lab, view: LiveView): void {
  const explained = computed(() => faultsOfExperiment(lab).map(({ note }) => note.id));
  const shown = computed(() => {
    const [program, features] = [lab.program.value, view.features.value];
    if (lab.card.value) return notesOn(lab, features);
    if (program && !lab.recipe.value) {
      // A program's own tool lists its notes. Away from it, a finding leads back there.
      const isListed = program.source === "recording" || lab.tool.value === "paste";
      return isListed ? [] : program.notes.filter(isFinding).map((note) => ({ ...note, cure: undefined }));
    }
    return diagnose(lab.settings.value, features, lab.assets.value).filter(
      ({ id }) => !explained.value.includes(id),
    );
  });
  mountNoteList(lab, shown);
}
