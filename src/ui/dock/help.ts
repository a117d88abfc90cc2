// oxlint-disable-next-line import/default -- "?raw" gives the file's text
import demoListing from "../../demo/main.ts?raw";
import { el, fill } from "../dom";
import { touch } from "../screen";
import type { Tool } from "./tool";

type Entry = [input: string, effect: string];

const GESTURES: Entry[] = [
  ["Tap", "Ask a pixel why it has its colour"],
  ["Drag", "Orbit"],
  ["Pinch", "Zoom"],
  ["Touch a control", "Read what it does, at the foot of the controls"],
];

const MOUSE: Entry[] = [
  ["Click", "Ask a pixel why it has its colour"],
  ["Drag", "Orbit"],
  ["Wheel, right-drag", "Zoom"],
  ["Drop or paste", "Open textures, a model, settings, a card, a recording or code"],
];

const KEYS: Entry[] = [
  ["1  2  3", "Lighting; with textures; with textures and fog"],
  ["← ↑ → ↓  + −", "Orbit and zoom"],
  ["I", "Inspect a pixel. Arrows then move the marker, ten pixels with Shift"],
  ["Space", "Pause and play"],
  ["R", "Reset the view"],
  ["Ctrl+Z, Ctrl+Shift+Z", "Undo and redo"],
  ["?", "This help"],
  ["Esc", "Close the open tool"],
];

const list = (entries: Entry[], translate = "yes"): HTMLElement =>
  el(
    "dl",
    { class: "keys" },
    entries.flatMap(([input, effect]) => [el("dt", { translate }, input), el("dd", {}, effect)]),
  );

const fold = (title: string, content: HTMLElement): HTMLElement =>
  el("details", {}, el("summary", {}, title), content);

/** The single file has no page beside it to link to. */
const demoLink = (): HTMLElement | string =>
  import.meta.env.MODE === "single-file"
    ? "the plain demo"
    : el("a", { class: "link", href: "demo.html", target: "_blank" }, "the plain demo");

export const mount: Tool = (body) => {
  const lines = demoListing.trimEnd().split("\n").length;
  fill(
    body,
    el(
      "p",
      {},
      "To read code, start with ",
      demoLink(),
      `: the book's program in one listing of ${lines} lines.`,
    ),
    fold("Show src/demo/main.ts", el("pre", { class: "demo-listing", tabindex: 0 }, demoListing)),
    touch.value
      ? [list(GESTURES), fold("With a keyboard", list(KEYS, "no"))]
      : [list(MOUSE), list(KEYS, "no")],
    el(
      "p",
      { class: "quiet" },
      "The scene's design is the Blend demo from Frank Luna's Introduction to 3D Game Programming with DirectX 11.",
    ),
  );
  return () => {};
};
