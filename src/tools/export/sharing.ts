// What a link and an embed have in common. The choices outlast the tools, so that one can adjust the picture between.
import { signal } from "@preact/signals-core";
import { LONGEST_CAPTION } from "../../saved/link";
import { type Presentation, writePresentation } from "../../saved/link-presentation";
import { NO_ASSETS } from "../../model/pipeline/assets";
import { el } from "../../ui/dom";
import { linkTo } from "../../ui/input/address-bar";
import type { Lab } from "../../ui/lab";
import { dependOn } from "../../ui/signals";
import type { Lifetime } from "../../ui/widgets/widgets";
import "./export.css";

const explainsPixel = signal(false);

export function sharedLink(lab: Lab, more: Partial<Presentation> = {}): string {
  dependOn(lab.clockJumps);
  const inspect = explainsPixel.value ? lab.marker.value : null;
  return linkTo(lab.moment) + writePresentation({ inspect, ...more });
}

export function sharingOptions(lifetime: Lifetime, lab: Lab): HTMLElement[] {
  const words: HTMLTextAreaElement = el("textarea", {
    class: "field",
    "aria-label": "Caption",
    placeholder: "A caption, if you like",
    maxlength: LONGEST_CAPTION,
    rows: 2,
    input: () => lab.setCaption(words.value),
  });
  const explain = el(
    "label",
    { class: "choice" },
    el("input", {
      type: "checkbox",
      checked: explainsPixel.peek(),
      change: () => (explainsPixel.value = !explainsPixel.peek()),
    }),
    "Open with the last pixel that I clicked explained",
  );
  const files = el(
    "p",
    { class: "warning" },
    "Links do not carry files: send your textures, model or card too.",
  );
  const pause = el("p", { class: "quiet" }, "Pause first, and the link holds this very moment.");
  const local = el(
    "p",
    { class: "warning", hidden: location.protocol !== "file:" },
    "This link is to a file on this computer, so others cannot open it. Put the lab on a web server, or send the settings as a file.",
  );
  lifetime.effect(() => {
    if (words.value !== lab.caption.value) words.value = lab.caption.value;
    explain.hidden = !lab.marker.value;
    files.hidden = !lab.card.value && lab.assets.value === NO_ASSETS;
    pause.hidden = lab.settings.value.paused;
  });
  return [words, explain, local, files, pause];
}
