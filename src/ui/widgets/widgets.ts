// Pieces that several tools share.
import { effect } from "@preact/signals-core";
import { keysOf } from "../../model/objects";
import { assign, button, el } from "../dom";
import { notify } from "../notices";

/** Collects a tool's effects and timers, to stop them all when it closes. */
export class Lifetime {
  private readonly stops: (() => void)[] = [];

  effect(work: () => unknown): void {
    this.stops.push(effect(() => void work()));
  }

  every(milliseconds: number, work: () => void): void {
    const timer = setInterval(work, milliseconds);
    this.onStop(() => clearInterval(timer));
  }

  onStop(stop: () => void): void {
    this.stops.push(stop);
  }

  readonly stop = (): void => {
    for (const stop of this.stops) stop();
  };
}

/** A row of buttons of which one is pressed. `chosen` may read signals. */
export function segments<Value extends string>(
  lifetime: Lifetime,
  label: string,
  options: Record<Value, string>,
  chosen: () => Value | undefined,
  choose: (value: Value) => void,
): HTMLElement {
  const buttons = keysOf(options).map((value) => {
    const element = button(options[value], () => choose(value));
    lifetime.effect(() => assign(element, { "aria-pressed": chosen() === value }));
    return element;
  });
  return el("div", { class: "buttons", role: "group", "aria-label": label }, buttons);
}

/** Where the clipboard is out of reach, the text is selected for the user to copy. */
export function copyButton(label: string, text: () => string, holder: HTMLElement): HTMLElement {
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text());
      notify("copy", "brief", "Copied.");
    } catch {
      getSelection()?.selectAllChildren(holder);
      notify(
        "copy",
        "brief",
        "The browser keeps the clipboard closed. The text is selected: copy it yourself.",
      );
    }
  };
  return button(label, () => void copy());
}
