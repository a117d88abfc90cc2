// The gallery: a dialog that takes the page below the tabs, with a search box.
import { searchExperiments } from "./search";
import { button, closeButton, el, fill } from "../../ui/dom";
import type { Lab, ToolName } from "../../ui/lab";
import { dependOn } from "../../ui/signals";
import type { ToolContext } from "../../ui/dock/tool";
import type { Lifetime } from "../../ui/widgets/widgets";
import { type Choose, allSections, tiles } from "./tiles";
import "./gallery.css";

export interface Gallery {
  dialog: HTMLDialogElement;
  open: () => void;
}

/** Outlives the tool, for someone who comes back to try the next result. */
let query = "";

function otherWays(lab: Lab, anyFound: boolean): HTMLElement {
  const offer = (label: string, tool: ToolName): HTMLElement => button(label, () => (lab.tool.value = tool));
  return el(
    "div",
    { class: "other-ways" },
    el(
      "p",
      {},
      anyFound ? "None of these? " : "Try other words, such as “black edges” or “no fog”. ",
      "The lab can also look at your own program.",
    ),
    el(
      "p",
      { class: "buttons" },
      offer("Record a pixel of a web page", "recording"),
      offer("Paste your code", "paste"),
    ),
  );
}

export function createGallery(
  parent: HTMLElement,
  lifetime: Lifetime,
  { lab, view }: ToolContext,
  choose: Choose,
): Gallery {
  const contents = el("div", { class: "gallery-body" });
  const status = el("p", { role: "status" });
  const show = (): void => {
    query = search.value.trim();
    const found = searchExperiments(query);
    const anyFound = found.length > 0;
    fill(
      status,
      query && (anyFound ? `${found.length} found. Enter opens the first.` : "No experiment fits."),
    );
    fill(
      contents,
      query ? [anyFound && tiles(found, choose), otherWays(lab, anyFound)] : allSections(choose),
    );
    contents.scrollTop = 0;
  };
  const search = el("input", {
    type: "search",
    value: query,
    enterkeyhint: "go",
    "aria-label": "Search by symptom",
    placeholder: "Your symptom",
    input: show,
  });
  search.addEventListener("keydown", (event) => {
    // Enter also ends a word in an input method. Safari tells of that by the old key code alone.
    if (event.key !== "Enter" || event.isComposing || event.keyCode === 229) return;
    // Or the key would go on to press the button that gets the focus.
    event.preventDefault();
    const [first] = searchExperiments(query);
    if (first) choose(first);
  });

  // The title takes the focus, or a phone's keyboard would cover the pictures.
  const title = el("h2", { id: "gallery-title", tabindex: -1, autofocus: true }, "Experiments");
  const close = closeButton("Close the gallery", () => dialog.close());
  const dialog = el(
    "dialog",
    { id: "gallery", "aria-labelledby": "gallery-title" },
    el("div", { class: "gallery-head" }, title, search, close),
    status,
    contents,
  );

  dialog.addEventListener("close", () => {
    // The event comes late, and the dialog may be open again by then.
    if (dialog.open) return;
    lab.galleryOpen.value = false;
    dialog.remove();
  });
  // In the search box, Escape empties it first.
  dialog.addEventListener("keydown", ({ key, target }) => {
    if (key === "Escape" && (target !== search || !search.value)) dialog.close();
  });
  // Whatever changes the scene, a chosen experiment or a dropped file, is meant to be seen.
  lifetime.effect(() => {
    dependOn(lab.steps, lab.clockJumps, lab.assets, lab.card);
    dialog.close();
  });
  lifetime.effect(() => {
    // The scene is covered, and need not be drawn.
    view.inView.value = !lab.galleryOpen.value;
    if (!lab.galleryOpen.value) dialog.close();
  });
  lifetime.onStop(() => {
    lab.galleryOpen.value = false;
    view.inView.value = true;
  });

  const open = (): void => {
    lab.galleryOpen.value = true;
    show();
    parent.prepend(dialog);
    dialog.show();
    const present = contents.querySelector(`[data-id="${lab.experiment.peek()}"]`);
    present?.setAttribute("aria-current", "true");
    present?.scrollIntoView({ block: "center" });
  };
  return { dialog, open };
}
