// A change that was tried: what it is made on, its lines, and the offer to keep it.
import { messageOf } from "../../../model/errors";
import { type Child, assign, button, el } from "../../../ui/dom";
import { notify } from "../../../ui/notices";
import { counted } from "../../../ui/widgets/history-rows";
import type { Lifetime } from "../../../ui/widgets/widgets";
import { fixListing } from "../../diagnosis/fix-listing";
import type { OpenRecording } from "../open";
import { objectName } from "../recording/names";
import type { Trial } from "../trials/try-fixes";

export type TriedChange = Pick<Trial, "change" | "code" | "sharedBy">;

function subjectOf({ recording }: OpenRecording, { change, code, sharedBy = 1 }: TriedChange): string {
  const [index, ...others] = change.draws;
  const draw = recording.draws[index];
  if ("state" in change) {
    const more = others.length > 0 ? `, and ${counted(others.length, "other draw")} with the same state` : "";
    return `The lines go before draw ${index + 1}${more}.${draw.callers?.length ? ` It is called from ${draw.callers.at(-1)}.` : ""}`;
  }
  const isShared = sharedBy > 1 && /\bmaterial\./.test(code.replace(/other\.material/g, ""));
  const shared = isShared
    ? ` Its material is shared by ${sharedBy} objects, and the change is to them all.`
    : "";
  return `The object is ${objectName(draw)}.${shared}`;
}

export function changeLines(lifetime: Lifetime, file: OpenRecording, tried: TriedChange): Child[] {
  const keep = async (): Promise<void> => {
    await file.frame?.keep(tried.change);
    file.page?.ask({ blendLab: "run" });
    notify(
      "kept",
      "info",
      "The page runs with the change until it is reloaded. Copy the lines to make it last.",
    );
  };
  const offer = button(
    "Keep it on the page",
    () => void keep().catch((error) => notify("kept", "error", messageOf(error))),
  );
  lifetime.effect(() => assign(offer, { disabled: file.page?.state.value !== "held" }));
  return [
    el("p", {}, subjectOf(file, tried)),
    fixListing(tried),
    "three" in tried.change && el("div", { class: "buttons" }, offer),
  ];
}
