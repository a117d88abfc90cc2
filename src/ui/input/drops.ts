import { messageOf } from "../../model/errors";
import type { Lab } from "../lab";
import { dismiss, notify } from "../notices";

/** Files wait their turn, or a slow one would undo those that came after it. */
let queue = Promise.resolve();

/** The readers load on first use. */
export function openFiles(lab: Lab, files: File[]): void {
  dismiss("refused file");
  queue = queue
    .then(async () => {
      const { openFile } = await import("./files");
      for (const file of files) await openFile(lab, file);
    })
    .catch((error) => notify("file", "error", messageOf(error)));
}

export function acceptDrops(lab: Lab): void {
  const mark = (event: DragEvent, over: boolean): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", over);
  };
  window.addEventListener("dragover", (event) => mark(event, true));
  window.addEventListener("dragleave", (event) => mark(event, false));
  window.addEventListener("drop", (event) => {
    mark(event, false);
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length > 0) openFiles(lab, files);
  });
}
