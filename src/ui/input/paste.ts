import { messageOf } from "../../model/errors";
import type { Lab } from "../lab";
import { loadTool } from "../load-tool";
import { notify } from "../notices";
import { openFiles } from "./drops";

/** Outside a text field, pasted text is read as code, and a pasted file as if it were dropped. */
export function acceptPaste(lab: Lab): void {
  document.addEventListener("paste", (event) => {
    if (
      event.target instanceof Element &&
      event.target.closest("input[type=text], input[type=search], textarea")
    )
      return;
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const files = [...(event.clipboardData?.files ?? [])];
    if (files.length > 0) return openFiles(lab, files);
    if (!text.trim()) return;
    loadTool
      .pastedCode()
      .then(({ openCode }) => openCode(lab, text))
      .catch((error) => notify("input", "error", messageOf(error)));
  });
}
