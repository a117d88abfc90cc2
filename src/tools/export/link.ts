import { writeSettingsFile } from "../../saved/settings-file";
import { button, el, fill } from "../../ui/dom";
import { download } from "../../ui/download";
import type { Tool } from "../../ui/dock/tool";
import { Lifetime, copyButton } from "../../ui/widgets/widgets";
import { sharedLink, sharingOptions } from "./sharing";

export const mount: Tool = (body, { lab }) => {
  const lifetime = new Lifetime();
  const address = el("p", { class: "address", translate: "no" });
  const save = (): void =>
    download("blend-lab.json", new Blob([writeSettingsFile(lab.moment)], { type: "application/json" }));
  fill(
    body,
    el("p", { class: "quiet" }, "The link opens the lab with these settings and this view."),
    sharingOptions(lifetime, lab),
    address,
    el(
      "div",
      { class: "buttons" },
      copyButton("Copy link", () => sharedLink(lab), address),
      button("Save settings as a file", save),
    ),
  );
  lifetime.effect(() => fill(address, sharedLink(lab)));
  return lifetime.stop;
};
