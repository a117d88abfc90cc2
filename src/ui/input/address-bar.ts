import { effect } from "@preact/signals-core";
import { parametersOf, readQuery, writeQuery } from "../../saved/link";
import type { Moment, Recipe } from "../../model/settings/setup";
import { el } from "../dom";
import type { Lab } from "../lab";
import { loadTool } from "../load-tool";
import { dismiss, notify } from "../notices";
import { dependOn } from "../signals";

/** Safari allows 100 history changes in 30 seconds, the strictest of the browsers. */
const WRITE_INTERVAL = 350;
const MOST_PROBLEMS = 6;

export const linkTo = (moment: Moment): string => new URL(writeQuery(moment), location.href).href;

export const address = (): string => location.search + location.hash;

/** `earlier` are problems that other readers found in the same link. */
export function openAddress(experiment?: Recipe, earlier: string[] = []): Moment {
  const { problems, setsPaused, ...moment } = readQuery(address(), experiment);
  problems.unshift(...earlier);
  if (problems.length > 0) {
    const more = problems.length > MOST_PROBLEMS ? [`And ${problems.length - MOST_PROBLEMS} more.`] : [];
    const items = [...problems.slice(0, MOST_PROBLEMS), ...more].map((problem) => el("p", {}, problem));
    notify("link", "error", [el("strong", {}, "Part of this link could not be used"), ...items]);
  } else dismiss("link");
  const holdStill = !setsPaused && matchMedia("(prefers-reduced-motion: reduce)").matches;
  return holdStill ? { ...moment, settings: { ...moment.settings, paused: true } } : moment;
}

async function recipeInAddress(): Promise<Recipe | undefined> {
  const id = parametersOf(address()).get("experiment");
  if (!id) return undefined;
  const { findExperiment, recipeOf } = await loadTool.experiments();
  const experiment = findExperiment(id);
  return experiment && recipeOf(experiment);
}

/** The state of the history entry that stands for the open gallery. */
const GALLERY = "gallery";

function record(method: "pushState" | "replaceState", query: string, mark: unknown = null): void {
  try {
    history[method](method === "pushState" ? mark : history.state, "", query);
  } catch {
    // A sandboxed frame has no address of its own. Copy link still works.
  }
}

/**
 * The link that opened the page stays in the bar until something changes, so a typo in it can still be mended.
 * Opening the gallery or starting an experiment adds an entry to the browser's history, so that Back leaves it.
 */
export function followAddressBar(lab: Lab): void {
  let [latest, written] = [lab.moment, writeQuery(lab.moment)];
  let resting = false;
  let galleryAddress = "";
  /** Whether the next popstate is our own step back from a gallery that was closed. */
  let steppingBack = false;
  const write = (method: "pushState" | "replaceState"): void => {
    const query = writeQuery(latest);
    if (query === written) return;
    written = query;
    resting = true;
    setTimeout(() => {
      resting = false;
      write("replaceState");
    }, WRITE_INTERVAL);
    record(method, query);
  };
  effect(() => {
    dependOn(lab.steps, lab.clockJumps);
    const startsExperiment = lab.moment.experiment && !latest.experiment;
    // The entry that is left behind gets any change that was still waiting.
    if (startsExperiment) write("replaceState");
    latest = lab.moment;
    if (startsExperiment) write("pushState");
    else if (!resting) write("replaceState");
  });
  const hasEntry = (): boolean => history.state === GALLERY;
  lab.galleryOpen.subscribe((isOpen) => {
    if (isOpen) {
      write("replaceState");
      galleryAddress = location.href;
      if (!hasEntry()) record("pushState", galleryAddress, GALLERY);
    } else if (galleryAddress && hasEntry()) {
      steppingBack = true;
      history.back();
    }
  });

  window.addEventListener("popstate", async () => {
    // A change that was still waiting belonged to the entry that was left.
    written = writeQuery(latest);
    if (steppingBack) {
      steppingBack = false;
      return record("replaceState", written);
    }
    if (lab.galleryOpen.peek() && location.href === galleryAddress)
      return void (lab.galleryOpen.value = false);
    latest = openAddress(await recipeInAddress());
    written = writeQuery(latest);
    lab.load(latest);
    if (hasEntry() || latest.experiment) lab.tool.value = "experiments";
  });
}
