import type { Tool } from "./tool";
import { el, fill } from "../dom";

const CONTROLS = [
  ["1  2  3", "Lighting; with textures; with textures and fog"],
  ["Drag, arrows", "Orbit"],
  ["Right-drag, wheel, pinch, + −", "Zoom"],
  ["Click or tap", "Ask a pixel why it has its colour"],
  ["I", "Open the inspector. Arrows then move its marker, ten pixels with Shift"],
  ["Space", "Pause and play"],
  ["R", "Reset the view"],
  ["Ctrl+Z, Ctrl+Shift+Z", "Undo and redo"],
  ["Drop a file", "Open textures, a model, settings, a card or code"],
  ["?", "This list"],
  ["Esc", "Close the open tool"],
];

export const mount: Tool = (body) => {
  const rows = CONTROLS.flatMap(([input, effect]) => [el("dt", {}, input), el("dd", {}, effect)]);
  const credit = el(
    "p",
    { class: "quiet" },
    "The scene's design is the Blend demo from Frank Luna's Introduction to 3D Game Programming with DirectX 11.",
  );
  fill(body, el("dl", { class: "keys" }, rows), credit);
  return () => {};
};
