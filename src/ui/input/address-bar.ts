import { effect } from "@preact/signals-core";
import { readQuery, writeQuery } from "../../exchange/saved/link";
import type { Moment, Recipe } from "../../model/settings/setup";
import { el } from "../dom";
import type { Lab } from "../lab";
import { dismiss, notify } from "../notices";
import { wakeOn } from "../signals";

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

/** The link that opened the page stays in the bar until something changes, so a typo in it can still be mended. */
export function followAddressBar(lab: Lab): void {
  let written = writeQuery(lab.moment);
  let resting = false;
  const write = (): void => {
    const query = writeQuery(lab.moment);
    if (query === written) return;
    written = query;
    resting = true;
    setTimeout(() => {
      resting = false;
      write();
    }, WRITE_INTERVAL);
    try {
      history.replaceState(null, "", query);
    } catch {
      // A sandboxed frame has no address of its own. Copy link still works.
    }
  };
  effect(() => {
    wakeOn(lab.steps, lab.clockJumps);
    if (!resting) write();
  });
}
