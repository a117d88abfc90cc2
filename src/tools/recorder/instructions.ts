// The recorder as a bookmarklet and as text for the console. Each holds the whole script, so neither needs a network.
import script from "virtual:recorder-script";
import { el } from "../../ui/dom";
import type { Lab } from "../../ui/lab";
import { notify } from "../../ui/notices";
import { pickerButton } from "../../ui/widgets/picker-button";
import { copyButton } from "../../ui/widgets/widgets";

const CONSOLE_TEXT = `${script.trim()}\nblendLabRecorder.pick();`;
/** Escapes only what an address would lose, since Firefox keeps no bookmark over 65,536 characters. */
const BOOKMARKLET = `javascript:${CONSOLE_TEXT.replace(/[%#]|[^ -~]/gu, encodeURIComponent)}`;

function bookmarklet(): HTMLElement {
  const click = (event: Event): void => {
    event.preventDefault();
    notify("bookmarklet", "brief", "Drag it to your bookmarks bar, and click it there on your own page.");
  };
  return el("a", { class: "button primary bookmarklet", href: BOOKMARKLET, click }, "Record a pixel");
}

export function instructions(lab: Lab): HTMLElement[] {
  const text = el(
    "pre",
    { translate: "no", tabindex: 0, role: "group", "aria-label": "The recorder" },
    CONSOLE_TEXT,
  );
  const step = (words: string, ...controls: HTMLElement[]): HTMLElement =>
    el("li", {}, el("div", { class: "row" }, el("span", {}, words), controls));
  return [
    el(
      "p",
      {},
      "See every draw that reached a pixel of your own page, and why it looks wrong. It works on three.js, Babylon.js, PlayCanvas, PixiJS and plain WebGL, with no change to the page.",
    ),
    el(
      "ol",
      { class: "recorder-steps" },
      step("Drag this to your bookmarks bar.", bookmarklet()),
      step("On your page, click the bookmark, and then the pixel. A file is saved."),
      step("Drop that file here.", ...pickerButton(lab, "Open a recording", false)),
    ),
    el(
      "div",
      { class: "row" },
      el("h3", {}, "Or paste this into your page's console"),
      copyButton("Copy", () => CONSOLE_TEXT, text),
    ),
    el("div", { class: "recorder-text" }, text),
    el(
      "p",
      { class: "quiet" },
      "Nothing is sent anywhere. The file holds a picture of the canvas, each draw's state and the pixel's colours. It cannot record WebGPU, a worker's canvas, or a frame from another origin.",
    ),
  ];
}
