import { effect } from "@preact/signals-core";
import { byId } from "../dom";
import type { Lab } from "../lab";
import { divider } from "../widgets/divider";

/** The line between A and B. */
export function mountDivider(lab: Lab): void {
  const words = { name: "Divider between A and B", handle: "A ‹ › B" };
  const { element, show } = divider(byId("picture"), words, (share) => {
    const comparison = lab.comparison.peek();
    if (comparison) lab.compare({ ...comparison, divider: share }, "divider");
  });
  element.id = "divider";
  effect(() => {
    const comparison = lab.comparison.value;
    element.hidden = comparison?.show !== "split" || lab.card.value !== null;
    show(comparison?.divider ?? 0);
  });
}
