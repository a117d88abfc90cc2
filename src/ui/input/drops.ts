import { byId } from "../dom";
import { computed } from "@preact/signals-core";
import { InputError, messageOf } from "../../model/errors";
import { button } from "../dom";
import type { Lab } from "../lab";
import { loadTool } from "../load-tool";
import { dismiss, notify } from "../notices";

type Readers = Awaited<ReturnType<typeof loadTool.fileReaders>>;

/** Files wait their turn, or a slow one would undo those that came after it. */
let queue: Promise<unknown> = Promise.resolve();

/** The readers load on first use. */
export function enqueue<Result>(work: (readers: Readers) => Promise<Result>): Promise<Result> {
  const result = queue.then(async () => work(await loadTool.fileReaders()));
  queue = result.catch(() => {});
  return result;
}

/** A refused file has shown its own cause. */
function showOtherFailure(error: unknown): void {
  if (!(error instanceof InputError)) notify("file", "error", messageOf(error));
}

export function openFiles(lab: Lab, files: File[]): void {
  enqueue((readers) => readers.openListed(lab, files)).catch(showOtherFailure);
}

/** While the scene for people's files shows our sample, says what to drop. */
function invite(lab: Lab): void {
  const wanted = computed(() => {
    const { model, textures } = lab.assets.value;
    const showsSample = lab.settings.value.scene === "yours" && !model && !textures.yours && !lab.card.value;
    return showsSample && lab.tool.value !== "files";
  });
  wanted.subscribe((isWanted) => {
    if (!isWanted) return dismiss("sample");
    notify("sample", "info", [
      "This is a sample. Drop your own glTF model, or a PNG, JPEG, WebP, DDS or TGA texture. ",
      button("Choose files", () => (lab.tool.value = "files"), { class: "link" }),
    ]);
  });
}

export function acceptDrops(lab: Lab): void {
  const mark = (event: DragEvent, over: boolean): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    byId("drop-here").hidden = !over;
  };
  window.addEventListener("dragover", (event) => mark(event, true));
  window.addEventListener("dragleave", (event) => mark(event, false));
  window.addEventListener("drop", (event) => {
    mark(event, false);
    const { files = [], items = [] } = event.dataTransfer ?? {};
    // Entries can be had only while the event lasts.
    const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
    if (entries.some((entry) => entry.isDirectory))
      enqueue((readers) => readers.openFolders(lab, entries)).catch(showOtherFailure);
    else if (files.length > 0) openFiles(lab, [...files]);
  });
  invite(lab);
}
