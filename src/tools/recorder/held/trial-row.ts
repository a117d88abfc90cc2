// "Which looks right?": a small picture of their scene for each fix that was tried.
import type { ReadonlySignal } from "@preact/signals-core";
import { clamp } from "../../../model/math";
import { assign, button, el, fill } from "../../../ui/dom";
import type { Lifetime } from "../../../ui/widgets/widgets";
import { drawTitle } from "../draw-facts";
import type { Recording } from "../recording/format";
import type { Trial, Trials } from "../trials/try-fixes";

const [WIDTH, HEIGHT] = [288, 176];

/** The part of the picture round the pixel: half of a large one, in which a small object would be lost. */
function closeUp(picture: ImageBitmap, { canvas, pixel }: Recording): HTMLElement {
  const whole = Math.min(picture.width / WIDTH, picture.height / HEIGHT);
  const scale = Math.min(whole, Math.max(whole / 2, 1));
  const [width, height] = [scale * WIDTH, scale * HEIGHT];
  const left = clamp((pixel.x / canvas.width) * picture.width - width / 2, 0, picture.width - width);
  const top = clamp((pixel.y / canvas.height) * picture.height - height / 2, 0, picture.height - height);
  const element = el("canvas", { width: WIDTH, height: HEIGHT, "aria-hidden": true });
  element.getContext("2d")?.drawImage(picture, left, top, width, height, 0, 0, WIDTH, HEIGHT);
  return element;
}

export function trialRow(
  lifetime: Lifetime,
  recording: Recording,
  trials: ReadonlySignal<Trials>,
  chosen: () => Trial | undefined,
  choose: (trial: Trial) => void,
): HTMLElement {
  const tiles = new Map<Trial, HTMLElement>();
  const tileOf = (trial: Trial): HTMLElement => {
    const name = drawTitle(recording, recording.draws[trial.draw]);
    const words = [
      el("span", {}, trial.label),
      el("span", { class: "quiet", translate: "no" }, `${trial.draw + 1}. ${name}`),
    ];
    const tile = button([closeUp(trial.picture, recording), ...words], () => choose(trial), {
      class: "trial",
      title: trial.label,
    });
    lifetime.effect(() => assign(tile, { "aria-pressed": chosen() === trial }));
    tiles.set(trial, tile);
    return tile;
  };
  const [status, row] = [
    el("span", { class: "quiet", role: "status" }),
    el("div", { role: "group", "aria-labelledby": "which-looks-right" }),
  ];
  lifetime.effect(() => {
    const { tried, untried, progress } = trials.value;
    const isDone = progress === 1;
    fill(
      status,
      !isDone
        ? "Trying fixes on your page…"
        : tried.length > 0
          ? "Each is your frame, with one fix."
          : untried.length > 0
            ? "There is no picture to show. See the fixes that were not tried."
            : "No fix changes this pixel.",
    );
    assign(row, { "aria-busy": !isDone });
    // Only new tiles are put in, so that the focus stays where it is.
    tried.forEach(
      (trial, place) => tiles.has(trial) || row.insertBefore(tileOf(trial), row.children.item(place)),
    );
  });
  return el(
    "div",
    { class: "trials" },
    el("p", {}, el("b", { id: "which-looks-right" }, "Which looks right? "), status),
    row,
  );
}
