// The gallery's contents: every experiment by section, or what a search found.
import { type Experiment, SECTIONS, type Section } from "./experiments";
import { button, el } from "../../ui/dom";
import { withApiNames } from "./api-names";
import { thumbnailOf } from "./thumbnails";

export type Choose = (experiment: Experiment) => void;

function tile(experiment: Experiment, choose: Choose, step?: number): HTMLElement {
  const { id, title, subtitle } = experiment;
  const click = (event: Event): void => {
    // With a modifier the browser opens the link in a new tab.
    const { ctrlKey, metaKey, shiftKey } = event as MouseEvent;
    if (ctrlKey || metaKey || shiftKey) return;
    event.preventDefault();
    choose(experiment);
  };
  return el(
    "a",
    { href: `?experiment=${id}`, "data-id": id, click },
    thumbnailOf(id),
    step !== undefined && el("b", { "aria-hidden": true }, String(step)),
    el("span", {}, title),
    el("small", {}, withApiNames(subtitle)),
  );
}

export const tiles = (experiments: Experiment[], choose: Choose, numbered = false): HTMLElement =>
  el(
    "ul",
    { class: "tiles" },
    experiments.map((experiment, index) =>
      el("li", {}, tile(experiment, choose, numbered ? index + 1 : undefined)),
    ),
  );

const section = ({ title, groups }: Section, choose: Choose): HTMLElement =>
  el(
    "section",
    {},
    el("h3", { tabindex: -1 }, title),
    Object.entries(groups).flatMap(([heading, group]) =>
      heading ? [el("h4", {}, heading), tiles(group, choose)] : tiles(group, choose, true),
    ),
  );

function coverOf({ title, about, cover }: Section, target: HTMLElement): HTMLElement {
  const jump = (): void => {
    target.scrollIntoView();
    target.querySelector("h3")?.focus({ preventScroll: true });
  };
  return button([thumbnailOf(cover), el("strong", {}, title), el("span", {}, about)], jump, {
    class: "cover",
  });
}

export function allSections(choose: Choose): HTMLElement[] {
  const sections = SECTIONS.map((each) => section(each, choose));
  const covers = SECTIONS.map((each, index) => coverOf(each, sections[index]));
  return [el("div", { class: "covers" }, covers), ...sections];
}
