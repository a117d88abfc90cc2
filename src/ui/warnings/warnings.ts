import { computed } from "@preact/signals-core";
import { type Warning, diagnose } from "../../model/warnings";
import { diagnoseCard } from "../../model/warnings/cards";
import { isFinding } from "../../model/warnings/diagnosis";
import type { Features } from "../../model/pipeline/features";
import type { Settings } from "../../model/settings/settings";
import { sidesOf } from "../../model/settings/sides";
import type { Lab } from "../lab";
import { mountWarningList } from "./warning-list";
import type { LiveView } from "../stage/live-view";

/** The warnings on what is open: a card, someone's program, or else the lab's own settings. */
export const warningsOn = (lab: Lab, features?: Features): Warning[] =>
  lab.card.value
    ? diagnoseCard(lab.card.value, features)
    : (lab.diagnosis.value?.warnings ?? diagnose(lab.settings.value, features, lab.assets.value));

/** The warnings on the settings that the open experiment starts from, on either side. Its own text explains them. */
export function warningsOfExperiment(lab: Lab): { warning: Warning; settings: Settings }[] {
  const recipe = lab.recipe.value;
  if (!recipe || lab.card.value) return [];
  const { a, b } = sidesOf(recipe);
  const sides = recipe.pinned ? [b, a] : [b];
  return sides.flatMap((settings) => diagnose(settings).map((warning) => ({ warning, settings })));
}

export function mountWarnings(lab: Lab, view: LiveView): void {
  const explained = computed(() => warningsOfExperiment(lab).map(({ warning }) => warning.id));
  const shown = computed(() => {
    const [diagnosis, features] = [lab.diagnosis.value, view.features.value];
    if (lab.card.value) return warningsOn(lab, features);
    if (diagnosis && !lab.recipe.value) {
      // A program's own tool lists its warnings. Away from it, a finding leads back there.
      const isListed = diagnosis.source === "recording" || lab.tool.value === "paste";
      return isListed
        ? []
        : diagnosis.warnings.filter(isFinding).map((warning) => ({ ...warning, cure: undefined }));
    }
    return diagnose(lab.settings.value, features, lab.assets.value).filter(
      ({ id }) => !explained.value.includes(id),
    );
  });
  mountWarningList(lab, shown);
}
