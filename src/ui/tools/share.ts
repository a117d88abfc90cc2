import { signal } from "@preact/signals-core";
import { writePresentation } from "../../exchange/saved/link-presentation";
import { figureMaker } from "../figure/maker";
import { writeSettingsFile } from "../../exchange/saved/settings-file";
import { messageOf } from "../../model/errors";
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
  const explains = signal(false);
  const link = (): string =>
    linkTo(lab.moment) + writePresentation({ inspect: explains.value ? lab.marker.value : null });
  const explainBox = el(
    "label",
    { class: "choice" },
    el("input", { type: "checkbox", change: () => (explains.value = !explains.peek()) }),
    "Open with the last pixel that I clicked explained",
  );
  const address = el("p", { class: "address" });
  const leftOut = el("p", { class: "quiet" });
  const picker = el("input", {
    type: "file",
    hidden: true,
    multiple: true,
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
  const buttons = (...children: HTMLElement[]): HTMLElement => el("div", { class: "buttons" }, children);

  fill(
    body,
    el("div", { class: "row" }, el("h3", {}, "Link"), copyButton("Copy link", link, address)),
    address,
    explainBox,
    leftOut,
    figureMaker(scope, lab, link),
    el("h3", {}, "Files"),
    buttons(
      button("Open…", () => picker.click()),
      button("Save settings", saveSettings),
      button(
        "Save PNG",
        () => void savePicture().catch((error) => notify("file", "error", messageOf(error))),
      ),
      button("Your textures and models", () => (lab.tool.value = "files")),
      picker,
    ),
    el("p", { class: "quiet" }, "Open or drop settings, a card, code, textures or a glTF model."),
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
    fill(address, link());
    explainBox.hidden = !lab.marker.value;
    const local = lab.card.value || lab.assets.value !== NO_ASSETS;
    fill(
      leftOut,
      local
        ? "Links do not carry files: send your textures, model or card too."
        : "Pause first, and the link holds this very moment.",
    );
    undo.disabled = !lab.steps.value.canUndo;
    redo.disabled = !lab.steps.value.canRedo;
  });
  return scope.stop;
};
