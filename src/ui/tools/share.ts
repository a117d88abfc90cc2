import { writeSettingsFile } from "../../exchange/saved/settings-file";
import { DEFAULTS } from "../../model/settings/settings";
import { linkTo } from "../input/address-bar";
import type { Tool } from "./tool";
import { button, el, fill } from "../dom";
import { openFiles } from "../input/drops";
import { download } from "../input/files";
import { notify } from "../notices";
import { Scope, copyButton } from "./widgets";
import { wakeOn } from "../signals";
import { NO_ASSETS } from "../../model/pipeline/assets";

const EXAMPLE_CARDS = import.meta.glob<string>("../../../cards/*.json", {
  query: "?raw",
  import: "default",
  eager: true,
});

export const mount: Tool = (body, { lab, view }) => {
  const scope = new Scope();
  const address = el("p", { class: "address" });
  const leftOut = el("p", { class: "quiet" });
  const picker = el("input", {
    type: "file",
    hidden: true,
    accept: ".json,.jsonc,.txt,image/*",
    change: () => {
      openFiles(lab, [...(picker.files ?? [])]);
      // Or choosing the same file again would do nothing.
      picker.value = "";
    },
  });

  const saveSettings = (): void =>
    download("blend-lab.json", new Blob([writeSettingsFile(lab.moment)], { type: "application/json" }));
  const savePicture = async (): Promise<void> => {
    const png = view.renderer.lost ? null : await view.toPng();
    if (png) download("blend-lab.png", png);
    else notify("file", "error", "There is no picture to save just now.");
  };
  const examples = Object.entries(EXAMPLE_CARDS).map(([path, text]) => {
    const name = path.slice(path.lastIndexOf("/") + 1);
    const words = name.replace(".json", "").replaceAll("-", " ");
    return button(words[0].toUpperCase() + words.slice(1), () => openFiles(lab, [new File([text], name)]));
  });
  const undo = button("Undo", () => lab.undo());
  const redo = button("Redo", () => lab.redo());
  const restoreWire = button("Restore the wire texture", () => (lab.assets.value = NO_ASSETS));
  const buttons = (...children: HTMLElement[]): HTMLElement => el("div", { class: "buttons" }, children);

  fill(
    body,
    el(
      "div",
      { class: "row" },
      el("h3", {}, "Link"),
      copyButton("Copy link", () => linkTo(lab.moment), address),
    ),
    address,
    leftOut,
    el("h3", {}, "Files"),
    buttons(
      button("Open…", () => picker.click()),
      button("Save settings", saveSettings),
      button("Save PNG", () => void savePicture()),
      restoreWire,
      picker,
    ),
    el("p", { class: "quiet" }, "Open or drop settings, a card, or an image for the wire crate."),
    el("h3", {}, "Example cards"),
    buttons(...examples),
    el("p", { class: "quiet" }, "A card is a few triangles with their states: what would Direct3D draw?"),
    el("h3", {}, "Changes"),
    buttons(
      undo,
      redo,
      button("Reset all settings", () =>
        lab.load({ settings: { ...DEFAULTS, paused: lab.settings.peek().paused }, comparison: null }),
      ),
    ),
  );

  scope.effect(() => {
    wakeOn(lab.clockJumps);
    fill(address, linkTo(lab.moment));
    const local = lab.card.value || lab.assets.value !== NO_ASSETS;
    fill(
      leftOut,
      local
        ? "A link does not carry a card or an image: send the file too."
        : "Pause first, and the link holds this very moment.",
    );
    undo.disabled = !lab.steps.value.canUndo;
    redo.disabled = !lab.steps.value.canRedo;
    restoreWire.hidden = lab.assets.value === NO_ASSETS;
  });
  return scope.stop;
};
