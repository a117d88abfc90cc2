import { button, el } from "../dom";
import { openFiles } from "../input/drops";
import type { Lab } from "../lab";

export function pickerButton(lab: Lab, label: string, folder: boolean): HTMLElement[] {
  const picker = el("input", {
    type: "file",
    hidden: true,
    multiple: true,
    webkitdirectory: folder,
    change: () => {
      openFiles(lab, [...(picker.files ?? [])]);
      // Or choosing the same file again would do nothing.
      picker.value = "";
    },
  });
  return [button(label, () => picker.click()), picker];
}
