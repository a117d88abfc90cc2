// The recorder as a bookmarklet and as text for the console. Each holds the whole script, so neither needs a network.
import script from "virtual:recorder-script";
import { button, el } from "../../ui/dom";
import type { Lab } from "../../ui/lab";
import { notify } from "../../ui/notices";
import { pickerButton } from "../../ui/widgets/picker-button";
import { copyButton } from "../../ui/widgets/widgets";

/** A lab that is a file on disk cannot be opened by a page, so its recorder saves a file. */
const IS_SERVED = /^https?:$/.test(location.protocol);
const ADDRESS = IS_SERVED ? location.origin + location.pathname : "";
const HAS_DEMO = IS_SERVED && import.meta.env.MODE !== "single-file";
const CONSOLE_TEXT = `${script.trim()}\nblendLabRecorder.inspect(${JSON.stringify(ADDRESS)});`;
/** Firefox keeps no bookmark over 65,536 characters. After a "?", the browser would escape every space, quote and arrow. */
const BOOKMARKLET = `javascript:${CONSOLE_TEXT.replace(/[%#?]|[^ -~]/gu, encodeURIComponent)}`;

/** Opens the plain demo, and starts the recorder there as the bookmark would. */
function tryOnDemo(): void {
  const demo = open("demo.html");
  if (!demo) return notify("bookmarklet", "error", "The browser blocked the demo's window.");
  demo.addEventListener("load", () => {
    const recorder = Object.assign(demo.document.createElement("script"), { src: "recorder.js" });
    recorder.addEventListener("load", () => demo.blendLabRecorder.inspect());
    demo.document.head.append(recorder);
  });
}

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
      step("On your page, click the bookmark, and then the pixel."),
      step(IS_SERVED ? "The lab opens on that frame. Click about in it." : "A file is saved. Drop it here."),
    ),
    el(
      "div",
      { class: "buttons" },
      HAS_DEMO && button("Try it on the demo", tryOnDemo),
      pickerButton(lab, "Open a recording", false),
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
      "Nothing goes to any server. A saved file holds a picture of the canvas, each draw's state, the pixel's colours, outlines, and the names of objects and script files. It cannot record WebGPU, a worker's canvas, or a frame from another origin.",
    ),
  ];
}
