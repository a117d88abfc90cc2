import {
  EXPERIMENTS,
  type Experiment,
  SHELVES,
  type Shelf,
  findExperiment,
} from "../../../model/lessons/experiments";
import { searchExperiments } from "../../../model/lessons/search";
import { button, closeButton, el, fill } from "../../dom";
import { wakeOn } from "../../signals";
import type { ToolContext } from "../tool";
import type { Scope } from "../widgets";
import { Thumbnails } from "./thumbnails";
import "./gallery.css";

export interface Gallery {
  dialog: HTMLDialogElement;
  open: () => void;
}

const grid = (cards: HTMLElement[]): HTMLElement =>
  el(
    "ul",
    { class: "cards" },
    cards.map((card) => el("li", {}, card)),
  );

/** Every experiment as a card, on three shelves, in a dialog that takes the page below the tabs. */
export function createGallery(
  parent: HTMLElement,
  scope: Scope,
  context: ToolContext,
  choose: (experiment: Experiment) => void,
): Gallery {
  const { lab, view } = context;
  const thumbnails = new Thumbnails(context);

  const card = (experiment: Experiment, step?: number): HTMLElement => {
    const { id, title } = experiment;
    const click = (event: Event): void => {
      // With a modifier the browser opens the link in a new tab.
      const { ctrlKey, metaKey, shiftKey } = event as MouseEvent;
      if (ctrlKey || metaKey || shiftKey) return;
      event.preventDefault();
      choose(experiment);
    };
    return el(
      "a",
      {
        href: `?experiment=${id}`,
        "data-id": id,
        click,
        "aria-current": id === lab.experiment.peek() || undefined,
      },
      thumbnails.of(experiment),
      step !== undefined && el("b", { "aria-hidden": true }, String(step)),
      el("span", {}, title),
    );
  };
  const section = ({ title, groups }: Shelf): HTMLElement =>
    el(
      "section",
      {},
      el("h3", { tabindex: -1 }, title),
      Object.entries(groups).flatMap(([heading, group]) =>
        heading
          ? [el("h4", {}, heading), grid(group.map((experiment) => card(experiment)))]
          : grid(group.map((experiment, index) => card(experiment, index + 1))),
      ),
    );
  const door = ({ title, about, cover }: Shelf, target: HTMLElement): HTMLElement =>
    button(
      [
        thumbnails.of(findExperiment(cover) ?? EXPERIMENTS[0], true),
        el("strong", {}, title),
        el("span", {}, about),
      ],
      () => {
        target.scrollIntoView();
        target.querySelector("h3")?.focus({ preventScroll: true });
      },
      { class: "door" },
    );
  const shelves = (): HTMLElement[] => {
    const sections = SHELVES.map(section);
    return [
      el(
        "div",
        { class: "doors" },
        SHELVES.map((shelf, index) => door(shelf, sections[index])),
      ),
      ...sections,
    ];
  };

  const contents = el("div", { class: "shelves" });
  const count = el("p", { role: "status" });
  const show = (): void => {
    const words = search.value.trim();
    const found = searchExperiments(words);
    const hits =
      found.length > 0
        ? `${found.length} found, the best first.`
        : "Nothing found. Try a plain word: dark, square, missing, bands.";
    fill(count, words && hits);
    fill(contents, words ? found.length > 0 && grid(found.map((experiment) => card(experiment))) : shelves());
    contents.scrollTop = 0;
  };
  const search = el("input", {
    type: "search",
    "aria-label": "Search by symptom",
    placeholder: "Search a symptom",
    input: show,
  });
  // The title takes the focus, or a phone's keyboard would cover the pictures.
  const title = el("h2", { id: "gallery-title", tabindex: -1, autofocus: true }, "Gallery");
  const dialog = el(
    "dialog",
    { id: "gallery", "aria-labelledby": "gallery-title" },
    el(
      "div",
      { class: "gallery-head" },
      title,
      search,
      closeButton("Close the gallery", () => dialog.close()),
    ),
    count,
    contents,
  );

  // The scene is covered, so the thumbnails may have its time.
  const cover = (covered: boolean): void => {
    view.inView.value = !covered;
    if (!covered) thumbnails.stop();
  };
  dialog.addEventListener("close", () => {
    cover(dialog.open);
    if (!dialog.open) dialog.remove();
  });
  // In the search box, Escape empties it first.
  dialog.addEventListener("keydown", ({ key, target }) => {
    if (key === "Escape" && (target !== search || !search.value)) dialog.close();
  });
  // Whatever changes the scene, a chosen card or a dropped file, is meant to be seen.
  scope.effect(() => {
    wakeOn(lab.steps, lab.assets, lab.card);
    dialog.close();
  });
  scope.onStop(() => cover(false));
  const open = (): void => {
    cover(true);
    show();
    parent.prepend(dialog);
    dialog.show();
    contents.querySelector("[aria-current]")?.scrollIntoView({ block: "center" });
  };
  return { dialog, open };
}
